import { type CSSToken, isTokenString, isTokenURL, TokenType, tokenize } from "@csstools/css-tokenizer";
import { restore, STAND_IN } from "../placeholders.js";

export interface Declaration {
	name: string;
	value: string;
	important: boolean;
}

/** A style rule or an at-rule. */
export interface Rule {
	/** What comes before the block: selectors, or `@media print`. */
	prelude: string;
	/** None for a statement, such as `@import`. */
	body?: Item[];
}

export type Item = Declaration | Rule;

export const isDeclaration = (item: Item): item is Declaration => "name" in item;

/** Rules and brackets that lie deeper are dropped, so nothing that walks them can run out of stack. */
const MOST_DEPTH = 32;

const CLOSERS: Partial<Record<TokenType, TokenType>> = {
	[TokenType.Function]: TokenType.CloseParen,
	[TokenType.OpenParen]: TokenType.CloseParen,
	[TokenType.OpenSquare]: TokenType.CloseSquare,
	[TokenType.OpenCurly]: TokenType.CloseCurly,
};

/** Follows the brackets that a token opens or closes. */
function track(open: TokenType[], [type]: CSSToken): void {
	const closer = CLOSERS[type];
	if (closer) open.push(closer);
	else if (type === open.at(-1)) open.pop();
}

/** Whether a value has more brackets inside one another than a parser that recurses can be trusted with. */
export function isTooDeep(value: string): boolean {
	let depth = 0;
	return (
		value.length > MOST_DEPTH &&
		[...value.matchAll(/[()]/g)].some(([sign]) => {
			depth += sign === "(" ? 1 : -1;
			return depth > MOST_DEPTH;
		})
	);
}

export const quoted = (text: string): string =>
	`"${text.replace(/["\\\n\r\f]/g, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;

/** A token's text, with any signs of a card's text put back as part of it. */
function written(token: CSSToken): string {
	if (token[0] === TokenType.Comment) return " ";
	if (!STAND_IN.test(token[1])) return token[1];
	if (isTokenString(token)) return quoted(restore(token[4].value));
	return isTokenURL(token) ? `url(${quoted(restore(token[4].value))})` : restore(token[1]);
}

function statementOf(text: string): Item[] {
	if (text.startsWith("@")) return [{ prelude: text }];
	const [start, name] = /^([^\s:]+)\s*:/.exec(text) ?? [];
	if (!start || !name) return [];
	const value = text.slice(start.length).trim();
	const priority = /!\s*important$/i.exec(value);
	return [
		{
			name: name.startsWith("--") ? name : name.toLowerCase(),
			value: value.slice(0, priority?.index).trimEnd(),
			important: priority !== null,
		},
	];
}

/** Reads a stylesheet, or a `style` attribute. As in a browser, a fault costs only its declaration or rule. */
export function parseCss(css: string): Item[] {
	const blocks: Item[][] = [[]];
	const open: TokenType[] = [];
	let pending = "";
	const take = (): string => {
		const text = pending.trim();
		pending = "";
		return text;
	};
	for (const token of tokenize({ css })) {
		const [type] = token;
		const block = blocks.at(-1) as Item[];
		const isFree = open.length === 0;
		if (
			type === TokenType.EOF ||
			(isFree && (type === TokenType.Semicolon || type === TokenType.CloseCurly))
		) {
			block.push(...statementOf(take()));
			if (type === TokenType.CloseCurly && blocks.length > 1) blocks.pop();
		} else if (isFree && type === TokenType.OpenCurly && !/^\s*--/.test(pending)) {
			const rule = { prelude: take(), body: [] };
			if (blocks.length < MOST_DEPTH) block.push(rule);
			blocks.push(rule.body);
		} else if (type !== TokenType.CDO && type !== TokenType.CDC) {
			track(open, token);
			pending += written(token);
		}
	}
	return blocks[0] as Item[];
}

/** The parts of a value between its commas, or its spaces, that are not in brackets. */
export function split(value: string, at: "," | " "): string[] {
	const separator = at === "," ? TokenType.Comma : TokenType.Whitespace;
	const open: TokenType[] = [];
	const parts = [""];
	for (const token of tokenize({ css: value })) {
		track(open, token);
		if (open.length === 0 && token[0] === separator) parts.push("");
		else parts[parts.length - 1] += token[1];
	}
	return parts.map((part) => part.trim()).filter((part) => part || at === ",");
}

/** The text of a string, or else the words as they stand. */
export function unquoted(value: string): string {
	const [token] = tokenize({ css: value.trim() });
	return token && isTokenString(token) ? token[4].value : value.trim();
}

type Replacer = (name: string, inside: string) => string;

/** Replaces the outermost calls of the functions that `names` matches. `url(a)` counts as `url("a")`. */
export function replaceCalls(value: string, names: RegExp, replace: Replacer): string {
	const open: TokenType[] = [];
	let result = "";
	let call: { name: string; inside: string; depth: number } | undefined;
	for (const token of tokenize({ css: value })) {
		track(open, token);
		if (open.length > MOST_DEPTH) return value;
		if (call && (open.length < call.depth || token[0] === TokenType.EOF)) {
			result += replace(call.name, call.inside);
			call = undefined;
		} else if (call) call.inside += token[1];
		else if (isTokenURL(token) && names.test("url")) result += replace("url", quoted(token[4].value));
		else if (token[0] === TokenType.Function && names.test(token[4].value.toLowerCase()))
			call = { name: token[4].value.toLowerCase(), inside: "", depth: open.length };
		else result += token[1];
	}
	return result;
}

/** Replaces each `url()`, given its address. */
export const replaceUrls = (value: string, replace: (url: string) => string): string =>
	replaceCalls(value, /^url$/, (_name, inside) => replace(unquoted(inside)));

export function urlsIn(value: string): string[] {
	const urls: string[] = [];
	if (/url\(/i.test(value)) replaceUrls(value, (url) => String(urls.push(url)));
	return urls;
}
