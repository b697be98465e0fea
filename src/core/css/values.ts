import type { ComponentValue } from "@csstools/css-parser-algorithms";
import type { CSSToken } from "@csstools/css-tokenizer";
import dependencies from "../dependencies.cjs";

/** The deepest nesting of brackets or rules that is read, so that no recursive parser runs out of stack. */
export const MAX_NESTING = 32;

/** The size of each CSS angle unit in degrees. */
export const DEGREES: Record<string, number> = { deg: 1, turn: 360, rad: 180 / Math.PI, grad: 0.9 };

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

export const tokenize = (css: string): CSSToken[] => dependencies.csstools().tokenizer.tokenize({ css });

export const parseValues = (css: string): ComponentValue[] =>
	dependencies.csstools().parser.parseListOfComponentValues(tokenize(css));

/** Updates `open`, the stack of closing brackets that are still due, for the next token. */
export function trackBrackets(open: string[], [type, text]: CSSToken): void {
	const closer = CLOSERS.get(type === "function-token" ? "(" : text);
	if (closer) open.push(closer);
	else if (text === open.at(-1)) open.pop();
}

export function isTooDeep(value: string): boolean {
	let depth = 0;
	return [...value.matchAll(/[()]/g)].some(([bracket]) => {
		depth += bracket === "(" ? 1 : -1;
		return depth > MAX_NESTING;
	});
}

/** Splits a value at the commas, or at the whitespace, outside brackets and strings. */
export function split(value: string, at: "," | " "): string[] {
	const separator = at === "," ? "comma-token" : "whitespace-token";
	const open: string[] = [];
	const parts = [""];
	for (const token of tokenize(value)) {
		trackBrackets(open, token);
		if (open.length === 0 && token[0] === separator) parts.push("");
		else parts[parts.length - 1] += token[1];
	}
	return parts.map((part) => part.trim()).filter((part) => part || at === ",");
}
