import { optionError, ShareCardError, show } from "../../core/errors.js";
import { defined } from "../../core/schema/check.js";
import { dayOfText } from "../../site/texts/typed-date.js";
import { TEXT_NAMES, type TextFlags } from "./flags.js";

// Flags and data files have no dates and, often, no lists. This is how their texts become those.

const ISO_DATE = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?=$|[T ]+\d\d?:\d\d)/i;

/** Whether a date such as 05/03/2026 means one day in some countries, and another elsewhere. */
export function isTwoDays(value: unknown): boolean {
	const [, first, second] =
		/^\s*(\d\d?)[-/.](\d\d?)[-/.]\d{2,4}\b/.exec(typeof value === "string" ? value : "") ?? [];
	return Math.max(Number(first), Number(second)) <= 12 && Number(first) !== Number(second);
}

/** A date that starts with its year becomes its day. Any other form may mean two days, and so is drawn as it was typed. */
export function typedDate<Value>(value: Value, timeZone: string | undefined): Value | Date | undefined {
	if (typeof value !== "string") return value;
	if (/^\d{5,}(\.\d+)?$/.test(value.trim()))
		throw optionError(
			"invalid-data",
			"date",
			`${value} may count days or seconds. Write it as in 2026-03-05.`,
		);
	const [, year, month, day] = ISO_DATE.exec(value.trim()) ?? [];
	if (!year) return value;
	const real = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
	if (real.getUTCMonth() + 1 !== Number(month) || real.getUTCDate() !== Number(day))
		throw optionError(
			"invalid-data",
			"date",
			`there is no day ${show(value)}. Write the year, the month and the day.`,
		);
	return dayOfText(value.trim().replace(ISO_DATE, "$1-$2-$3"), timeZone);
}

export const typedTags = <Value>(value: Value): Value | string[] =>
	typeof value === "string" ? value.split(",").flatMap((tag) => tag.trim() || []) : value;

export function textsOfFlags(flags: TextFlags): Record<string, string | undefined> {
	const named = (flags.text ?? []).map((pair) => {
		const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
		if (!name) throw optionError("usage", "--text", `expected a name, "=" and a text, got ${show(pair)}.`);
		return [name, value];
	});
	try {
		typedDate(flags.date, undefined);
	} catch (error) {
		throw new ShareCardError("usage", `--${(error as Error).message}`);
	}
	return defined(Object.fromEntries([...TEXT_NAMES.map((name) => [name, flags[name]]), ...named]));
}
