import type { SiteLook } from "../../card/brand.js";
import { PLAIN_LOOK } from "../../card/design/theme.js";
import { digest } from "../../core/digest.js";
import { messageOf } from "../../core/errors.js";
import { withEmptyComments } from "../../html/comments.js";
import { listSome } from "../../pipeline/report/messages.js";
import type { SiteProfile } from "../profile/profile.js";
import type { BuildExtent, ReadFile, Site } from "../site.js";
import { type ComposedLook, composeLook, type LookInputs } from "./compose.js";
import { describeLook, fontPackageAdvice } from "./describe.js";
import { readManifest } from "./logo.js";
import { htmlOf, type LookSample, type ReadablePage, sampleSite, toSample } from "./sample.js";
import { compareFiles, readSiteStyles } from "./site-styles.js";
import { loadLook, type StoredLook, saveLook } from "./store.js";
import type { PageStyles, SamplePage } from "./styles.js";

export interface LookSources extends BuildExtent {
	pages: ReadablePage[];
	profile: SiteProfile;
	readFile: ReadFile;
	/** Given if it is known from an earlier build. Otherwise the reader fills it in, which takes the facts of every page. */
	sample?: LookSample | undefined;
}

/** Reads a site's look for one build. It parses CSS only if a sampled page or one of its files has changed. */
export class LookReader {
	readonly #site: Site;
	readonly #sources: LookSources;
	#stored: StoredLook | undefined;
	#hasRead = false;

	constructor(site: Site, sources: LookSources) {
		this.#site = site;
		this.#sources = sources;
		this.#stored = loadLook(site.pipeline.config.cacheLocation);
	}

	/** If `mayChange`, the site has steps still to run that may write CSS, and this must be called again after them. */
	async read(mayChange: boolean): Promise<SiteLook> {
		try {
			return await this.#read(mayChange);
		} catch (error) {
			const warning = `the site's look cannot be read, so its cards are black on white. ${messageOf(error)}`;
			if (!mayChange) this.#site.reporter.warn(warning);
			return PLAIN_LOOK;
		}
	}

	async #read(mayChange: boolean): Promise<SiteLook> {
		const { isWhole, isDry, readFile } = this.#sources;
		const { urls, pipeline, settings } = this.#site;
		const before = this.#stored;
		const { styles, isCssLate } = await this.#currentStyles(mayChange);
		const [main, ...others] = styles.pages;
		if (!main) {
			// With `auto`, the build already says that no page has a head.
			if (isWhole && !settings.auto) throw new Error("No page has a <head>.");
			return PLAIN_LOOK;
		}

		const letters = before && !isWhole ? before.letters : (await this.#sample()).letters;
		const inputs: LookInputs = {
			...styles,
			pages: [main, ...others],
			manifest: readManifest(styles.pages.find(({ manifest }) => manifest)?.manifest, readFile, urls),
			letters: Array.from(letters, (letter) => letter.codePointAt(0) ?? 0),
			needsUrls: pipeline.config.onDemand !== undefined,
		};
		const composed = await composeLook(inputs, pipeline.build.assets);
		const announced = mayChange ? (before?.announced ?? "") : this.#announce(composed, main);
		this.#stored = { styles, letters, isCssLate, announced };
		if (!mayChange && isWhole && !isDry) this.#save(this.#stored);
		return composed.look;
	}

	/** Returns the stored styles if they are still valid, or if the site's CSS is not ready yet. Otherwise it parses the CSS. */
	async #currentStyles(mayChange: boolean): Promise<Pick<StoredLook, "styles" | "isCssLate">> {
		const { isWhole, isDry, pages, profile, readFile } = this.#sources;
		const stored = this.#stored;
		const isSecondReading = this.#hasRead;
		this.#hasRead = true;
		if (stored && !isWhole) return stored;

		const files = stored ? compareFiles(stored.styles, readFile) : "changed";
		// Until the site's own steps have run, the last build's styles are a better guess than CSS that is absent or raw.
		const isUnfinished = files === "gone" || (files === "changed" && stored?.isCssLate);
		if (stored && (mayChange || isDry) && isUnfinished) return { ...stored, isCssLate: true };

		const { icons, themeColors, ...urls } = await this.#sample();
		const [ordinary = [], home = []] = [urls.ordinary, urls.home].map((chosen) =>
			chosen.flatMap((url) => pages.find(({ page }) => page.url === url) ?? []),
		);
		const sampleDigest = digest(
			JSON.stringify([...ordinary, ...home].map((each) => [each.page.url, withEmptyComments(htmlOf(each))])),
		);
		if (stored && files === "same" && stored.styles.sampleDigest === sampleDigest) return stored;

		const isCssLate = isSecondReading ? files !== "same" : mayChange && Boolean(stored?.isCssLate);
		const read = (chosen: ReadablePage[]): Promise<SamplePage[]> =>
			Promise.all(chosen.map((each) => toSample(each, this.#site.urls, profile)));
		const sample = {
			ordinary: await read(ordinary),
			home: await read(home),
			icons,
			themeColors,
			sampleDigest,
		};
		return { styles: await readSiteStyles(sample, readFile), isCssLate };
	}

	async #sample(): Promise<LookSample> {
		const sources = this.#sources;
		sources.sample ??= await sampleSite(sources.pages, sources.profile, this.#site.urls);
		return sources.sample;
	}

	/** Warns of faults in every build, but describes the look only if it has changed. Returns the look's digest. */
	#announce(composed: ComposedLook, main: PageStyles): string {
		const { reporter } = this.#site;
		const { missing } = main.stylesheets;
		if (missing.length > 0)
			reporter.warn(
				`the site's look is read without ${listSome(missing)}, as the build wrote no such stylesheet. Write it before the build or in eleventy.after, or give a theme.`,
			);
		if (composed.logoFault)
			reporter.warn(
				`the site's icon is left out. ${composed.logoFault} Or set logo, to a picture or to false.`,
			);
		const found = digest(JSON.stringify([composed.look, composed.fonts]));
		if (found !== this.#stored?.announced)
			for (const line of [describeLook(composed, main), ...fontPackageAdvice(composed)])
				reporter.remark(line);
		return found;
	}

	#save(stored: StoredLook): void {
		try {
			saveLook(this.#site.pipeline.config.cacheLocation, stored);
		} catch (error) {
			this.#site.reporter.warn(messageOf(error));
		}
	}
}
