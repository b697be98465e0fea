import { isDeepStrictEqual } from "node:util";
import { FIELDS } from "../../../card/content/fields.js";
import { templateNames } from "../../../card/design/template.js";
import type { DesignVariants } from "../../../card/design/variants.js";
import { show } from "../../../core/errors.js";
import { CHOICES } from "../../../pipeline/signed-url/read-query.js";
import { normalizeKey } from "../../../site/data/keys.js";
import { dataError } from "../errors.js";
import type { Row } from "./source.js";

/** The keys that a row may have, apart from the names of layers. */
export const ROW_KEYS = [...FIELDS, ...CHOICES, "slug", "shareCard", "texts", "summary", "authors", "dir"];

function isBlank(value: unknown): boolean {
	if (Array.isArray(value)) return value.every(isBlank);
	return value === null || value === undefined || (typeof value === "string" && value.trim() === "");
}

/** Ignores a broken template, as the cards that use it will report the error. */
function layerNames(variants: DesignVariants, template: string | undefined): string[] {
	try {
		return variants.with({ template }).slots;
	} catch {
		return [];
	}
}

/** Returns a function that gives a row's data without blanks, and normalises keys such as `Title` or `share_card`. */
export function keyReader(variants: DesignVariants): (row: Row) => Record<string, unknown> {
	const layers = [undefined, ...templateNames(variants.settings)].flatMap((name) =>
		layerNames(variants, name),
	);
	const known = new Set([...ROW_KEYS, ...layers]);
	const spellings = new Map(Array.from(known, (name) => [normalizeKey(name), name]));
	return ({ entries }) => {
		const data = new Map<string, { key: string; value: unknown }>();
		for (const [key, value] of entries.filter(([, each]) => !isBlank(each))) {
			const name = known.has(key) ? key : (spellings.get(normalizeKey(key)) ?? key.trim());
			const earlier = data.get(name);
			if (earlier && !isDeepStrictEqual(earlier.value, value))
				throw dataError(`${show(earlier.key)} and ${show(key)} both give its ${name}. Keep one.`);
			data.set(name, { key, value });
		}
		return Object.fromEntries(Array.from(data, ([name, { value }]) => [name, value]));
	};
}
