import type { SiteLook } from "../../card/brand.js";
import { PLAIN_LOOK } from "../../card/design/theme.js";
import { digest } from "../../core/digest.js";
import { messageOf } from "../../core/errors.js";
import { listSome } from "../../pipeline/report/messages.js";
import { localIcons, themeColors } from "../brand.js";
import type { PageFacts } from "../profile/facts.js";
import type { SiteProfile } from "../profile/profile.js";
import type { BuildExtent, Site } from "../site.js";
import { type ComposedLook, composeLook } from "./compose.js";
import { describeLook, fontAdvice } from "./describe.js";
import { readManifest } from "./logo.js";
import { majorityOf, type ReadablePage, samplePages, toSample } from "./sample.js";
import { loadLook, type StoredLook, type StoredStyles, saveLook } from "./store.js";
import type { PageStyles, ReadFile } from "./styles.js";

export interface LookSources extends BuildExtent {
	pages: (PageFacts & Pick<ReadablePage, "readHtml">)[];
	profile: SiteProfile;
	readFile: ReadFile;
}

const digestOfText = (text: string | undefined): string => (text === undefined ? "" : digest(text));

function lettersIn(pages: ReadablePage[]): string {
	const texts = pages.map(
		({ rendered: { head, body } }) => head.title + head.meta.get("description") + body.paragraphs[0],
	);
	return [...new Set(texts.join("").match(/[^\P{L}a-zA-Z]/gu))].sort().join("");
}

/** Reads a site's look for one build. It parses CSS only if a sampled page or one of its files has changed. */
export class LookReader {
	readonly #site: Site;
	readonly #sources: LookSources;
	#stored: StoredLook | undefined;
	/** Whether a file differed from the stored styles before the site's own steps had run. */
	#wasStale: boolean | undefined;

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
			this.#site.reporter.warn(
				`the site's look cannot be read, so its cards are black on white. ${messageOf(error)}`,
			);
			return PLAIN_LOOK;
		}
	}

	async #read(mayChange: boolean): Promise<SiteLook> {
		const { isWhole, isDry, profile, readFile } = this.#sources;
		const pages = this.#sources.pages.filter((each): each is ReadablePage => each.rendered !== undefined);
		const { urls, pipeline } = this.#site;
		const before = this.#stored;
		const { ordinary, home } = samplePages(pages, profile);
		const sampled = [...ordinary, ...home].map((each) => toSample(each, urls, profile));
		const sampleDigest = digest(JSON.stringify(sampled.map(({ url, html }) => [url, html])));
		const files = Object.entries(before?.styles.files ?? {}).map(([file, was]) => ({
			was,
			now: digestOfText(readFile(file)),
		}));
		const hasSameFiles = files.every(({ was, now }) => was === now);
		// Until the site's own steps have run, the last build's styles are a better guess than CSS that is absent or raw.
		const isUnfinished =
			(mayChange || isDry) &&
			!hasSameFiles &&
			(before?.isCssLate || files.some(({ was, now }) => was && !now));
		const isCurrent = hasSameFiles && before?.styles.sampleDigest === sampleDigest;
		const styles =
			before && (!isWhole || isUnfinished || isCurrent)
				? before.styles
				: await this.#readStyles(ordinary, home, sampleDigest);
		const [main, ...others] = styles.pages;
		if (!main) return PLAIN_LOOK;

		const letters = before && !isWhole ? before.letters : lettersIn(pages);
		const manifestPath = styles.pages.find(({ manifest }) => manifest)?.manifest;
		const composed = await composeLook(
			{
				...styles,
				pages: [main, ...others],
				manifest: readManifest(manifestPath, readFile, urls),
				letters: () => Array.from(letters, (letter) => letter.codePointAt(0) ?? 0),
				needsUrls: pipeline.config.onDemand !== undefined,
			},
			pipeline.build.assets,
		);
		const isSecondReading = this.#wasStale !== undefined;
		const isCssLate = isSecondReading
			? this.#wasStale || !hasSameFiles
			: mayChange && Boolean(before?.isCssLate);
		this.#wasStale = Boolean(isUnfinished);
		const announced = mayChange ? (before?.announced ?? "") : this.#announce(composed, main);
		this.#stored = { styles, letters, isCssLate, announced };
		if (!mayChange && isWhole && !isDry) this.#save(this.#stored);
		return composed.look;
	}

	async #readStyles(
		ordinary: ReadablePage[],
		home: ReadablePage[],
		sampleDigest: string,
	): Promise<StoredStyles> {
		const { urls } = this.#site;
		const { readPageStyles } = await import("./css/page-styles.js");
		const files: StoredStyles["files"] = {};
		const readFile: ReadFile = (file) => {
			const text = this.#sources.readFile(file);
			files[file] = digestOfText(text);
			return text;
		};
		const errors: unknown[] = [];
		const stylesOf = async (pages: ReadablePage[]): Promise<PageStyles[]> => {
			const styles: PageStyles[] = [];
			for (const page of pages)
				await readPageStyles(toSample(page, urls, this.#sources.profile), readFile).then(
					(each) => styles.push(each),
					(error) => errors.push(error),
				);
			return styles;
		};
		const pages = [...majorityOf(await stylesOf(ordinary)), ...(await stylesOf(home))];
		if (pages.length === 0 && errors.length > 0) throw errors[0];
		const heads = [...home, ...ordinary];
		const icons = heads.flatMap(({ page, rendered }) => localIcons(rendered.head, page.url, urls));
		const colors = heads.flatMap(({ rendered }) => themeColors(rendered.head) ?? []);
		return { pages, icons: [...new Set(icons)], themeColors: [...new Set(colors)], sampleDigest, files };
	}

	/** Says what is amiss in every build, and what was found only if it is new. Returns the digest of that. */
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
			for (const line of [describeLook(composed, main), ...fontAdvice(composed)]) reporter.remark(line);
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
