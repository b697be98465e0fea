import { setBounded } from "../../core/memo.js";

// Reads a date that is written for people, such as "Posted on 5 March 2025". A date in numbers is read only if its year comes
// first or its parts have dots, as 05/03/2025 is two different days.

const MAX_LANGUAGES = 50;
const YEAR_FIRST = /(?<!\d)((?:19|20)\d\d)\s?[-/.年년]\s?(\d\d?)\s?[-/.月월]\s?(\d\d?)(?!\d)/;
const WITH_DOTS = /(?<![\d.])(\d\d?)\.\s?(\d\d?)\.\s?((?:19|20)\d\d)(?!\d)/;
const DAY_FIRST =
	/(?<!\d)(\d\d?)(?:st|nd|rd|th|er|\.)?[\s-]+(?:de |of )?(\p{L}+)\.?,?[\s-]+(?:de )?((?:19|20)\d\d)(?!\d)/u;
const MONTH_FIRST = /(\p{L}+)\.?\s+(\d\d?)(?:st|nd|rd|th)?,?\s+((?:19|20)\d\d)(?!\d)/u;

const monthNames = new Map<string, string[]>();

/** The months' names as they are written in a date, where some languages inflect them. */
function monthsIn(lang: string): string[] {
	const known = monthNames.get(lang);
	if (known) return known;
	const format = new Intl.DateTimeFormat(lang, { day: "numeric", month: "long", timeZone: "UTC" });
	const names = Array.from({ length: 12 }, (_, month) =>
		(
			format.formatToParts(Date.UTC(2000, month)).find(({ type }) => type === "month")?.value ?? ""
		).toLowerCase(),
	);
	setBounded(monthNames, lang, names, MAX_LANGUAGES);
	return names;
}

/** From 1 to 12, or 0 for a word that is no month. A month's name may be cut to three letters. */
function monthOf(word: string, lang: string): number {
	const indexes = [lang || "en", "en"].map((each) =>
		monthsIn(each).findIndex((name) => word.length > 2 && name.startsWith(word.toLowerCase())),
	);
	return (indexes.find((index) => index >= 0) ?? -1) + 1;
}

function dayOf(
	year: string | undefined,
	month: string | number | undefined,
	day: string | undefined,
): Date | undefined {
	const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
	return date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day) ? date : undefined;
}

/** The day in a text, as midnight UTC. `lang` is a language tag, or "". */
export function writtenDay(text: string, lang: string): Date | undefined {
	const [yearFirst, dotted, dayFirst, monthFirst] = [YEAR_FIRST, WITH_DOTS, DAY_FIRST, MONTH_FIRST].map(
		(pattern) => pattern.exec(text),
	);
	return (
		(yearFirst && dayOf(yearFirst[1], yearFirst[2], yearFirst[3])) ??
		(dotted && dayOf(dotted[3], dotted[2], dotted[1])) ??
		(dayFirst && dayOf(dayFirst[3], monthOf(dayFirst[2] ?? "", lang), dayFirst[1])) ??
		(monthFirst && dayOf(monthFirst[3], monthOf(monthFirst[1] ?? "", lang), monthFirst[2])) ??
		undefined
	);
}
