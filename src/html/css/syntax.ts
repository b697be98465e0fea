import { createRequire } from "node:module";
import type { CSSToken } from "@csstools/css-tokenizer";
import { MAX_DEPTH, tokenize, trackBrackets } from "../../core/css/values.js";
import dependencies from "../../core/dependencies.cjs";
import { restore, STAND_IN } from "../placeholders.js";

// Required, not imported: see core/css/values.ts.
const require = createRequire(import.meta.url);
export const { calc }: typeof import("@csstools/css-calc") = require("@csstools/css-calc");
const { isTokenString, isTokenURL, TokenType } = dependencies.cssTokenizer();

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

/** Whether a value nests its brackets too deeply for a recursive parser, such as the engine's. */
export function isTooDeep(value: string): boolean {
	let depth = 0;
	return [...value.matchAll(/[()]/g)].some(([bracket]) => {
		depth += bracket === "(" ? 1 : -1;
		return depth > MAX_DEPTH;
	});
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
	const open: string[] = [];
	let pending = "";
	const take = (): string => {
		const text = pending.trim();
		pending = "";
		return text;
	};
	for (const token of tokenize(css)) {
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
			if (blocks.length < MAX_DEPTH) block.push(rule);
			blocks.push(rule.body);
		} else if (type !== TokenType.CDO && type !== TokenType.CDC) {
			trackBrackets(open, token);
			pending += written(token);
		}
	}
	return blocks[0] as Item[];
}

/** The text of a string, or else the words as they stand. */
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
		if (open.length > MAX_DEPTH) return value;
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
