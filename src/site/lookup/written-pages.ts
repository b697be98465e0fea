import { digest } from "../../core/digest.js";
import type { PageFacts, Rendered } from "../profile/facts.js";
import type { Site, SitePage } from "../site.js";
import { DataReads } from "./data-reads.js";
import type { SiteFiles, StoredFacts, StoredPage, StoredPlan, StoredSite } from "./store.js";

/** A page that a build has written. */
export interface WrittenPage {
	page: SitePage;
	html: string;
}

/** What this build knows of a page. */
interface PageRecord extends StoredPage {
	/** From the last whole build. */
	before: StoredPage | undefined;
	/** Its facts, once they have been parsed or loaded. */
	json?: string;
	read?: Promise<PageFacts>;
}

const toJson = (rendered: Rendered | undefined): string =>
	JSON.stringify(
		rendered ? { ...rendered, head: { ...rendered.head, meta: [...rendered.head.meta] } } : null,
	);

function fromJson(json: string): Rendered | undefined {
	const rendered = JSON.parse(json) ?? undefined;
	if (rendered) rendered.head.meta = new Map(rendered.head.meta);
	return rendered;
}

let flowModule: Promise<typeof import("../flow.js")> | undefined;

/** The rest of the flow, which a build loads only for a page that it cannot look up. */
export function loadFlow(): Promise<typeof import("../flow.js")> {
	flowModule ??= import("../flow.js");
	return flowModule;
}

/** Compares a build's pages with those of the last full build, and parses only those that have changed. */
export class WrittenPages {
	readonly before: StoredSite | undefined;
	readonly #site: Site;
	readonly #files: SiteFiles | undefined;
	readonly #reads: DataReads;
	readonly #records = new Map<WrittenPage, PageRecord>();
	#storedFacts: StoredFacts | undefined;
	#hasNewFacts = false;

	/** Without `files`, every page counts as new, and nothing is saved. */
	constructor(site: Site, pages: WrittenPage[], files: SiteFiles | undefined) {
		this.#site = site;
		this.#files = files;
		this.before = files?.site.read();
		this.#reads = new DataReads(this.before?.reads);
		const byUrl = new Map(this.before?.pages);
		for (const each of pages) {
			const [html, data] = files ? [digest(each.html), this.#reads.digestOf(each.page)] : ["", ""];
			const before = byUrl.get(each.page.url);
			const isSame = data && data === before?.data && html === before.html;
			this.#records.set(each, { html, data, facts: isSame ? before.facts : "", before });
		}
	}

	/** Parses the pages that have changed. Their facts may be the same even so, as when only a footer has the build's time. */
	async compare(): Promise<void> {
		for (const [each, record] of this.#records) if (!record.facts) await this.#parse(each, record);
	}

	/** Whether a page's facts, and the parts of its data that are read, are unchanged. */
	isSame(page: WrittenPage): boolean {
		const { data, facts, before } = this.#recordOf(page);
		return data !== "" && data === before?.data && facts === before.facts;
	}

	get areAllSame(): boolean {
		return (
			this.#records.size === this.before?.pages.length &&
			[...this.#records.keys()].every((each) => this.isSame(each))
		);
	}

	/** A page's facts, with a view of its data that notes what is read. */
	factsOf(each: WrittenPage): Promise<PageFacts> {
		const record = this.#recordOf(each);
		const read = async (): Promise<PageFacts> => {
			if (!record.json) this.#storedFacts ??= this.#files?.facts.read() ?? {};
			record.json ??= this.#storedFacts?.[record.facts] ?? (await this.#parse(each, record));
			return { page: this.#watched(each.page), rendered: fromJson(record.json) };
		};
		record.read ??= read();
		return record.read;
	}

	storedPlanOf(page: WrittenPage): StoredPlan | undefined {
		return this.isSame(page) ? this.#recordOf(page).before?.plan : undefined;
	}

	keepPlan(page: WrittenPage, plan: StoredPlan): void {
		const record = this.#recordOf(page);
		if (record.data) record.plan = plan;
	}

	/** Writes the files if they have changed. */
	save(survey: Pick<StoredSite, "profile" | "sample">): void {
		if (!this.#files) return;
		const [records, reads] = [[...this.#records], this.#reads];
		if (reads.revision > 0) for (const [{ page }, record] of records) record.data = reads.digestOf(page);
		const isAsStored = ({ html, data, facts, plan, before }: PageRecord): boolean =>
			html === before?.html && data === before.data && facts === before.facts && plan === before.plan;
		const { profile, sample, pages } = this.before ?? {};
		const isSurveySame =
			survey.profile === profile && survey.sample === sample && records.length === pages?.length;
		if (!isSurveySame || reads.revision > 0 || !records.every(([, record]) => isAsStored(record)))
			this.#files.site.save({
				...survey,
				reads: reads.reads,
				pages: records.map(([{ page }, { html, data, facts, plan }]) => [
					page.url,
					{ html, data, facts, plan },
				]),
			});
		if (this.#hasNewFacts && records.every(([, { json }]) => json))
			this.#files.facts.save(Object.fromEntries(records.map(([, { facts, json }]) => [facts, json])));
	}

	async #parse({ page, html }: WrittenPage, record: PageRecord): Promise<string> {
		const { parsePage } = await loadFlow();
		// An unchanged page is parsed only if its stored facts are gone.
		const wereLost = record.facts !== "";
		record.json = toJson(parsePage(this.#watched(page), html, this.#site.urls));
		record.facts = digest(record.json);
		this.#hasNewFacts ||= wereLost || record.facts !== record.before?.facts;
		return record.json;
	}

	#watched(page: SitePage): SitePage {
		return this.#files ? this.#reads.watch(page) : page;
	}

	#recordOf(page: WrittenPage): PageRecord {
		return this.#records.get(page) as PageRecord;
	}
}
