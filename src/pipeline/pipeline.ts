import { AssetLibrary, type AssetPlaces } from "../card/asset-library.js";
import type { DesignVariants } from "../card/design/variants.js";
import { semaphore } from "../core/semaphore.js";
import { keepingBrowser } from "../html/browser/shared-browser.js";
import type { Origin } from "../html/template-files.js";
import { Build } from "./build.js";
import { CacheLocation } from "./cache/cache.js";
import { type FlushOptions, flush, planOnly } from "./flush.js";
import { StoredPlans } from "./lookup/plans.js";
import type { OutputSettings, PipelineConfig } from "./options.js";
import { Destination } from "./publish/destination.js";
import { CardQueue } from "./queue/queue.js";
import type { FlushReport, Report } from "./report/print.js";
import { Reporter } from "./report/reporter.js";
import type { OnDemand } from "./signed-url/on-demand.js";

/** Takes one generator's cards from request to file. It only ties its parts together, and knows nothing of Eleventy. */
export class CardPipeline {
	readonly config: PipelineConfig;
	readonly queue: CardQueue;
	readonly reporter: Reporter;
	build: Build;
	/** Counts the flushes, so that the preview can tell when to load again. */
	revision = 0;
	/** True from the start of a build until its flush has ended. The queue then holds only some of the site's cards. */
	isBuilding = false;
	readonly #places: AssetPlaces;
	readonly #inTurn = semaphore(1);
	#library: AssetLibrary | undefined;
	#plans: StoredPlans | undefined;

	/** `peers` is the list of all the site's pipelines, which the caller adds this one to. */
	constructor(
		variants: DesignVariants,
		settings: OutputSettings,
		places: AssetPlaces,
		peers: readonly CardPipeline[],
		onDemand?: OnDemand,
	) {
		const destination = new Destination(settings);
		this.config = {
			variants,
			settings,
			destination,
			cacheLocation: new CacheLocation(settings.cacheFile),
			onDemand,
		};
		this.reporter = new Reporter(settings.verbose);
		this.queue = new CardQueue(this.reporter, destination.urlPrefix, () => peers.map(({ queue }) => queue));
		this.#places = places;
		this.build = this.#newBuild();
	}

	/** `carryOver` picks the pages that this build will not render again, whose cards stay queued. */
	startBuild(carryOver: (origin: Origin) => boolean): void {
		this.queue.startBuild(carryOver);
		this.reporter.pages.keepOnly(carryOver);
		this.build = this.#newBuild();
		this.isBuilding = true;
	}

	/** With `onDemand`, this must be awaited before a build asks for its first card. */
	hashDesigns(): Promise<void> | undefined {
		return this.config.onDemand?.hashDesigns(this.#openLibrary());
	}

	/** Resolves once all that is queued is written. One flush runs at a time. */
	flush(options: FlushOptions): Promise<FlushReport> {
		const saved = {
			fileInfo: () => this.#library?.fileInfo,
			storedPlans: () => {
				this.#plans ??= new StoredPlans(this.config);
				return this.#plans;
			},
		};
		return this.#emptyQueue(() => flush(this, saved, options));
	}

	/** Like `flush`, but for a dry run. Unless it is told otherwise, it plans only the cards whose tags need their hash. */
	planOnly(which: "for tags" | "all" = "for tags"): Promise<Report> {
		return this.#emptyQueue(() => planOnly(this, which));
	}

	#emptyQueue<Result>(work: () => Promise<Result>): Promise<Result> {
		return this.#inTurn(() =>
			keepingBrowser(work).finally(() => {
				this.revision++;
				this.isBuilding = false;
			}),
		);
	}

	#newBuild(): Build {
		return new Build(() => this.#openLibrary(), this.config.cacheLocation);
	}

	/** The library reads the cache's folder, so a site that asks for no card never opens it. */
	#openLibrary(): AssetLibrary {
		this.#library ??= new AssetLibrary(this.#places, this.config.cacheLocation.savedAssets());
		return this.#library;
	}
}
