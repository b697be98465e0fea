import { memo } from "../../core/memo.js";

const DAY_MS = 86_400_000;
const calendars = new Map<string, Intl.DateTimeFormat>();

/** The calendar day of `moment` in a time zone, as midnight UTC. */
export function dayIn(moment: Date, timeZone: string): Date {
	const calendar = memo(calendars, timeZone, () => new Intl.DateTimeFormat("en-US", { timeZone }));
	const parts = Object.fromEntries(
		calendar.formatToParts(moment).map(({ type, value }) => [type, Number(value)]),
	);
	const day = new Date(0);
	day.setUTCFullYear(parts.year ?? 0, (parts.month ?? 0) - 1, parts.day);
	return day;
}

/** The day to show for a date. Front matter parses a day without a time as midnight UTC, so that is never shifted. */
export const dayOf = (date: Date, timeZone: string | undefined): Date =>
	timeZone && date.getTime() % DAY_MS !== 0 ? dayIn(date, timeZone) : date;
