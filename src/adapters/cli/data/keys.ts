import { isDeepStrictEqual } from "node:util";
import { FIELDS } from "../../../card/content/fields.js";
import { isDesignOption } from "../../../card/design/schema.js";
import { templateNames } from "../../../card/design/template.js";
import type { DesignVariants } from "../../../card/design/variants.js";
import { show } from "../../../core/errors.js";
import { suggestion } from "../../../core/schema/check.js";
import { listSome } from "../../../pipeline/report/messages.js";
import { CHOICES } from "../../../pipeline/signed-url/read-query.js";
import { normalizeKey } from "../../../site/data/keys.js";
import type { TextRule, TextRules } from "../../../site/options.js";
import { dataError } from "../errors.js";
import { ALIAS_NAMES } from "./aliases.js";
import type { KnownKeys, Row, RowData } from "./source.js";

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

/** Whether a rule of the `texts` option is a path that is this key, or that starts with it. */
export const namesKey = (rule: TextRule | undefined, key: string): boolean =>
	typeof rule === "string" &&
	[rule, rule.split(/[.[]/)[0] ?? ""].map(normalizeKey).includes(normalizeKey(key));

/** Knows the keys that a design and the `texts` option read, however a file spells them. */
export class RowKeys implements KnownKeys {
	readonly #rules: TextRules;
	readonly #names: Set<string>;
	/** Each name by its normalised form. */
	readonly #spellings: Map<string, string>;
	/** The names of the texts that layers can show. */
	readonly #texts: string[];

	constructor(variants: DesignVariants, rules: TextRules) {
		const layers = [undefined, ...templateNames(variants.settings)].flatMap((name) =>
			layerNames(variants, name),
		);
		this.#rules = rules;
		this.#texts = [...new Set([...FIELDS, ...layers])];
		this.#names = new Set([...ROW_KEYS, ...layers]);
		this.#spellings = new Map(Array.from(this.#names, (name) => [normalizeKey(name), name]));
	}

	/** Whether a key gives the text of this name, by its own name or through the `texts` option. */
	#gives(key: string, name: string): boolean {
		return normalizeKey(key) === normalizeKey(name) || namesKey(this.#rules[name], key);
	}

	readonly isTitle = (key: string): boolean => this.#gives(key, "title");

	readonly isText = (key: string): boolean => [...this.#texts, "slug"].some((name) => this.#gives(key, name));

	readonly isKnown = (key: string): boolean =>
		this.#spellings.has(normalizeKey(key)) ||
		ALIAS_NAMES.has(normalizeKey(key)) ||
		Object.values(this.#rules).some((rule) => namesKey(rule, key));

	/** Names the keys that no card had a use for, with the likeliest fix. */
	unusedWarning(unused: string[]): string {
		const hint = unused.some(isDesignOption)
			? ' Design options go under "shareCard".'
			: unused
					.map((name) =>
						suggestion(
							name,
							this.#texts.filter((text) => text !== name),
						),
					)
					.find(Boolean);
		return `no layer shows ${listSome(unused)}.${hint ?? ""}`;
	}

	/** A row's data without blanks, with keys such as `Title` or `share_card` under their usual names. */
	dataOf(entries: Row["entries"]): RowData {
		const data = new Map<string, { key: string; value: unknown }>();
		for (const [key, value] of entries.filter(([, each]) => !isBlank(each))) {
			const name = this.#names.has(key) ? key : (this.#spellings.get(normalizeKey(key)) ?? key.trim());
			const earlier = data.get(name);
			if (earlier && !isDeepStrictEqual(earlier.value, value))
				throw dataError(`${show(earlier.key)} and ${show(key)} both give its ${name}. Keep one.`);
			data.set(name, { key, value });
		}
		return Object.fromEntries(Array.from(data, ([name, { value }]) => [name, value]));
	}
}
