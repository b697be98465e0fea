import path from "node:path";
import { FIELDS } from "../../../card/content/fields.js";
import { contentAsText } from "../../../card/content/format.js";
import type { Leaf } from "../../../card/design/flatten.js";
import { designSchema, isDesignOption } from "../../../card/design/schema.js";
import { isGenerated, isSlot } from "../../../card/design/slots.js";
import { type DesignVariants, hasContent } from "../../../card/design/variants.js";
import { optionError, show } from "../../../core/errors.js";
import type { Format } from "../../../core/formats.js";
import { check, defined, suggestion } from "../../../core/schema/check.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import { listSome } from "../../../pipeline/report/messages.js";
import { CHOICES } from "../../../pipeline/signed-url/read-query.js";
import { showsCover } from "../../../site/covers.js";
import { coversIn, normalizeKey } from "../../../site/data/keys.js";
import type { TextRules } from "../../../site/options.js";
import { PageCards } from "../../../site/page-card.js";
import type { Site, SitePage } from "../../../site/site.js";
import { valuesOf } from "../../../site/texts/page-texts.js";
import { applyRules } from "../../../site/texts/rules.js";
import { placeInSite } from "../../../site/texts/site-view.js";
import { plainText } from "../../../text/clean.js";
import { dataError } from "../errors.js";
import { isAmbiguousDate, parseDate, parseTags } from "../texts.js";
import type { DataFile } from "./inputs.js";
import { keyReader, ROW_KEYS } from "./keys.js";
import type { Row } from "./source.js";

// A row is treated as a page's data, so that it gets the same card as a page of a site would.

type RowData = Record<string, unknown>;

const MAX_SLUG_LENGTH = 80;
const DAY_IN_NAME = /\d{4}-\d\d-\d\d/;

const pick = (data: RowData, isWanted: (name: string) => boolean): RowData =>
	Object.fromEntries(Object.entries(data).filter(([name]) => isWanted(name)));

const trimSlashes = (text: string): string => text.replace(/^\/+|\/+$/g, "");

const ruledTexts = (rules: TextRules, page: SitePage): RowData =>
	valuesOf(applyRules(rules, { page }, (name) => page.data[name]));

/** Whether the `texts` option may read a key. A function can read any. */
const mayBeRead = (key: string, rules: TextRules): boolean =>
	Object.values(rules).some((rule) =>
		typeof rule === "string"
			? [rule, rule.split(/[.[]/)[0] ?? ""].map(normalizeKey).includes(normalizeKey(key))
			: rule,
	);

function slugOfTitle({ title, texts }: RowData): string {
	const words = plainText(contentAsText(title ?? [texts].flat()[0]))
		.normalize("NFKD")
		.toLowerCase();
	const slug = words
		.replace(/(?<=[a-z])\p{M}+|['’]/gu, "")
		.normalize()
		.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
	return [...slug].slice(0, MAX_SLUG_LENGTH).join("").replace(/^-|-$/g, "") || "card";
}

/** A design without a `title` layer accepts any other text instead. */
function lacksTitle({ spec, variants }: CardRequest): boolean {
	if (variants.full.leaves.some(isGenerated)) return !Object.values(spec.texts).some(Boolean);
	const isTitle = (leaf: Leaf): boolean => isSlot(leaf) && leaf.layer.name === "title";
	if (!variants.full.leaves.some(isTitle)) return !hasContent(spec);
	return !spec.design.leaves.some((leaf, index) => isTitle(leaf) && spec.contents[index]);
}

/** Whether the design can show a text of this name. */
function isShown(name: string, { slots, full }: DesignVariants): boolean {
	if (isDesignOption(name)) return false;
	if (name === "texts" || FIELDS.includes(name) || slots.includes(name)) return true;
	return full.leaves.some(isGenerated) && !ROW_KEYS.includes(name);
}

/** Turns rows into card requests, and makes sure that no two write the same file. */
export class RowRequests {
	readonly #site: Site;
	readonly #cards: PageCards;
	readonly #dataOf: (row: Row) => RowData;
	readonly #defaults: RowData;
	readonly #format: Format | undefined;
	/** For each card file, the place of the row that claimed it. */
	readonly #taken = new Map<string, string>();
	/** How many rows have had each title. */
	readonly #titles = new Map<string, number>();
	readonly #withAmbiguousDates = new Set<string | undefined>();

	/** `defaults` are the texts for rows that lack them. `format` overrides a row's own format. */
	constructor(site: Site, defaults: RowData, format?: Format) {
		this.#site = site;
		this.#cards = new PageCards(site);
		this.#dataOf = keyReader(site.pipeline.config.variants);
		this.#defaults = this.#dataOf({ place: "", entries: Object.entries(defaults) });
		this.#format = format;
	}

	/** The card made from the defaults alone, or `undefined` if it would be empty. */
	fromDefaults(): CardRequest | undefined {
		const request = this.#request({ url: "/", slug: "", data: this.#defaults }, "--text", false);
		return request && hasContent(request.spec) ? request : undefined;
	}

	/** Returns `undefined` for a row that is empty or turns its card off. Throws for an invalid row. */
	fromRow(row: Row, { file, stem }: DataFile): CardRequest | undefined {
		if (row.error) throw dataError(row.error);
		const own = this.#dataOf(row);
		if (!row.isPage && Object.keys(own).length === 0) return undefined;
		const dated = row.isPage ? DAY_IN_NAME.exec(stem ?? "")?.[0] : undefined;
		const data = { ...this.#defaults, ...defined({ title: row.heading, date: dated }), ...own };
		// A route is found by the slug, which may be made of a title that `texts` gives.
		const titled = { ...data, ...ruledTexts({ title: this.#site.settings.texts.title }, { url: "/", data }) };
		const slug = this.#slugOf(titled, row.isListed ? undefined : stem);
		const page = { url: `/${slug}/`, slug, data, inputPath: file && path.relative("", file) };
		const request = this.#request(page, file ?? "standard input", row.isPage);
		if (!request) return undefined;

		if (isAmbiguousDate(own.date) && !this.#withAmbiguousDates.has(file)) {
			this.#withAmbiguousDates.add(file);
			this.#site.reporter.warn(
				`${row.place}: the date ${show(own.date)} may mean two days, so it is drawn as typed. Write dates as in 2026-03-05.`,
			);
		}

		if (lacksTitle(request)) {
			const near = Object.keys(own).find((key) => key !== "title" && suggestion(key, ["title"]));
			throw dataError(`it has no title.${near ? ` Is ${show(near)} meant to be "title"?` : ""}`);
		}
		const holder = this.#taken.get(request.file);
		if (holder) throw dataError(`${holder} has the slug ${show(slug)} too. Give one of them another slug.`);
		this.#taken.set(request.file, row.place);
		return request;
	}

	#slugOf(data: RowData, stem: string | undefined): string {
		const { slug } = data;
		if (typeof slug === "string" || typeof slug === "number")
			return trimSlashes(String(slug).trim()) || "index";
		if (slug !== undefined) throw optionError("invalid-data", "slug", `expected a text, got ${show(slug)}`);
		if (stem) return stem;
		const words = slugOfTitle(data);
		const count = (this.#titles.get(words) ?? 0) + 1;
		this.#titles.set(words, count);
		// A slug made from a title never has two hyphens in a row, so this cannot collide with one.
		return count > 1 ? `${words}--${count}` : words;
	}

	#request(row: SitePage, source: string, isPage: boolean | undefined): CardRequest | undefined {
		const rules = this.#cards.rulesFor(row.url);
		const ruled = ruledTexts(rules, row);
		const given = { ...row, data: { ...row.data, ...ruled } };
		const setting = this.#cards.settingOf(given);
		if (setting.kind === "none" || setting.kind === "ready") return undefined;
		const choices = pick(given.data, (name) => !isPage && CHOICES.some((choice) => choice === name));
		check(designSchema, choices);
		const asked = {
			...choices,
			...(setting.kind === "card" && setting.own),
			...defined({ format: this.#format }),
		};
		const variants = this.#cards.designOf({ page: given }, { kind: "card", own: asked });
		const { timeZone } = variants.full;

		const date = parseDate(given.data.date, timeZone);
		const data = defined({ ...given.data, date, tags: parseTags(given.data.tags) });
		const page = { ...given, data, date: date instanceof Date ? date : undefined };

		// Front matter's usual texts count as guesses, which are dropped if they fail. A data row's must be drawn.
		const isStated = (name: string): boolean =>
			!isPage ||
			(name === "date"
				? typeof date === "string"
				: name !== "texts" && !FIELDS.includes(name) && !variants.slots.includes(name));
		const stated = pick(data, (name) => isShown(name, variants) && isStated(name));
		if (!isPage)
			this.#warnOfUnused(
				pick(data, (name) => !mayBeRead(name, rules)),
				variants,
				source,
			);
		const own = defined({
			...stated,
			...asked,
			...("date" in asked && { date: parseDate(asked.date, timeZone) }),
		});
		// The rules are in the data by now. Only a text that they leave out must not be guessed from another key.
		const leftOut = Object.fromEntries(
			Object.keys(pick(ruled, (name) => ruled[name] === "")).map((name) => [name, false as const]),
		);
		const { request, video } = this.#cards.cardOf(placeInSite({ page }), { kind: "card", own }, leftOut);
		return (video ?? request)();
	}

	#warnOfUnused(data: RowData, variants: DesignVariants, source: string): void {
		const used = [...ROW_KEYS, ...(showsCover(variants) ? coversIn(data) : []).map(({ key }) => key)];
		const unused = Object.keys(data).filter((name) => !isShown(name, variants) && !used.includes(name));
		if (unused.length === 0) return;
		const hint = unused.some(isDesignOption)
			? ' Design options go under "shareCard".'
			: unused.map((name) => suggestion(name, [...FIELDS, ...variants.slots])).find(Boolean);
		this.#site.reporter.warn(`${source}: no layer shows ${listSome(unused)}.${hint ?? ""}`);
	}
}
