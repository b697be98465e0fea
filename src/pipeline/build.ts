import type { AssetLibrary } from "../card/asset-library.js";
import type { Assets } from "../card/layers/kind.js";
import type { CacheLocation } from "./cache/cache.js";
import { LateStylesheets } from "./late-stylesheets.js";
import { LinkedPictures } from "./publish/linked-pictures.js";
import { RequestPlanner } from "./queue/planner.js";

/** The state of one build. The next build gets a new object, so nothing here can go stale. */
export class Build {
	readonly linkedPictures = new LinkedPictures();
	readonly lateStylesheets = new LateStylesheets(() => this.#library().fileInfo);
	readonly #library: () => AssetLibrary;
	readonly #cacheLocation: CacheLocation;
	#planner: RequestPlanner | undefined;
	#cachedUrls: Set<string> | undefined;

	constructor(library: () => AssetLibrary, cacheLocation: CacheLocation) {
		this.#library = library;
		this.#cacheLocation = cacheLocation;
	}

	get planner(): RequestPlanner {
		this.#planner ??= new RequestPlanner(this.#library().snapshot());
		return this.#planner;
	}

	/** The fonts, pictures and templates as this build first saw them. */
	get assets(): Assets {
		return this.planner.assets;
	}

	/** Hands the plans over to a flush. Later plans, such as the preview's, get a new snapshot of the files. */
	takePlanner(): RequestPlanner {
		const { planner } = this;
		this.#planner = undefined;
		return planner;
	}

	/** Whether an earlier build wrote a card to this URL. */
	isInCache(url: string): boolean {
		this.#cachedUrls ??= this.#cacheLocation.cardUrls();
		return this.#cachedUrls.has(url);
	}
}
