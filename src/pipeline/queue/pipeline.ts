import { existsSync } from "node:fs";
import path from "node:path";
import { AssetLibrary, type AssetPlaces } from "../../card/asset-library.js";
import type { DesignVariants } from "../../card/design/variants.js";
import { messageOf, ShareCardError, show } from "../../core/errors.js";
import { semaphore } from "../../core/semaphore.js";
import { Cache, CacheLocation } from "../cache/cache.js";
import { prune } from "../cache/prune.js";
import { Store } from "../cache/store.js";
import { Destination } from "../publish/destination.js";
import { fileNameFor } from "../publish/file-name.js";
import { PageLedger } from "../publish/page-ledger.js";
import type { ProgressOutput } from "../publish/progress.js";
import { errorText, type FlushReport, Notes, PREFIX } from "../publish/report.js";
import { TagTargets } from "../publish/tag-targets.js";
import { drawInBuild, type OnDemand } from "../signed-url/on-demand.js";
import { type Flush, type Outcome, writeCards } from "./flush.js";
import type { OutputSettings } from "./options.js";
import { RequestPlanner } from "./planner.js";
import { type CardRequest, type Origin, Queue } from "./queue.js";

export interface FlushOptions {
	/** The site's output folder, where there is a site. */
	siteOutput: string | undefined;
	/** Whether the build has rendered all that it will, so that its pages can be accounted for. */
	endsBuild: boolean;
	/** Whether every page has asked for its cards, so that any other card is unwanted. */
	complete: boolean;
	/** Whether a template is there, and is none of this build's. Its cards stay. */
	leavesOut(template: string): boolean;
	progress: ProgressOutput | undefined;
}

const NO_HEADS =
	"auto: no page has a <head> to put tags in, so none got a card. Give the pages a layout that has one.";

const UNCHECKED_TEMPLATE =
	"a filter cannot wait to see whether its template file needs the page's data. Use auto or shareCardMeta.";

const nameOf = ({ inputPath, url }: Origin): string => (url ? `${inputPath} (${url})` : `${inputPath}`);

/** One generator's cards, from request to file. Knows nothing of Eleventy. */
export class CardPipeline {
	readonly variants: DesignVariants;
	readonly destination: Destination;
	readonly cacheLocation: CacheLocation;
	readonly queue = new Queue();
	readonly pages = new PageLedger();
	targets = new TagTargets();
	/** By URL, from the latest flush of each card. */
	readonly outcomes = new Map<string, Outcome>();
	/** Counts the flushes, for those who show their results. */
	revision = 0;
	readonly onDemand: OnDemand | undefined;
	readonly settings: OutputSettings;
	readonly #places: AssetPlaces;
	/** All of the site's generators, this one too. */
	readonly #peers: readonly CardPipeline[];
	#library: AssetLibrary | undefined;
	#planner: RequestPlanner | undefined;
	#cachedUrls: Set<string> | undefined;
	#warnings = new Notes();
	#errors = new Notes();
	#refused = 0;
	readonly #inTurn = semaphore(1);

	constructor(
		variants: DesignVariants,
		settings: OutputSettings,
		places: AssetPlaces,
		peers: readonly CardPipeline[],
		onDemand?: OnDemand,
	) {
		this.onDemand = onDemand;
		this.variants = variants;
		this.destination = new Destination(settings);
		this.cacheLocation = new CacheLocation(settings.cacheFile);
		this.settings = settings;
		this.#places = places;
		this.#peers = peers;
	}

	get #assets(): AssetLibrary {
		this.#library ??= new AssetLibrary(this.#places, this.cacheLocation.savedAssets());
		return this.#library;
	}

	get planner(): RequestPlanner {
		this.#planner ??= new RequestPlanner(this.#assets.snapshot());
		return this.#planner;
	}

	/** To be awaited before a build asks for its first card. */
	hashDesigns(): Promise<void> | undefined {
		return this.onDemand?.hashDesigns(this.#assets);
	}

	placeOf({ furtherSize, full }: DesignVariants, slug: string): Pick<CardRequest, "file" | "url"> {
		const file = fileNameFor(slug, furtherSize, full.format);
		return { file, url: this.destination.urlOf(file) };
	}

	/** Throws for wrong texts. Nothing happens until the request is added. */
	describe(
		variants: DesignVariants,
		texts: unknown,
		slug: string,
		origin: Origin,
		unreadPage?: string,
	): CardRequest {
		const request = { slug, ...this.placeOf(variants, slug), variants, spec: variants.card(texts), origin };
		try {
			return { ...request, served: this.onDemand?.serve({ ...request, texts }, unreadPage) };
		} catch (error) {
			return { ...request, whyDrawn: messageOf(error) };
		}
	}

	/** The URL for a caller that cannot wait. To be asked for before the request is added. */
	urlNow(request: CardRequest): string {
		const hasFile = request.spec.design.leaves.some(({ layer }) => layer.type === "html" && layer.template);
		if (request.served && hasFile) drawInBuild(request, UNCHECKED_TEMPLATE);
		return request.served?.url ?? request.url;
	}

	add(request: CardRequest): void {
		const { slug, url, origin } = request;
		const displaced = this.queue.add(request);
		this.#log(`queued share-card for "${slug}"`);
		if (displaced) {
			const mend = "Pass page as the slug, which is unique to each URL.";
			this.warn(
				`${nameOf(displaced.origin)} and ${nameOf(origin)} ask for different cards under one slug, so both get the second. ${mend}`,
				slug,
			);
		}
		if (this.#peers.some((peer) => peer !== this && peer.queue.get(url))) {
			this.warn(
				`two generators write to the same file under ${show(this.destination.urlPrefix)}. Give each its own outputUrlPath.`,
				slug,
			);
		}
	}

	/** Said at the next flush, together with the other cards that it holds for. */
	warn(message: string, slug?: string): void {
		this.#warnings.add(message, slug);
	}

	/** For a card that could not even be queued. Reported at the flush, so that the others are still written. */
	refuse(error: unknown, slug?: string): void {
		this.#errors.add(messageOf(error), slug);
		this.#refused++;
	}

	isInCache(url: string): boolean {
		this.#cachedUrls ??= this.cacheLocation.cardUrls();
		return this.#cachedUrls.has(url);
	}

	/** Whether a card was written, or can be had from the handler. */
	hasDelivered(url: string): boolean {
		const outcome = this.outcomes.get(url);
		return (outcome?.written ?? outcome?.served) !== undefined;
	}

	get hasWork(): boolean {
		return this.queue.hasPending || !this.#errors.isEmpty;
	}

	/** Puts back into the site's output what tags name, and a tool that rebuilt it has dropped. */
	republish(siteOutput: string | undefined): void {
		// An output that is gone has been moved on purpose.
		if (!siteOutput || !existsSync(siteOutput)) return;
		this.targets.publishPictures(siteOutput);
		const folder = this.destination.folderIn(siteOutput);
		if (!folder) return;
		const store = new Store(this.cacheLocation.directory, [folder]);
		for (const { written } of this.outcomes.values()) {
			if (
				!written ||
				existsSync(path.join(folder, written.file)) ||
				store.restore(written.entry, written.file)
			)
				continue;
			throw new ShareCardError(
				"unwritable",
				`${PREFIX} another eleventy.after handler deleted ${written.entry.url} and its copy in the cache. Keep cacheFile outside the output folder.`,
			);
		}
	}

	startBuild(carryOver: (origin: Origin) => boolean): void {
		this.queue.startBuild(carryOver);
		for (const [url, verdict] of this.pages.verdicts)
			if (!carryOver(verdict)) this.pages.verdicts.delete(url);
		this.targets = new TagTargets();
		this.#planner = this.#cachedUrls = undefined;
		for (const url of this.outcomes.keys()) if (!this.queue.get(url)) this.outcomes.delete(url);
	}

	/** Forgets what a build asked for, when that build is to write nothing. Returns what was to be said of it. */
	discard(): Pick<Flush, "warnings" | "errors"> {
		this.queue.take();
		return this.#takeNotes();
	}

	/** Resolves once all that is queued is written. Flushes take turns. */
	flush(options: FlushOptions): Promise<FlushReport> {
		return this.#inTurn(() => this.#flush(options));
	}

	#log(message: string): void {
		if (this.settings.verbose) console.log(`${PREFIX} ${message}`);
	}

	#takeNotes(): Pick<Flush, "warnings" | "errors" | "tally"> {
		const notes = {
			warnings: this.#warnings,
			errors: this.#errors,
			tally: { drawn: 0, cached: 0, served: 0, failed: this.#refused, pruned: 0 },
		};
		[this.#warnings, this.#errors, this.#refused] = [new Notes(), new Notes(), 0];
		return notes;
	}

	/** Throws even without `failOnError`, as a page would point to nothing. */
	#keepTagsTrue(siteOutput: string | undefined, errors: Notes): void {
		try {
			this.targets.retractUnwritten((url) => this.hasDelivered(url));
			if (siteOutput) this.targets.publishPictures(siteOutput);
		} catch (error) {
			errors.add(messageOf(error));
			throw new ShareCardError("cards-failed", errorText(errors));
		}
	}

	async #flush({ siteOutput, endsBuild, complete, leavesOut, progress }: FlushOptions): Promise<FlushReport> {
		const start = performance.now();
		const settings = this.settings;
		const requests = this.queue.take();
		const { warnings, errors, tally } = this.#takeNotes();
		const outputs = this.destination.directories(siteOutput);
		const remarks = new Notes();
		const mayPrune = settings.prune && complete;

		if (requests.length > 0 || mayPrune || this.#library?.fileInfo.unsaved) {
			const { planner } = this;
			this.#planner = undefined;
			const cache = new Cache(this.cacheLocation, outputs);
			if (cache.damaged)
				warnings.add(`${this.cacheLocation.file} is not a readable cache, so its cards are drawn again.`);
			await writeCards(requests, {
				...{ settings, cache, progress, tally, warnings, errors, remarks, planner, outputDir: outputs[0] },
				onDemand: this.onDemand,
				needsFile: (url) => this.queue.needsFile(url),
				log: (message) => this.#log(message),
				onOutcome: (request, outcome) => this.outcomes.set(request.url, outcome),
			});
			if (mayPrune && errors.isEmpty) {
				tally.pruned = prune(
					cache,
					this.destination,
					outputs,
					({ url, source }) =>
						this.#peers.some((peer) => peer.queue.needsFile(url)) ||
						(source !== undefined && leavesOut(source)),
				);
			}
			await cache.commit(this.#assets.fileInfo).catch((error: unknown) => errors.add(messageOf(error)));
		}
		if (endsBuild) this.#keepTagsTrue(siteOutput, errors);
		this.revision++;

		if (endsBuild && this.pages.hasNoHeads) warnings.add(NO_HEADS);
		const { counts, lines } = endsBuild ? this.pages.report() : { counts: undefined, lines: [] };
		return {
			...{ tally, warnings, errors, leftAlone: counts, remarks: [...lines, ...remarks.lines()] },
			...{ milliseconds: performance.now() - start, directory: outputs[0] },
		};
	}
}
