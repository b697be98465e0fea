import { type Answerers, type Dependency, stillHold, Trace } from "../core/trace.js";
import { answerOfFile, type LinkedFiles } from "./linked.js";
import type { Pictures } from "./pictures.js";

/** The loaders of pictures and stylesheets in one asset snapshot. */
export interface LinkedAssets {
	pictures: Pictures;
	files: LinkedFiles;
}

/** The results of a card's planning, by the digest of their inputs. Each is plain data. */
export type StoredResults = Record<string, { dependencies: Dependency[]; result: unknown } | undefined>;

/** Answers the questions that `Pictures` and `LinkedFiles` note in a trace. A snapshot opens each file only once. */
export const assetAnswerers = ({ pictures, files }: LinkedAssets): Answerers => ({
	picture: async (...args: Parameters<typeof pictures.open>) => (await pictures.open(...args)).digest,
	file: async (...args: Parameters<typeof files.open>) => answerOfFile(await files.open(...args)),
});

/** A view of a snapshot that notes each picture and file that is opened. Fonts are checked for a whole build at once. */
export const tracedAssets = <Assets extends LinkedAssets>(assets: Assets, trace: Trace): Assets => ({
	...assets,
	pictures: assets.pictures.tracedBy(trace),
	files: assets.files.tracedBy(trace),
});

/** The planning results that earlier builds stored for one card. */
export class CardLookup {
	/** The results that this build reused or added. Only these are saved for the next build. */
	readonly used: StoredResults = {};
	readonly #stored: StoredResults;

	constructor(stored: StoredResults = {}) {
		this.#stored = stored;
	}

	get hasChanged(): boolean {
		return Object.entries(this.used).some(([key, entry]) => entry !== this.#stored[key]);
	}

	/** The result for these inputs, if the pictures and files that it was made from are still the same. */
	async find<Result>(key: string, assets: LinkedAssets): Promise<Result | undefined> {
		const entry = this.#stored[key];
		if (!entry || !(await stillHold(entry.dependencies, assetAnswerers(assets)))) return undefined;
		this.used[key] = entry;
		return entry.result as Result;
	}

	store(key: string, result: unknown, { dependencies }: Trace): void {
		if (dependencies) this.used[key] = { dependencies, result };
	}

	/** Finds a result, or else makes and stores it. `make` must open files only through the assets that it is given. */
	async remember<Assets extends LinkedAssets, Result>(
		key: string,
		assets: Assets,
		make: (traced: Assets) => Promise<Result>,
	): Promise<Result> {
		const found = await this.find<Result>(key, assets);
		if (found) return found;
		const trace = new Trace();
		const result = await make(tracedAssets(assets, trace));
		this.store(key, result, trace);
		return result;
	}
}
