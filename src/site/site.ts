import type { SiteLook } from "../card/brand.js";
import type { Trace } from "../core/trace.js";
import type { CardPipeline } from "../pipeline/pipeline.js";
import type { CardRequest } from "../pipeline/queue/request.js";
import { Reporter } from "../pipeline/report/reporter.js";
import type { SiteSettings } from "./options.js";
import { type SiteUrls, slugOfUrl } from "./urls.js";

// What an adapter tells this folder about a site. Nothing here knows which generator made the site.

/** A site's generators, and where its files are. */
export interface SiteCards {
	pipelines: readonly CardPipeline[];
	/** The files that a URL of the site, such as `/img/a.jpg`, may stand for. */
	filesAt(url: string): string[];
	/** The site's source files whose paths end in `name`. */
	filesNamed?(name: string): string[];
	outputFolder(): string | undefined;
}

/** The site's look in one build. */
export interface Look {
	get(): Promise<SiteLook>;
	/** Returns a copy of the request with this look, or the request itself if it has the look already. */
	applyTo(request: CardRequest): Promise<CardRequest>;
}

export interface Site extends SiteCards {
	/** The pipeline that draws the pages' own cards. */
	pipeline: CardPipeline;
	/** That pipeline's reporter. */
	reporter: Pick<Reporter, "pages" | "log" | "warn" | "remark" | "fail">;
	settings: SiteSettings;
	urls: SiteUrls;
	/** Set while one page is planned, to note what its plan depends on. */
	trace?: Trace;
	/** For the editor: the look of the last build's pages, even if no card needed it. Reading it stores and reports nothing. */
	lastLook?: () => Promise<Look>;
}

/** The same site, for work whose warnings must not turn up in the next build's report. */
export const muted = (site: Site): Site => ({ ...site, reporter: new Reporter(false) });

/** Gives a request the site's look if it needs that, as the end of a build would. */
export async function inLastLook({ lastLook }: Site, request: CardRequest): Promise<CardRequest> {
	return lastLook && request.spec.design.followsSite ? (await lastLook()).applyTo(request) : request;
}

export interface BuildExtent {
	/** Whether the pages are all that the site has. */
	isWhole: boolean;
	isDry: boolean;
	/** Whether the site has steps of its own that run after ours, and may write CSS. */
	hasLaterSteps: boolean;
}

export interface SitePage {
	url: string;
	inputPath?: string | undefined;
	outputPath?: string | undefined;
	/** The page's front matter, and the data that it inherits. */
	data: Record<string, unknown>;
	/** The date that the author gave the page, as a Date or as ISO text. */
	date?: Date | string | undefined;
	/** The page's front matter as it was typed. The first use reads its file. */
	readonly frontMatter?: string;
	/** The page's own source, without its layout. */
	source?: string | undefined;
	/** The date that the generator made up from the page's file, which the layout may print. It changes with each clone. */
	fileDate?: Date | undefined;
	/** The `og:image` that an earlier run of `share-card site` replaced. */
	replacedImage?: string | undefined;
	/** Replaces the slug that the page's URL would give. */
	slug?: string | undefined;
}

export const slugOfPage = ({ slug, url }: SitePage): string => slug ?? slugOfUrl(url);

/** The text of the file that a visitor gets for a path of the site. */
export type ReadFile = (path: string) => string | undefined;
