import path from "node:path";
import type { DesignVariants } from "../../card/design/variants.js";
import { fileNameFor } from "./file-name.js";

const decoded = (text: string): string =>
	text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());

/** Where a generator's cards are on the web and on disk. */
export class Destination {
	/** Percent-encoded, with no trailing slash. */
	readonly urlPrefix: string;
	readonly outputDir: string | undefined;
	readonly #isOnSite: boolean;
	readonly #folders: string[];

	constructor({ outputDir, outputUrlPath }: { outputDir?: string | undefined; outputUrlPath: string }) {
		const url = new URL(outputUrlPath, "https://site.invalid/");
		this.#isOnSite = url.hostname === "site.invalid";
		const origin = outputUrlPath.startsWith("//") ? `//${url.host}` : url.origin;
		this.urlPrefix = (this.#isOnSite ? "" : origin) + url.pathname.replace(/\/+$/, "");
		this.outputDir = outputDir && path.resolve(outputDir);
		this.#folders = url.pathname.split("/").map((segment) => decoded(segment).replace(/[\\/]/g, "-"));
	}

	urlOf(file: string): string {
		return `${this.urlPrefix}/${file}`;
	}

	placeOf(slug: string, { furtherSize, full }: DesignVariants): { file: string; url: string } {
		const file = fileNameFor(slug, furtherSize, full.format);
		return { file, url: this.urlOf(file) };
	}

	/** The folder of the site's output that the cards' URLs point to, or `undefined` if they point to a CDN. */
	folderIn(siteOutput: string): string | undefined {
		return this.#isOnSite ? path.resolve(siteOutput, ...this.#folders) : undefined;
	}

	/**
	 * The folders that get each card, `outputDir` first. Passthrough copy has ended by the time that cards are drawn, so
	 * they are also written straight into the site's output.
	 */
	directories(siteOutput: string | undefined): [string, ...string[]] {
		const inSite = path.resolve(siteOutput ?? "_site", ...this.#folders);
		if (!this.outputDir) return [inSite];
		return siteOutput && this.#isOnSite && inSite !== this.outputDir
			? [this.outputDir, inSite]
			: [this.outputDir];
	}
}
