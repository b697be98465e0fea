import { dayIn, dayOf } from "../../card/content/dates.js";

// A Date has lost the time zone offset that tells which day its author meant, so the day is read from the typed text.

const STAMP =
	/(\d{4})-(\d\d?)-(\d\d?)(?:(?:T|[ \t]+)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?[ \t]*(Z|([+-])(\d\d?):?(\d\d)?)?)?/gi;

interface Stamp {
	day: Date;
	moment: Date;
	hasOffset: boolean;
	index: number;
}

function stampsIn(text: string): Stamp[] {
	return Array.from(text.matchAll(STAMP), (match) => {
		const at = (group: number): number => Number(match[group] ?? 0);
		// `Date.UTC` would take the year 0001 for 1901.
		const day = new Date(new Date(0).setUTCFullYear(at(1), at(2) - 1, at(3)));
		const offset = (match[8] === "-" ? -1 : 1) * (at(9) * 60 + at(10));
		const moment = new Date(
			day.getTime() + (at(4) * 60 + at(5) - offset) * 60_000 + Math.round(at(6) * 1000),
		);
		return { day, moment, hasOffset: match[7] !== undefined, index: match.index };
	});
}

/** A time without an offset is taken to be in the site's time zone already. */
const dayOfStamp = ({ day, moment, hasOffset }: Stamp, timeZone: string | undefined): Date =>
	timeZone && hasOffset ? dayIn(moment, timeZone) : day;

/** The day of a text that starts with an ISO date, as midnight UTC. */
export function dayOfText(text: string, timeZone: string | undefined): Date | undefined {
	const [stamp] = stampsIn(text.trim());
	return stamp?.index === 0 ? dayOfStamp(stamp, timeZone) : undefined;
}

/** The day of a Date, as midnight UTC. If `source` holds the text that the Date was parsed from, that text decides. */
export function dayAsTyped(date: Date, source: string, timeZone: string | undefined): Date {
	if (Number.isNaN(date.getTime())) return date;
	const stamp = stampsIn(source).find(({ moment }) => moment.getTime() === date.getTime());
	return stamp ? dayOfStamp(stamp, timeZone) : dayOf(date, timeZone);
}
