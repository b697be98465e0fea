import { readStart } from "../../assets/file.js";
import { isPlainObject } from "../../card/content/format.js";
import { dayAsTyped, dayOfText } from "./typed-date.js";

/** A page's front matter as it was typed. Its data holds only what a parser made of it. */
export function frontMatterOf(inputPath: string | undefined): string {
	try {
		const start = readStart(inputPath ?? "", "").toString();
		const end = start.indexOf("\n---");
		return end < 0 ? start : start.slice(0, end);
	} catch {
		// A virtual template has no file.
		return "";
	}
}

/** A card's texts, with each date as the day that was typed for it in a template. */
export function withTypedDays<Texts>(
	texts: Texts,
	inputPath: string | undefined,
	timeZone: string | undefined,
): Texts {
	const typed = (value: unknown): unknown =>
		value instanceof Date ? dayAsTyped(value, frontMatterOf(inputPath), timeZone) : value;
	if (Array.isArray(texts))
		return texts.some((text) => text instanceof Date) ? (texts.map(typed) as Texts) : texts;
	if (!isPlainObject(texts)) return typed(texts) as Texts;
	if (!Object.values(texts).some((text) => text instanceof Date)) return texts;
	return Object.fromEntries(Object.entries(texts).map(([name, value]) => [name, typed(value)])) as Texts;
}

/** The date that a page was given. One such as 0001-01-01 or 9999-12-31 only sorts it, or stands for none. */
export function dateOf(given: Date | string | undefined, timeZone: string | undefined): Date | undefined {
	const date = typeof given === "string" ? dayOfText(given, timeZone) : given;
	const year = date?.getUTCFullYear() ?? 0;
	return year >= 1500 && year < 3000 ? date : undefined;
}
