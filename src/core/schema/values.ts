import * as v from "valibot";
import { options } from "./check.js";

export const number = v.pipe(v.number("a number"), v.finite("a finite number"));

export function between(min: number, max: number) {
	const expected = `a number from ${min} to ${max}`;
	return v.pipe(number, v.minValue(min, expected), v.maxValue(max, expected));
}

export function integer(min: number, max: number) {
	return v.pipe(between(min, max), v.integer("a whole number"));
}

export const MAX_COORDINATE = 100_000;
export const coordinate = between(-MAX_COORDINATE, MAX_COORDINATE);
export const length = between(0, MAX_COORDINATE);
export const extent = between(1, MAX_COORDINATE);
export const fraction = between(0, 1);
export const point = options({ x: coordinate, y: coordinate }, "a point, { x, y }");

export const boolean = v.boolean("true or false");
export const string = v.string("a string");
export const nonEmptyString = (expected: string) => v.pipe(v.string(expected), v.nonEmpty(expected));
export const name = nonEmptyString("a name");
export const filePath = nonEmptyString("a file path");

export function oneOf<const Choices extends readonly string[]>(...choices: Choices) {
	return v.picklist(choices, `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`);
}

export function oneOrMore<Item extends v.GenericSchema>(item: Item) {
	const list = v.pipe(v.array(item), v.nonEmpty("at least one entry"));
	const single = v.pipe(
		item,
		v.transform((value): v.InferOutput<Item>[] => [value]),
	);
	return v.lazy((input) => (Array.isArray(input) ? list : single));
}

export function orFalse<Schema extends v.GenericSchema>(schema: Schema) {
	const off = v.literal(false);
	return v.lazy((input) => (input === false ? off : schema));
}

export function callable<Signature>(expected = "a function") {
	return v.custom<Signature>((input) => typeof input === "function", expected);
}

/** The schema for a string that `parse` converts. `parse` returns `undefined` to reject the string. */
export function parsed<Value>(expected: string, parse: (text: string) => Value | undefined) {
	return v.pipe(
		v.string(expected),
		v.rawTransform(({ dataset, addIssue, NEVER }): Value => {
			const value = parse(dataset.value);
			if (value !== undefined) return value;
			addIssue({ message: expected });
			return NEVER;
		}),
	);
}

export function toLanguageTag(text: string): string | undefined {
	try {
		return Intl.getCanonicalLocales(text.replaceAll("_", "-"))[0];
	} catch {
		return undefined;
	}
}

export const language = parsed('a language tag, such as "en" or "pt-BR"', toLanguageTag);

export const timeZone = parsed('a time zone, such as "Europe/Paris" or "UTC"', (name) => {
	try {
		return new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
	} catch {
		return undefined;
	}
});
