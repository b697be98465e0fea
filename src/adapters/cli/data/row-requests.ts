import { show } from "../../../core/errors.js";
import type { Format } from "../../../core/formats.js";
import { relativePath } from "../../../core/paths.js";
import { defined } from "../../../core/schema/check.js";
import type { CardRequest, Requester } from "../../../pipeline/queue/request.js";
import { withTypedFrontMatter } from "../../../site/data/dates.js";
import { PageCards } from "../../../site/page-card.js";
import { muted, type Site, type SitePage } from "../../../site/site.js";
import { dataError } from "../errors.js";
import { isAmbiguousDate } from "../texts.js";
import { findAliases, isDraft } from "./aliases.js";
import type { DataFile } from "./inputs.js";
import { RowKeys } from "./keys.js";
import { titleOfFileName } from "./markdown-titles.js";
import { lacksTitle, titleTypoHint } from "./missing-title.js";
import { cardOfRow, type RowCard, ruledTexts } from "./row-card.js";
import { slugMaker } from "./slugs.js";
import type { Row, RowData } from "./source.js";

export interface RowOptions {
	/** The texts for rows that lack them. */
	defaults?: RowData;
	/** Overrides a row's own format. */
	format?: Format | undefined;
	/** Whether drafts get cards too. */
	withDrafts?: boolean | undefined;
}

/** What became of a row. One that is empty, or that turns its card off, is "skipped". */
export type RowOutcome =
	| { kind: "card"; request: CardRequest; unusedKeys: string[] }
	| { kind: "untitled"; keys: string[] }
	| { kind: "draft" | "skipped" };

const DAY_IN_NAME = /\d{4}-\d\d-\d\d/;
const JEKYLL_DRAFTS = /(^|\/)_drafts\//;

/** Turns rows into card requests, and makes sure that no two write the same file. */
export class RowRequests {
	readonly keys: RowKeys;
	readonly #site: Site;
	readonly #cards: PageCards;
	readonly #options: RowOptions;
	readonly #defaults: RowData;
	readonly #slugOf = slugMaker();
	/** For each card file, the place of the row that claimed it. */
	readonly #taken = new Map<string, string>();
	readonly #withAmbiguousDates = new Set<string | undefined>();

	constructor(site: Site, options: RowOptions) {
		this.keys = new RowKeys(site.pipeline.config.variants, site.settings.texts);
		this.#site = site;
		this.#cards = new PageCards(site);
		this.#options = options;
		this.#defaults = this.keys.dataOf(Object.entries(options.defaults ?? {}));
	}

	/** The card made from the defaults alone. */
	fromDefaults(): CardRequest | undefined {
		const card = cardOfRow(
			this.#cards,
			{ url: "/", slug: "", data: this.#defaults },
			{},
			this.#options.format,
		);
		if (card?.unusedKeys.length)
			this.#site.reporter.warn(`--text: ${this.keys.unusedWarning(card.unusedKeys)}`);
		return card?.request;
	}

	/** Throws for an invalid row. */
	async fromRow(row: Row, { file, stem }: DataFile): Promise<RowOutcome> {
		if (row.error) throw dataError(row.error);
		const { pipeline, reporter, settings } = this.#site;
		const own = this.keys.dataOf(row.entries);
		if (!row.isPage && Object.keys(own).length === 0) return { kind: "skipped" };
		if (!this.#options.withDrafts && (isDraft(own) || JEKYLL_DRAFTS.test(stem ?? "")))
			return { kind: "draft" };

		const { found, unreadDate } = findAliases(own, pipeline.config.variants.slots);
		const data = row.isPage
			? this.#pageData(own, found, row, { file, stem })
			: { ...this.#defaultsFor({ ...own, ...found }), ...own, ...found };
		// The page's URL is made of its slug, so the rules that decide the slug are applied first.
		const { title, slug: slugRule } = settings.texts;
		const named = { ...data, ...ruledTexts({ title, slug: slugRule }, { url: "/", data }) };
		const slug = this.#slugOf(named, row.isListed ? undefined : stem);
		const page = withTypedFrontMatter({
			url: `/${slug}/`,
			slug,
			data,
			inputPath: file && relativePath(file),
		});
		const card = cardOfRow(this.#cards, page, row, this.#options.format);
		if (!card) return { kind: "skipped" };

		const { request, unusedKeys } = card;
		if (await lacksTitle(request, pipeline.build.planner))
			return { kind: "untitled", keys: Object.keys(own) };
		this.#claim(request, row.place);
		if (unreadDate && card.data.date === undefined)
			reporter.warn(`its ${unreadDate} is left out, as it is not a date like 2026-03-05.`, slug);
		if (card.data.date !== this.#defaults.date) this.#warnOfAmbiguousDate(card.data.date, row.place, file);
		return { kind: "card", request: { ...request, requester: this.#requester(card, page, row) }, unusedKeys };
	}

	#requester({ own, choices }: RowCard, page: SitePage, row: Row): Requester {
		const { place, format } = row;
		return {
			row: format && format !== "markdown" ? { place, format } : undefined,
			own,
			inherited: () => [...this.#cards.inheritedBy({ page }), { options: choices }],
			requestWith: async (shareCard, built) => {
				const edited = { ...page, data: { ...page.data, shareCard } };
				return (
					cardOfRow(new PageCards(muted(this.#site)), edited, row, this.#options.format)?.request ?? built
				);
			},
			whyNoCard: async (request) =>
				(await lacksTitle(request, this.#site.pipeline.build.planner))
					? "there is no title, so render draws no card."
					: undefined,
		};
	}

	/** A row with a `summary` or `authors` does not lack a description or an author. */
	#defaultsFor({ summary, authors }: RowData): RowData {
		const { description, author, ...others } = this.#defaults;
		return defined({
			...others,
			description: summary ? undefined : description,
			author: authors ? undefined : author,
		});
	}

	/** Completes front matter with what the file's heading and name say. */
	#pageData(own: RowData, found: RowData, { heading, place }: Row, { file, stem }: DataFile): RowData {
		// In Jekyll and Obsidian, spaces separate the tags of a text that has no commas.
		const tags =
			typeof own.tags === "string" && !own.tags.includes(",") ? own.tags.trim().split(/\s+/) : undefined;
		const data = {
			...this.#defaultsFor({ ...own, ...found }),
			...defined({ title: heading, date: DAY_IN_NAME.exec(stem ?? "")?.[0] }),
			...own,
			...found,
			...defined({ tags }),
		};
		if (data.title !== undefined || !file) return data;
		const hint = this.#site.settings.texts.title === undefined && titleTypoHint(Object.keys(own));
		if (hint)
			this.#site.reporter.warn(`${place}: it has no title, so its card shows the file's name.${hint}`);
		return { ...data, title: titleOfFileName(file) };
	}

	#claim({ file, slug }: CardRequest, place: string): void {
		const holder = this.#taken.get(file);
		if (holder) throw dataError(`${holder} has the slug ${show(slug)} too. Give one of them another slug.`);
		this.#taken.set(file, place);
	}

	/** Warns once for each file, as all of its dates are usually written the same way. */
	#warnOfAmbiguousDate(date: unknown, place: string, file: string | undefined): void {
		if (!isAmbiguousDate(date) || this.#withAmbiguousDates.has(file)) return;
		this.#withAmbiguousDates.add(file);
		this.#site.reporter.warn(
			`${place}: the date ${show(date)} may mean two days, so it is drawn as typed. Write dates as in 2026-03-05.`,
		);
	}
}
