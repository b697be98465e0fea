import type { CSSToken } from "@csstools/css-tokenizer";
import { MAX_NESTING, tokenize, trackBrackets } from "../../core/css/values.js";
import dependencies from "../../core/dependencies.cjs";
import { PLACEHOLDER, restore, restoreInValue } from "../texts/placeholders.js";

export const { calc } = dependencies.csstools().calc;
const { isTokenString, isTokenURL, TokenType } = dependencies.csstools().tokenizer;

export interface Declaration {
	name: string;
	value: string;
	important: boolean;
}

/** A style rule or an at-rule. */
export interface CssRule {
	/** What comes before the block: selectors, or `@media print`. */
	prelude: string;
	/** `undefined` for a statement, such as `@import`. */
	body?: CssNode[];
}

export type CssNode = Declaration | CssRule;

export const isDeclaration = (item: CssNode): item is Declaration => "name" in item;

const quoted = (text: string): string =>
	`"${text.replace(/["\\\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

/** A token's source text. Placeholders from a card's texts are restored only now, so they cannot end the token. */
function sourceTextOf(token: CSSToken): string {
	if (token[0] === TokenType.Comment) return " ";
	if (!PLACEHOLDER.test(token[1])) return token[1];
	if (isTokenString(token)) return quoted(restore(token[4].value));
	if (isTokenURL(token)) return `url(${quoted(restore(token[4].value))})`;
	// A text with a space makes an unquoted `url()` invalid. It is quoted too, so that its brackets cannot end the call.
	if (token[0] === TokenType.BadURL)
		return `url(${quoted(restore(token[1].slice("url(".length, -1).trim()))})`;
	return restoreInValue(token[1]);
}

function statementOf(text: string): CssNode[] {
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

/** Parses a stylesheet or a `style` attribute. As in a browser, a syntax error loses only its declaration or rule. */
export function parseCss(css: string): CssNode[] {
	const blocks: CssNode[][] = [[]];
	const open: string[] = [];
	let pending = "";
	let isInApply = false;
	const take = (): string => {
		const text = pending.trim();
		pending = "";
		isInApply = false;
		return text;
	};
	for (const token of tokenize(css)) {
		const [type] = token;
		const block = blocks.at(-1) as CssNode[];
		const isOutsideBrackets = open.length === 0;
		const endsStatement = type === TokenType.Semicolon || type === TokenType.CloseCurly;
		if (type === TokenType.EOF || (isOutsideBrackets && endsStatement)) {
			block.push(...statementOf(take()));
			if (type === TokenType.CloseCurly && blocks.length > 1) blocks.pop();
		} else if (isOutsideBrackets && type === TokenType.OpenCurly && !/^\s*--/.test(pending)) {
			const rule = { prelude: take(), body: [] };
			if (blocks.length < MAX_NESTING) block.push(rule);
			blocks.push(rule.body);
		} else if (type !== TokenType.CDO && type !== TokenType.CDC) {
			trackBrackets(open, token);
			// Classes keep their placeholders, as Tailwind would turn a text's brackets into CSS.
			isInApply ||= type === TokenType.AtKeyword && token[4].value.toLowerCase() === "apply";
			pending += isInApply && type !== TokenType.Comment ? token[1] : sourceTextOf(token);
		}
	}
	return blocks[0] as CssNode[];
}

/** The contents of a quoted string. Any other value is returned trimmed. */
export function unquoted(value: string): string {
	const [token] = tokenize(value.trim());
	return token && isTokenString(token) ? token[4].value : value.trim();
}

type Replacer = (name: string, inside: string) => string;

/** Replaces the outermost calls of the functions that `names` matches. `url(a)` counts as `url("a")`. */
export function replaceCalls(value: string, names: RegExp, replace: Replacer): string {
	const open: string[] = [];
	let result = "";
	let call: { name: string; inside: string; depth: number } | undefined;
	for (const token of tokenize(value)) {
		trackBrackets(open, token);
		if (open.length > MAX_NESTING) return value;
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

/** Replaces each `url()` with what `replace` returns for its address. */
export const replaceUrls = (value: string, replace: (url: string) => string): string =>
	replaceCalls(value, /^url$/, (_name, inside) => replace(unquoted(inside)));

export function urlsIn(value: string): string[] {
	const urls: string[] = [];
	if (/url\(/i.test(value)) replaceUrls(value, (url) => String(urls.push(url)));
	return urls;
}
