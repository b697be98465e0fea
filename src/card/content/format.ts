import { isDataUrl } from "../../assets/data-url.js";
import { isPlainObject } from "../../core/collections.js";
import { optionError, show } from "../../core/errors.js";
import { grouped, limits } from "../../core/limits.js";
import { setBounded } from "../../core/memo.js";
import { dayOf } from "./dates.js";

const SEPARATOR = " · ";
const MAX_LANGUAGES = 200;
const dateFormats = new Map<string, Intl.DateTimeFormat>();

/** Copies a card's texts, with their lists and dates, so that the caller may change the originals afterwards. */
export function copyOfTexts(texts: unknown): unknown {
	const copy = (value: unknown): unknown => {
		if (value instanceof Date) return new Date(value);
		return Array.isArray(value) || value instanceof Set ? Array.from(value, copy) : value;
	};
	if (!isPlainObject(texts)) return copy(texts);
	return Object.fromEntries(Object.entries(texts).map(([name, value]) => [name, copy(value)]));
}

/** Decides how dates are formatted. */
export interface Locale {
	lang?: string | undefined;
	timeZone?: string | undefined;
}

/** Formats a text, date or list for display. Returns `undefined` for a value with no text form, such as a function. */
export function formatContent(value: unknown, locale: Locale = {}): string | undefined {
	if (value === null || value === undefined) return "";
	if (typeof value === "function" || value instanceof Promise) return undefined;
	if (value instanceof Date) {
		const { lang = "en", timeZone } = locale;
		const format =
			dateFormats.get(lang) ?? new Intl.DateTimeFormat([lang, "en"], { dateStyle: "long", timeZone: "UTC" });
		setBounded(dateFormats, lang, format, MAX_LANGUAGES);
		return Number.isNaN(value.getTime()) ? undefined : format.format(dayOf(value, timeZone));
	}
	if (Array.isArray(value) || value instanceof Set) {
		const parts = Array.from(value, (item) => formatContent(item, locale));
		return parts.includes(undefined) ? undefined : parts.filter((part) => part?.trim()).join(SEPARATOR);
	}
	if (isPlainObject(value)) {
		const label = value.name ?? value.title ?? value.label;
		if (typeof label === "string") return label;
		if (!Object.hasOwn(value, "toString")) return undefined;
	}
	const text = String(value);
	return text.startsWith("[object ") && typeof value === "object" ? undefined : text;
}

export const contentAsText = (value: unknown): string => formatContent(value) ?? "";

/**
 * Like `formatContent`, but throws for a value with no text form, or a text that is too long. `what` names the value
 * in the error.
 */
export function toText(value: unknown, locale: Locale, what: string): string {
	const text = formatContent(value, locale);
	if (text === undefined) {
		const got = value instanceof Date ? "an invalid date" : show(value);
		throw optionError(
			"invalid-data",
			what,
			`expected a text, a number, a date or a list of them, got ${got}`,
		);
	}
	if (
		text.length > limits.textCharacters &&
		[...text.slice(0, 2 * limits.textCharacters + 1)].length > limits.textCharacters
	) {
		const [noun, advice] = isDataUrl(text)
			? ["data: URL", "Save the picture as a file"]
			: ["text", "Pass a title or an excerpt"];
		throw optionError(
			"text-too-long",
			what,
			`the ${noun} is over the limit of ${grouped(limits.textCharacters)} characters. ${advice}.`,
		);
	}
	return text.trim();
}

/** Formats all of a card's texts. An object stays an object, and anything else becomes an array. */
export function textsAsGiven(texts: unknown, locale: Locale): string[] | Record<string, string> {
	const asText = (value: unknown): string =>
		formatContent(value, locale) === undefined ? "" : toText(value, locale, "texts");
	if (isPlainObject(texts))
		return Object.fromEntries(Object.entries(texts).map(([name, value]) => [name, asText(value)]));
	return Array.from(Array.isArray(texts) ? texts : [texts], asText);
}
