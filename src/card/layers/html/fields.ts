import { isPlainObject } from "../../../core/collections.js";
import type { Escape } from "../../../html/texts/fill.js";
import { formatContent, type Locale } from "../../content/format.js";

/** Deep enough for a list of authors, each with a picture. */
const MAX_DEPTH = 3;

/**
 * The value of a text's variable in a template file. If the text was read from an object in the page's data, such as
 * `author`, the template gets the whole object, which prints as the text.
 */
export function fieldFor(given: unknown, inPage: unknown, locale: Locale, escapeText: Escape): unknown {
	function printingAs<Value extends object>(value: Value, content: unknown): Value {
		const text = formatContent(content, locale);
		if (text === undefined) return value;
		return Object.defineProperty(value, "toString", { value: () => escapeText(text), configurable: true });
	}

	/** Lists, objects and dates keep their type, but print as a layer shows them. */
	function escaped(value: unknown, depth = 0): unknown {
		if (typeof value === "string" || value instanceof String) return escapeText(String(value));
		if (value instanceof Date) return printingAs(new Date(value), value);
		const inner = (each: unknown): unknown => escaped(each, depth + 1);
		if (depth >= MAX_DEPTH) return value;
		if (Array.isArray(value)) return printingAs(value.map(inner), value);
		if (!isPlainObject(value)) return value;
		return printingAs(
			Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inner(each)])),
			value,
		);
	}

	if (!isPlainObject(inPage) || isPlainObject(given)) return escaped(given);
	return printingAs(escaped(inPage) as object, given);
}
