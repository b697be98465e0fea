import { isRecord } from "../../core/schema/check.js";
import type { SitePage } from "../../site/site.js";
import { asString } from "../../site/texts/shapes.js";
import { dayOfText } from "../../site/texts/typed-date.js";
import type { Page, PageData } from "./types.js";

/** `new Date("March 5, 2024")` is midnight where the build runs, and means that day. */
function asDay(date: Date): Date {
	const isLocalMidnight = date.getTime() === new Date(date).setHours(0, 0, 0, 0);
	return isLocalMidnight ? new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())) : date;
}

/** Without a date of its own, `page.date` is the file's, which each clone changes. */
function givenDate({ date, page = {}, eleventyComputed }: PageData): SitePage["date"] {
	if (date instanceof Date) return date;
	if (date === false) return undefined;
	const text =
		asString(isRecord(date) && typeof date.toISO === "function" ? date.toISO() : date)?.trim() ?? "";
	const computed = isRecord(eleventyComputed) ? eleventyComputed : {};
	if (!text && typeof date !== "number") {
		const isDated =
			/\d{4}-\d\d-\d\d/.test(page.inputPath ?? "") || (isRecord(computed.page) && "date" in computed.page);
		return isDated && page.date instanceof Date ? page.date : undefined;
	}
	if (/^(created|last modified)$/i.test(text)) return undefined;
	// For a file that git does not know, Eleventy gives the present.
	if (/^git /i.test(text)) return Number(page.date) < performance.timeOrigin ? page.date : undefined;
	// The site's own parser has read any other form, unless the date was computed after that.
	const parsed = "date" in computed ? new Date(text || Number(date)) : page.date;
	return dayOfText(text, undefined) ? text : parsed && asDay(parsed);
}

/** Nothing for a page that has no URL. */
export function sitePageOf({ url, inputPath, outputPath }: Page, data: PageData): SitePage | undefined {
	if (!url) return undefined;
	const source = data.page?.rawInput;
	return {
		...{ url, inputPath, outputPath: outputPath || undefined, data },
		date: givenDate(data),
		source: typeof source === "string" ? source : undefined,
	};
}
