import { readStart } from "../../assets/file.js";
import { isPlainObject } from "../../core/collections.js";
import { dayAsTyped, dayOfText } from "./typed-date.js";

interface Typed {
	readonly frontMatter?: string;
}

/** A page's front matter as it was typed, which still has the time zone offsets that parsing loses. */
function frontMatterOf(inputPath: string | undefined): string {
	try {
		const start = readStart(inputPath ?? "", "").toString();
		const end = start.indexOf("\n---");
		return end < 0 ? start : start.slice(0, end);
	} catch {
		// A virtual template has no file.
		return "";
	}
}

/** Gives a page its `frontMatter`, which is read once, and only if it is asked for. */
export function withTypedFrontMatter<Page extends { inputPath?: string | undefined }>(
	page: Page,
): Page & Typed {
	let typed: string | undefined;
	return {
		...page,
		get frontMatter() {
			typed ??= frontMatterOf(page.inputPath);
			return typed;
		},
	};
}

/** Whether the page's own front matter has a key, as opposed to a data file that many pages inherit it from. */
export const isTypedIn = ({ frontMatter = "" }: Typed, key: string): boolean =>
	new RegExp(`(^|[{,])\\s*["']?${key.replace(/\W/g, ".")}["']?\\s*[:=]`, "m").test(frontMatter);

/** Replaces each Date in a card's texts with the day that its author typed in the front matter. */
export function withTypedDays<Texts>(texts: Texts, page: Typed, timeZone: string | undefined): Texts {
	const typed = (value: unknown): unknown =>
		value instanceof Date ? dayAsTyped(value, page.frontMatter ?? "", timeZone) : value;
	if (Array.isArray(texts))
		return texts.some((text) => text instanceof Date) ? (texts.map(typed) as Texts) : texts;
	if (!isPlainObject(texts)) return typed(texts) as Texts;
	if (!Object.values(texts).some((text) => text instanceof Date)) return texts;
	return Object.fromEntries(Object.entries(texts).map(([name, value]) => [name, typed(value)])) as Texts;
}

/** Reads a page's date. A year such as 0001 or 9999, or the start of 1970, is a placeholder and gives `undefined`. */
export function dateOf(given: Date | string | undefined, timeZone: string | undefined): Date | undefined {
	const date = typeof given === "string" ? dayOfText(given, timeZone) : given;
	const year = date?.getUTCFullYear() ?? 0;
	return year >= 1500 && year < 3000 && date?.getTime() !== 0 ? date : undefined;
}
