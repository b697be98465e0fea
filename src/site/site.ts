import type { CardPipeline } from "../pipeline/pipeline.js";
import type { Reporter } from "../pipeline/report/reporter.js";
import type { SiteSettings } from "./options.js";
import type { SiteUrls } from "./urls.js";

// What a way in tells this folder. Nothing here knows which generator made the site.

/** A site's generators, and where its files are. */
export interface SiteCards {
	pipelines: readonly CardPipeline[];
	/** The files that a URL of the site, such as `/img/a.jpg`, may stand for. */
	filesAt(url: string): string[];
	outputFolder(): string | undefined;
}

export interface Site extends SiteCards {
	/** The one that draws the pages' own cards. */
	pipeline: CardPipeline;
	/** That pipeline's reporter. */
	reporter: Reporter;
	settings: SiteSettings;
	urls: SiteUrls;
}

export interface SitePage {
	url: string;
	inputPath?: string | undefined;
	outputPath?: string | undefined;
	/** Its front matter, and whatever else it inherits. */
	data: Record<string, unknown>;
	/** The one that it was given: a moment, or a text in ISO's form. */
	date?: Date | string | undefined;
	/** Its own source, where a layout writes the rest. */
	source?: string | undefined;
	/** What else the site may be called, beside the names in its data. */
	siteNames?: string[] | undefined;
	/** In the place of the one that its URL gives. */
	slug?: string | undefined;
}
