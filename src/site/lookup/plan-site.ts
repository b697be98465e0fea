import { assetAnswerers } from "../../assets/lookup.js";
import { digestOfData } from "../../core/fingerprint.js";
import type { TextEdit } from "../../core/text-edits.js";
import { type Answerers, stillHold, Trace } from "../../core/trace.js";
import { designKey, planKey } from "../../pipeline/lookup/key.js";
import type { CardQueue } from "../../pipeline/queue/queue.js";
import { type CardRequest, followsSite, formatOf } from "../../pipeline/queue/request.js";
import type { PageStatus } from "../../pipeline/report/page-statuses.js";
import type { PlannedPage, TagPlace } from "../flow.js";
import { probeAnswerers } from "../probes.js";
import { type Look, muted, type Site } from "../site.js";
import { lookKey } from "../site-look.js";
import type { ReadSite } from "./read-site.js";
import type { StoredPlan } from "./store.js";
import { loadFlow, type WrittenPage } from "./written-pages.js";

export interface PageToPlan extends WrittenPage {
	asked: TagPlace[];
}

/** A page whose cards are queued. */
export interface QueuedPage {
	/** Whether a route or its data turns its card off. */
	isOff: boolean;
	/** Call this after the flush, for the edits that give the page its tags. */
	edits(): Promise<TextEdit[]>;
}

/** The hash of a card that is in place, and has no fault. */
function writtenHash(queue: CardQueue, url: string): string | undefined {
	const { written, error, fontAdvice } = queue.outcomeOf(url) ?? {};
	return error || fontAdvice ? undefined : written?.entry.hash;
}

/** Returns `undefined` for a card whose page must be planned in every build, such as an HTML card. */
function storedCard(queue: CardQueue, request: CardRequest): StoredPlan["cards"][number] | undefined {
	const { slug, file, url, origin, variants, isForTags } = request;
	const [key, hash] = [planKey(request), writtenHash(queue, url)];
	if (!key || !hash || !isForTags || queue.get(url) !== request) return undefined;
	const look = followsSite(request) ? lookKey(variants.site.look) : undefined;
	return { slug, file, url, origin, format: formatOf(request), key, look, hash };
}

/** The tags make up half of a stored page's size, so they are stored only in its edits, and not in its status too. */
const withTags = (status: PageStatus, tags = ""): PageStatus =>
	status.shown ? { ...status, shown: { ...status.shown, tags } } : status;

/** A view of the site that records the dependencies and warnings of one page's plan. */
function traced(site: Site, trace: Trace, warnings: StoredPlan["warnings"]): Site {
	const { reporter } = site;
	return {
		...site,
		trace,
		reporter: {
			pages: reporter.pages,
			log: (message) => reporter.log(message),
			remark: (line) => reporter.remark(line),
			fail: (error, slug) => reporter.fail(error, slug),
			warn(message, slug) {
				warnings.push([message, slug ?? null]);
				reporter.warn(message, slug);
			},
		},
	};
}

/** The last steps of the flow, from a page's facts to its tags. They are skipped for a page whose inputs are as they were. */
export class SitePlanner {
	readonly #site: Site;
	readonly #read: ReadSite;
	/** The digest of what all pages' plans depend on, or "" if every page must be planned. */
	readonly #key: string;
	readonly #answerers: Answerers;

	constructor(site: Site, read: ReadSite) {
		this.#site = site;
		this.#read = read;
		const { variants, onDemand, settings } = site.pipeline.config;
		// Only planning can sign a URL, or say where each text came from.
		const isStored = read.profileKey && !onDemand && !settings.verbose && designKey(variants);
		this.#key = isStored ? digestOfData([{ ...site.settings, onCard: undefined }, read.profileKey]) : "";
		this.#answerers = {
			...probeAnswerers(site),
			picture: (...args) => assetAnswerers(site.pipeline.build.assets).picture?.(...args) ?? "",
			look: async () => lookKey(await read.look.get()),
		};
	}

	/** Queues a page's cards. Pages must take turns, in the same order in every build, as one may show another's card. */
	async queue(page: PageToPlan): Promise<QueuedPage> {
		const key = this.#key && page.asked.length > 0 ? digestOfData([this.#key, page.asked]) : this.#key;
		const stored = this.#read.pages.storedPlanOf(page);
		const isValid = key && stored?.key === key && (await stillHold(stored.dependencies, this.#answerers));
		return isValid ? this.#restore(page, stored) : this.#planAndStore(page, key);
	}

	async #plan(site: Site, each: PageToPlan, look: Pick<Look, "get">): Promise<PlannedPage> {
		const { page, rendered } = await this.#read.pages.factsOf(each);
		// The user's functions get the page's own data, and not a view of it.
		const given = { page: site.trace ? page : each.page, rendered, asked: each.asked };
		return (await loadFlow()).planPage(site, given, this.#read.profile, look);
	}

	async #planAndStore(page: PageToPlan, key: string): Promise<QueuedPage> {
		const { queue } = this.#site.pipeline;
		const [trace, warnings] = [new Trace(), [] as StoredPlan["warnings"]];
		const site = key ? traced(this.#site, trace, warnings) : this.#site;
		const planned = await this.#plan(site, page, {
			get: () => trace.watch("look", [], this.#read.look.get(), lookKey),
		});
		for (const request of planned.requests) await queue.addDeferrable(request);
		const isOff = planned.places.every(({ plan }) => plan.reason === "off");

		const edits = async (): Promise<TextEdit[]> => {
			const { edits, hasFailed } = (await loadFlow()).editsFor(site, planned);
			const cards = planned.requests.flatMap((request) => storedCard(queue, request) ?? []);
			const [{ dependencies }, status] = [trace, site.reporter.pages.get(page.page.url)];
			if (key && dependencies && status && !hasFailed && cards.length === planned.requests.length)
				this.#read.pages.keepPlan(page, {
					key,
					dependencies,
					warnings,
					cards,
					edits,
					status: withTags(status),
					isOff,
				});
			return edits;
		};
		return { isOff, edits };
	}

	async #restore(page: PageToPlan, stored: StoredPlan): Promise<QueuedPage> {
		const site = this.#site;
		const { queue } = site.pipeline;
		let planned: Promise<PlannedPage> | undefined;
		const plan = (): Promise<PlannedPage> => {
			planned ??= this.#plan(muted(site), page, this.#read.look);
			return planned;
		};
		for (const [warning, slug] of stored.warnings) site.reporter.warn(warning, slug ?? undefined);
		for (const card of stored.cards) {
			const resolve = async (): Promise<CardRequest | undefined> =>
				(await plan()).requests.find(({ url }) => url === card.url);
			await queue.addDeferrable({ ...card, isForTags: true, resolve });
		}

		const edits = async (): Promise<TextEdit[]> => {
			// A font, a picture or the look has changed, and with it the hash in the tags.
			if (stored.cards.some(({ url, hash }) => writtenHash(queue, url) !== hash))
				return (await loadFlow()).editsFor(site, await plan()).edits;
			site.reporter.pages.set(
				page.page.url,
				withTags(stored.status, stored.edits.findLast(({ text }) => text)?.text.trimStart()),
			);
			this.#read.pages.keepPlan(page, stored);
			return stored.edits;
		};
		return { isOff: stored.isOff, edits };
	}
}
