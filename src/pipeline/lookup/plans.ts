import type { FontLibrary, FontUsage } from "../../assets/fonts/library.js";
import { digestOfFonts } from "../../assets/fonts/usage.js";
import { CardLookup, type StoredResults } from "../../assets/lookup.js";
import type { PipelineConfig } from "../options.js";
import { LookupFile } from "./file.js";

interface Saved {
	fonts: { usage: FontUsage; digest: string };
	cards: [url: string, StoredResults][];
}

/** What earlier builds planned for a generator's cards, so that a card whose inputs are the same is not planned again. */
export class StoredPlans {
	readonly #file: LookupFile<Saved>;
	readonly #byUrl: Map<string, StoredResults>;
	/** The fonts that the plans were made with. A new plan clears this until the end of its flush. */
	#fonts: Saved["fonts"] | undefined;
	#hasChanged = false;

	constructor(config: PipelineConfig) {
		this.#file = new LookupFile(config, "plans");
		const saved = this.#file.read();
		this.#byUrl = new Map(saved?.cards);
		this.#fonts = saved?.fonts;
	}

	/** Call this at the start of a flush. If any font has changed, appeared or gone, every card is planned again. */
	async checkFonts(library: FontLibrary): Promise<void> {
		const fonts = this.#fonts;
		if (!fonts || fonts.digest !== (await digestOfFonts(library, fonts.usage))) this.#byUrl.clear();
	}

	of(url: string): CardLookup {
		return new CardLookup(this.#byUrl.get(url));
	}

	keep(url: string, lookup: CardLookup): void {
		if (!lookup.hasChanged) return;
		this.#byUrl.set(url, lookup.used);
		this.#hasChanged = true;
		this.#fonts = undefined;
	}

	/** Call this at the end of a flush. By then `library.usage` covers the fonts that `checkFonts` checked, and those of the new plans. */
	async save(library: FontLibrary, isInUse: (url: string) => boolean): Promise<void> {
		if (!this.#hasChanged) return;
		this.#hasChanged = false;
		const { usage } = library;
		const digest = await digestOfFonts(library, usage);
		// Fonts that changed during the flush would be mistaken for those that the plans were made with.
		this.#fonts = library.isCurrent ? { usage, digest } : undefined;
		for (const url of this.#byUrl.keys()) if (!isInUse(url)) this.#byUrl.delete(url);
		if (this.#fonts) this.#file.save({ fonts: this.#fonts, cards: [...this.#byUrl] });
	}
}
