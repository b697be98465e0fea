import path from "node:path";
import { FIELDS } from "../../../card/content/fields.js";
import { contentAsText } from "../../../card/content/format.js";
import type { Leaf } from "../../../card/design/flatten.js";
import { designSchema, isDesignOption } from "../../../card/design/schema.js";
import { isGenerated, isSlot } from "../../../card/design/slots.js";
import { type DesignVariants, hasContent } from "../../../card/design/variants.js";
import { optionError, ShareCardError, show } from "../../../core/errors.js";
import type { Format } from "../../../core/formats.js";
import { check, defined, suggestion } from "../../../core/schema/check.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import { listSome } from "../../../pipeline/report/messages.js";
import { CHOICES } from "../../../pipeline/signed-url/read-query.js";
import { PageCards } from "../../../site/page-card.js";
import type { Site, SitePage } from "../../../site/site.js";
import { plainText } from "../../../text/clean.js";
import { isTwoDays, typedDate, typedTags } from "../texts.js";
import type { Input } from "./inputs.js";
import { keyReader, ROW_KEYS } from "./keys.js";
import type { Row } from "./source.js";

// A row becomes a page's data, so its card is the one that a site's page would get.

type Data = Record<string, unknown>;

const LONGEST_SLUG = 80;
const DAY_IN_NAME = /\d{4}-\d\d-\d\d/;

const picked = (data: Data, isWanted: (name: string) => boolean): Data =>
	Object.fromEntries(Object.entries(data).filter(([name]) => isWanted(name)));

function slugOfTitle({ title, texts }: Data): string {
	const words = plainText(contentAsText(title ?? [texts].flat()[0]))
		.normalize("NFKD")
		.toLowerCase();
	const slug = words
		.replace(/(?<=[a-z])\p{M}+|['’]/gu, "")
		.normalize()
		.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
	return [...slug].slice(0, LONGEST_SLUG).join("").replace(/^-|-$/g, "") || "card";
}

/** A design with no layer of that name needs some other text. */
function lacksTitle({ spec, variants }: CardRequest): boolean {
	if (variants.full.leaves.some(isGenerated)) return !Object.values(spec.texts).some(Boolean);
	const isTitle = (leaf: Leaf): boolean => isSlot(leaf) && leaf.layer.name === "title";
	if (!variants.full.leaves.some(isTitle)) return !hasContent(spec);
	return !spec.design.leaves.some((leaf, index) => isTitle(leaf) && spec.contents[index]);
}

/** Turns rows into requests, and gives each a file of its own. */
export class RowRequests {
	readonly #site: Site;
	readonly #cards: PageCards;
	readonly #dataOf: (row: Row) => Data;
	readonly #defaults: Data;
	readonly #format: Format | undefined;
	/** By file: the place of the row that has it. */
	readonly #taken = new Map<string, string>();
	/** How many rows have had each title. */
	readonly #titles = new Map<string, number>();
	readonly #withVagueDates = new Set<string | undefined>();

	/** `defaults` are texts for the rows that lack them. `format` wins over a row's own. */
	constructor(site: Site, defaults: Data, format?: Format) {
		this.#site = site;
		this.#cards = new PageCards(site);
		this.#dataOf = keyReader(site.pipeline.config.variants);
		this.#defaults = this.#dataOf({ place: "", entries: Object.entries(defaults) });
		this.#format = format;
	}

	/** The card of the defaults alone. A design may need no text at all. */
	ofDefaults(): CardRequest | undefined {
		const request = this.#request({ url: "/", slug: "", data: this.#defaults }, "--text", false);
		return request && hasContent(request.spec) ? request : undefined;
	}

	/** Nothing for a row that is empty, or wants no card. Throws for one that is wrong. */
	ofRow(row: Row, { file, stem }: Input): CardRequest | undefined {
		if (row.fault) throw new ShareCardError("invalid-data", row.fault);
		const own = this.#dataOf(row);
		if (!row.isPage && Object.keys(own).length === 0) return undefined;
		const dated = row.isPage ? DAY_IN_NAME.exec(stem ?? "")?.[0] : undefined;
		const data = { ...this.#defaults, ...defined({ title: row.heading, date: dated }), ...own };
		const slug = this.#slugOf(data, row.isListed ? undefined : stem);
		const page = { url: `/${slug}/`, slug, data, inputPath: file && path.relative("", file) };
		const request = this.#request(page, file ?? "standard input", row.isPage);
		if (!request) return undefined;

		if (isTwoDays(own.date) && !this.#withVagueDates.has(file)) {
			this.#withVagueDates.add(file);
			this.#site.reporter.warn(
				`${row.place}: the date ${show(own.date)} may mean two days, so it is drawn as typed. Write dates as in 2026-03-05.`,
			);
		}

		if (lacksTitle(request)) {
			const near = Object.keys(own).find((key) => key !== "title" && suggestion(key, ["title"]));
			throw new ShareCardError(
				"invalid-data",
				`it has no title.${near ? ` Is ${show(near)} meant to be "title"?` : ""}`,
			);
		}
		const holder = this.#taken.get(request.file);
		if (holder)
			throw new ShareCardError(
				"invalid-data",
				`${holder} has the slug ${show(slug)} too. Give one of them another slug.`,
			);
		this.#taken.set(request.file, row.place);
		return request;
	}

	#slugOf(data: Data, stem: string | undefined): string {
		const { slug } = data;
		if (typeof slug === "string" || typeof slug === "number")
			return (
				String(slug)
					.trim()
					.replace(/^\/+|\/+$/g, "") || "index"
			);
		if (slug !== undefined) throw optionError("invalid-data", "slug", `expected a text, got ${show(slug)}`);
		if (stem) return stem;
		const words = slugOfTitle(data);
		const count = (this.#titles.get(words) ?? 0) + 1;
		this.#titles.set(words, count);
		// No title gives two hyphens in a row.
		return count > 1 ? `${words}--${count}` : words;
	}

	#request(given: SitePage, source: string, isPage: boolean | undefined): CardRequest | undefined {
		const wish = this.#cards.settingOf(given);
		if (wish.kind === "none" || wish.kind === "ready") return undefined;
		const choices = picked(given.data, (name) => !isPage && CHOICES.some((choice) => choice === name));
		check(designSchema, choices);
		const asked = { ...choices, ...(wish.kind === "card" && wish.own), ...defined({ format: this.#format }) };
		const { variants } = this.#cards.cardOf({ page: given }, { kind: "card", own: asked });
		const { timeZone } = variants.full;

		const date = typedDate(given.data.date, timeZone);
		const data = defined({ ...given.data, date, tags: typedTags(given.data.tags) });
		const page = { ...given, data, date: date instanceof Date ? date : undefined };
		const isShown = (name: string): boolean => this.#isShown(name, variants);
		// A page's usual texts are prose, and may be left out if they fail. A row's are drawn as they are, or fail it.
		const isStated = (name: string): boolean =>
			!isPage ||
			(name === "date"
				? typeof date === "string"
				: name !== "texts" && !FIELDS.includes(name) && !variants.slots.includes(name));
		const stated = picked(data, (name) => isShown(name) && isStated(name));
		if (!isPage)
			this.#warnOfUnused(
				Object.keys(data).filter((name) => !isShown(name)),
				variants,
				source,
			);
		const own = defined({
			...stated,
			...asked,
			...("date" in asked && { date: typedDate(asked.date, timeZone) }),
		});
		const { request, video } = this.#cards.cardOf({ page }, { kind: "card", own });
		return (video ?? request)();
	}

	#isShown(name: string, { slots, full }: DesignVariants): boolean {
		if (isDesignOption(name)) return false;
		if (name === "texts" || FIELDS.includes(name) || slots.includes(name)) return true;
		return full.leaves.some(isGenerated) && !ROW_KEYS.includes(name);
	}

	#warnOfUnused(names: string[], { slots }: DesignVariants, source: string): void {
		const unused = names.filter((name) => !ROW_KEYS.includes(name));
		if (unused.length === 0) return;
		const hint = unused.some(isDesignOption)
			? ' Design options go under "shareCard".'
			: unused.map((name) => suggestion(name, [...FIELDS, ...slots])).find(Boolean);
		this.#site.reporter.warn(`${source}: no layer shows ${listSome(unused)}.${hint ?? ""}`);
	}
}
