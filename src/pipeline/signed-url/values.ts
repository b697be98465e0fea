import { toText } from "../../card/content/format.js";
import { isPlainObject } from "../../core/collections.js";
import { memo } from "../../core/memo.js";
import type { Pairs } from "./signature.js";

// How texts, lists and dates are written in a query.

/** The form in which `JSON.stringify` writes a Date. A date in any other form is a text, and is drawn as it is. */
const MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

function valuesOf(value: unknown, name: string): string[] {
	if (Array.isArray(value) || value instanceof Set) {
		// Each entry of `texts` fills one layer, so a list inside it is joined into one text.
		const each = (item: unknown): string[] =>
			name === "texts" && !(item instanceof Date) ? [toText(item, {}, name)] : valuesOf(item, name);
		return Array.from(value).flatMap(each);
	}
	const text = toText(value, {}, name);
	return [value instanceof Date ? value.toISOString() : text];
}

/** Texts that are given as an array become the `texts` parameter. Throws for a value that no layer can show. */
export function toPairs(texts: unknown): Pairs {
	return Object.entries(isPlainObject(texts) ? texts : { texts })
		.filter(([, value]) => value !== undefined && value !== null)
		.flatMap(([name, value]) => valuesOf(value, name).map((each): Pairs[0] => [name, each]));
}

export function byName(pairs: Pairs): Map<string, string[]> {
	const values = new Map<string, string[]>();
	for (const [name, value] of pairs) memo(values, name, (): string[] => []).push(value);
	return values;
}

const revived = (text: string): string | Date =>
	MOMENT.test(text) && new Date(text).toJSON() === text ? new Date(text) : text;

/** A repeated parameter gives a list. `tags` and `texts` are lists even with one entry. */
export function contentOf(name: string, values: string[]): unknown {
	const list = values.map(revived);
	if (name === "tags") return list.filter(Boolean);
	return name === "texts" || list.length > 1 ? list : list[0];
}
