import { isRecord } from "../../core/schema/check.js";
import { withTypedFrontMatter } from "../../site/data/dates.js";
import { asString } from "../../site/data/shapes.js";
import { dayOfText } from "../../site/data/typed-date.js";
import type { SitePage } from "../../site/site.js";
import { computedIn } from "./internals/computed.js";
import type { EleventyData, EleventyPage } from "./types.js";

/** `new Date("March 5, 2024")` is midnight in the build's time zone, but its author meant the calendar day. */
function localMidnightToUtc(date: Date): Date {
	const isLocalMidnight = date.getTime() === new Date(date).setHours(0, 0, 0, 0);
	return isLocalMidnight ? new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())) : date;
}

/** The date that the author gave the page. Eleventy's fallback is the file's date, which changes with each clone. */
function explicitDate(data: EleventyData): SitePage["date"] {
	const { date, page = {} } = data;
	if (date instanceof Date) return date;
	if (date === false) return undefined;
	const text =
		asString(isRecord(date) && typeof date.toISO === "function" ? date.toISO() : date)?.trim() ?? "";
	const computed = computedIn(data);
	if (!text && typeof date !== "number") {
		const isDated =
			/\d{4}-\d\d-\d\d/.test(page.inputPath ?? "") || (isRecord(computed.page) && "date" in computed.page);
		return isDated && page.date instanceof Date ? page.date : undefined;
	}
	if (/^(created|last modified)$/i.test(text)) return undefined;
	// Eleventy uses the current time for a file that is not committed.
	if (/^git /i.test(text)) return Number(page.date) < performance.timeOrigin ? page.date : undefined;
	// `page.date` holds what the site's date parser made of the text. A computed date comes too late for that.
	const parsed = "date" in computed ? new Date(text || Number(date)) : page.date;
	return dayOfText(text, undefined) ? text : parsed && localMidnightToUtc(parsed);
}

/** Returns `undefined` for a page that has no URL. */
export function toSitePage(
	{ url, inputPath, outputPath }: EleventyPage,
	data: EleventyData,
): SitePage | undefined {
	if (!url) return undefined;
	const source = data.page?.rawInput;
	return withTypedFrontMatter({
		url,
		inputPath,
		outputPath: outputPath || undefined,
		data,
		date: explicitDate(data),
		fileDate: data.page?.date,
		source: typeof source === "string" ? source : undefined,
	});
}
