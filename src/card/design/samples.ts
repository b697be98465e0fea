import { type Inputs, type ResolvedDesign, resolve } from "./resolve.js";
import type { Settings } from "./schema.js";

// Sample cards, which are resolved to find out which layers a design can have.

/** A card that has every text. */
export const SAMPLE_CONTENT: Omit<Inputs, "site"> = {
	has: () => true,
	lengthOf: () => 40,
	pictureOf: () => undefined,
	pageType: "page",
	direction: "ltr",
};

const SAMPLE_SITE: Inputs["site"] = {
	siteName: "Site",
	logo: "/logo.png",
	look: { theme: { accent: "#ff0000", headerBackground: "#000000" }, logo: "/logo.png" },
};

/** The keys that `adjust` may use. Some layers are there only for a site with a logo, or for a card that lacks a text. */
export function everyLayerKey(settings: Settings, full: ResolvedDesign): string[] {
	const withEverything = { ...SAMPLE_CONTENT, site: SAMPLE_SITE };
	const note: Inputs = { ...withEverything, has: (name) => name === "title", pageType: "note" };
	const leaves = [withEverything, note].flatMap((inputs) => {
		try {
			return resolve(settings, inputs, []).leaves;
		} catch {
			// The user's template need not work for a sample card.
			return [];
		}
	});
	return [...new Set([...full.leaves, ...leaves].map(({ key }) => key))];
}
