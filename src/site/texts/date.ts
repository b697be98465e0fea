import { dateOf } from "../data/dates.js";
import { dayAsTyped } from "../data/typed-date.js";
import { writtenDay } from "../data/written-date.js";
import { languageOf, publishedOf } from "../profile/facts.js";
import type { Found, PageInSite } from "./site-view.js";

const DAY_MS = 86_400_000;

/** The days that a page shows to a visitor: in its text, and in its URL. */
function shownDays(inSite: PageInSite): Found<Date>[] {
	const { page, rendered } = inSite;
	const days = {
		"the date in its text": writtenDay(rendered?.body.time?.text ?? "", languageOf(inSite)),
		"its URL": writtenDay(/(?<=\/)\d{4}[/-]\d\d[/-]\d\d(?!\d)/.exec(page.url)?.[0] ?? "", ""),
	};
	return Object.entries(days).flatMap(([source, value]) => (value ? { value, source } : []));
}

function inHtml(inSite: PageInSite): Found<Date | string>[] {
	const { page, rendered, profile } = inSite;
	if (!rendered || page.data.date === false) return [];
	const { head, body } = rendered;
	const published = publishedOf(rendered);
	// A list's head may have the date of its newest entry.
	const isOfEntry = body.isList && head.meta.get("og:type") !== "article";
	const isOwn = published && !isOfEntry && !profile.shared.dates.has(published.text);
	const dates = [
		...(isOwn ? [{ value: published.text, source: published.key }] : []),
		...(body.time?.datetime ? [{ value: body.time.datetime, source: "its <time>" }] : []),
		...shownDays(inSite),
	];
	// The layout may print the file's date in any time zone, and without its time of day.
	return dates.filter(
		({ value }) => !(Math.abs(Number(new Date(value)) - Number(page.fileDate)) <= 1.5 * DAY_MS),
	);
}

/** The day of a page, as midnight UTC. */
export function findDate(inSite: PageInSite, timeZone: string | undefined): Found<Date> | undefined {
	const { page } = inSite;
	for (const { value, source } of page.date ? [{ value: page.date, source: "data.date" }] : inHtml(inSite)) {
		const date = dateOf(value, timeZone);
		if (!date) continue;
		// A Date no longer has the offset that it was typed with, but the front matter does.
		const typed =
			value === page.date && value instanceof Date
				? dayAsTyped(date, page.frontMatter ?? "", timeZone)
				: date;
		const day = Math.floor(typed.getTime() / DAY_MS) * DAY_MS;
		// A moment in UTC may fall on the day before or after the one that the page shows.
		const isMoment = typeof value === "string" ? /\d:\d\d/.test(value) : value.getTime() % DAY_MS !== 0;
		const shown =
			isMoment && !timeZone
				? shownDays(inSite).find((each) => Math.abs(Number(each.value) - day) <= DAY_MS)
				: undefined;
		return { value: shown?.value ?? new Date(day), source };
	}
	return undefined;
}
