import { protect } from "../../../html/placeholders.js";
import { formatContent, isPlainObject, type Locale } from "../../content/format.js";

/** Deep enough for a list of authors, each with a picture. */
const MAX_DEPTH = 3;

function withToString<Value extends object>(value: Value, text: string | undefined): Value {
	return text === undefined
		? value
		: Object.defineProperty(value, "toString", { value: () => protect(text), configurable: true });
}

/**
 * The value of a text's variable in a template file. If the text was read from an object in the page's data, such as
 * `author`, the template gets the whole object, which prints as the text.
 */
export function fieldFor(value: unknown, inPage: unknown, locale: Locale): unknown {
	if (!isPlainObject(inPage) || isPlainObject(value)) return forTemplate(value, locale);
	return withToString(forTemplate(inPage, locale) as object, formatContent(value, locale));
}

/** Escapes a card's text for a template file. Lists, objects and dates keep their type, but print as a layer shows them. */
function forTemplate(value: unknown, locale: Locale, depth = 0): unknown {
	if (typeof value === "string" || value instanceof String) return protect(String(value));
	if (value instanceof Date) return withToString(new Date(value), formatContent(value, locale));
	const inner = (each: unknown): unknown => forTemplate(each, locale, depth + 1);
	if (depth >= MAX_DEPTH) return value;
	if (Array.isArray(value)) return withToString(value.map(inner), formatContent(value, locale));
	if (!isPlainObject(value)) return value;
	return withToString(
		Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inner(each)])),
		formatContent(value, locale),
	);
}
