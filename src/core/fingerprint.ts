import { isPlainObject } from "./collections.js";
import { digest } from "./digest.js";

/** Deeper data is most likely circular, as a collection's item is. */
const MAX_DEPTH = 16;

/**
 * A text that is equal for two values only if they hold the same data. Unlike JSON, it tells a date from a string, and
 * `undefined` from a missing key. Returns `undefined` for a value that holds code, such as a function.
 */
export function fingerprint(value: unknown, depth = 0): string | undefined {
	if (typeof value === "string") return JSON.stringify(value);
	if (typeof value === "function" || depth > MAX_DEPTH) return undefined;
	if (typeof value !== "object" || value === null) return String(value);
	if (value instanceof Date) return `Date(${value.getTime()})`;
	if (value instanceof String) return `String(${JSON.stringify(String(value))})`;
	if (value instanceof Set) return fingerprint([...value], depth)?.concat("Set");
	const isList = Array.isArray(value);
	if (!isList && !isPlainObject(value)) return undefined;

	let text = "";
	for (const key of Object.keys(value)) {
		// A getter is code too.
		const { get, value: part } = Object.getOwnPropertyDescriptor(value, key) ?? {};
		const printed = get ? undefined : fingerprint(part, depth + 1);
		if (printed === undefined) return undefined;
		text += `${JSON.stringify(key)}:${printed},`;
	}
	return isList ? `[${text}${value.length}]` : `{${text}}`;
}

/** The digest of a value's fingerprint, or "" if it has none. */
export function digestOfData(value: unknown): string {
	const text = fingerprint(value);
	return text === undefined ? "" : digest(text);
}
