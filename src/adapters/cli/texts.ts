import { optionError, show } from "../../core/errors.js";
import { defined } from "../../core/schema/check.js";
import { tagsIn } from "../../site/data/keys.js";
import { dayOfText } from "../../site/data/typed-date.js";
import { flagError } from "./errors.js";
import { TEXT_NAMES, type TextFlags } from "./flags.js";

// Flags and data files give dates, and often lists, as plain strings. These functions parse them.

const ISO_DATE = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?=$|[T ]+\d\d?:\d\d)/i;

const dateError = (finding: string): Error => optionError("invalid-data", "date", finding);

/** Whether a date such as 05/03/2026 can be read both day first and month first, as two different days. */
export function isAmbiguousDate(value: unknown): boolean {
	const [, first, second] =
		/^\s*(\d\d?)[-/.](\d\d?)[-/.]\d{2,4}\b/.exec(typeof value === "string" ? value : "") ?? [];
	return Math.max(Number(first), Number(second)) <= 12 && Number(first) !== Number(second);
}

/** Parses a date that starts with its year. Any other form may be ambiguous, so it is returned as it was typed. */
export function parseDate<Value>(
	value: Value,
	timeZone: string | undefined,
	toError = dateError,
): Value | Date | undefined {
	if (typeof value !== "string") return value;
	if (/^\d{5,}(\.\d+)?$/.test(value.trim()))
		throw toError(`${value} may count days or seconds. Write it as in 2026-03-05.`);
	const [, year, month, day] = ISO_DATE.exec(value.trim()) ?? [];
	if (!year) return value;
	const real = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
	if (real.getUTCMonth() + 1 !== Number(month) || real.getUTCDate() !== Number(day))
		throw toError(`there is no day ${show(value)}. Write the year, the month and the day.`);
	return dayOfText(value.trim().replace(ISO_DATE, "$1-$2-$3"), timeZone);
}

/** A list that a script wrote into one cell, such as `["a", "b"]` or Python's `['a', 'b']`. */
const QUOTED_LIST = /^\s*\[\s*((["']).*["']\s*)?\]\s*$/s;

/** Splits a text at its commas. A number or a word such as `true` in a list is a tag like any other. */
export function parseTags<Value>(value: Value): Value | string[] {
	if (Array.isArray(value)) return value.map((tag) => (typeof tag === "object" ? tag : String(tag)));
	if (typeof value !== "string") return value;
	if (!QUOTED_LIST.test(value)) return tagsIn(value);
	return Array.from(value.matchAll(/(["'])(.*?)\1(?=\s*[,\]])/g), ([, , tag = ""]) => tag);
}

export function textsOfFlags(flags: TextFlags): Record<string, string | undefined> {
	const named = (flags.text ?? []).map((pair) => {
		const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
		if (!name) throw flagError("--text", `expected a name, "=" and a text, got ${show(pair)}.`);
		return [name, value];
	});
	// Only validates the date. It is parsed later, when the time zone is known.
	parseDate(flags.date, undefined, (finding) => flagError("--date", finding));
	return defined(Object.fromEntries([...TEXT_NAMES.map((name) => [name, flags[name]]), ...named]));
}
