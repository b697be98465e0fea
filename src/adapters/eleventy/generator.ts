import type { AssetPlaces } from "../../card/asset-library.js";
import type { Design, Texts } from "../../card/design/options.js";
import { type DesignVariants, hasContent } from "../../card/design/variants.js";
import { optionError, show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import type { SiteTemplates } from "../../html/template-files.js";
import { CardPipeline } from "../../pipeline/pipeline.js";
import { createRequest, forFilter, publicUrl } from "../../pipeline/queue/request.js";
import { warn } from "../../pipeline/report/print.js";
import { isCardUrl } from "../../site/card-urls.js";
import { type GeneratorOptions, type PluginSettings, readOptions } from "../../site/plugin-options.js";
import type { SiteCards } from "../../site/site.js";
import { withTypedDays } from "../../site/texts/dates.js";
import { computingData, trackComputed } from "./internals/computed.js";
import { hideCardsFromImageTransform } from "./internals/image-transform.js";
import { type PageDataTracker, trackPageData } from "./internals/page-data.js";
import { allowOwnListeners, onConfigReset, trackConfigFolder } from "./internals/settings.js";
import { isStandInCall } from "./internals/stand-in.js";
import { followBuilds } from "./lifecycle.js";
import { onDemandFor } from "./on-demand.js";
import { forgetListings, siteFiles } from "./site-files.js";
import { targetOf } from "./slug.js";
import { ignoreTemplateFiles, siteTemplates } from "./templates.js";
import type { EleventyConfig, Page, TemplateThis } from "./types.js";
import { ignoreOwnFiles, pageFileWatcher, watchDesign } from "./watch/files.js";

export interface ShareCardGenerator {
	/**
	 * Queues a card, to be drawn when the build ends. Resolves to its URL, or to `""` when there can be none.
	 * @param slug Names the file; slashes make folders. Eleventy's `page` gives a slug unique to its URL.
	 */
	(texts: Texts, slug?: string | Page, overrides?: Design): Promise<string>;
	/** Resolves once all that is queued is written. */
	flush(): Promise<void>;
}

export type RequestCard = (
	this: TemplateThis | undefined,
	texts: unknown,
	slug?: unknown,
	overrides?: unknown,
) => string;

const NO_SLUG =
	"a card has no slug, so it is not drawn. Pass page as the slug: page.fileSlug is empty for the home page.";

function requester(pipeline: CardPipeline, defaultImage: string | undefined): RequestCard {
	return function (texts, givenSlug, overrides) {
		const data = computingData(this);
		const isReal = !isStandInCall(data);
		const page = this?.page ?? data?.page;
		let slug = page?.inputPath ?? "";
		try {
			const target = targetOf(givenSlug, page);
			slug = target.slug;
			// Also in a stand-in call: what is read here is what Eleventy computes before the real one.
			const variants = pipeline.config.variants.with(overrides);
			const typed = withTypedDays(texts, target.origin.inputPath, variants.full.timeZone);
			const request = forFilter(
				createRequest({ variants, texts: typed, slug, origin: target.origin }, pipeline.config),
			);
			const isEmpty = !hasContent(request.spec);
			if (isReal && target.isUnnamed && !isEmpty) pipeline.reporter.warn(NO_SLUG);
			if (!slug) return "";
			if (isEmpty && defaultImage) return defaultImage;
			if (isReal) pipeline.queue.add(request);
			return publicUrl(request);
		} catch (error) {
			if (isReal) pipeline.reporter.fail(error, slug);
			return "";
		}
	};
}

interface SharedBySite extends SiteCards {
	pipelines: CardPipeline[];
	pages: PageDataTracker;
	templates: SiteTemplates;
}

const sites = new WeakMap<EleventyConfig, SharedBySite>();

/** What all of a site's generators share. It is set up for the first. */
function siteCardsOf(config: EleventyConfig): SharedBySite {
	return memo(sites, config, () => {
		trackComputed(config);
		const pages = trackPageData(config);
		const site = {
			pages,
			templates: siteTemplates(config, pages),
			pipelines: [] as CardPipeline[],
			filesAt: (url: string) => siteFiles(config, url),
			outputFolder: () => config.directories?.output,
		};
		hideCardsFromImageTransform(config, (url) => isCardUrl(site, url));
		config.on("eleventy.before", () => forgetListings(config));
		onConfigReset(config, () => sites.delete(config));
		return site;
	});
}

interface PipelineWiring {
	pipeline: CardPipeline;
	siteCards: SharedBySite;
	flush(): Promise<void>;
}

/** A pipeline that follows Eleventy's builds and its watcher. */
export function wirePipeline(
	settings: PluginSettings,
	variants: DesignVariants,
	config: EleventyConfig,
): PipelineWiring {
	allowOwnListeners(config);
	const siteCards = siteCardsOf(config);
	const configFolder = trackConfigFolder(config);
	const places: AssetPlaces = {
		siteFiles: siteCards.filesAt,
		templates: siteCards.templates,
		roots: () => [configFolder(), config.directories?.input].flatMap((root) => root || []),
		onFile: pageFileWatcher(config, () => {
			pipeline.startBuild(() => true);
			return flush();
		}),
	};
	const pipeline = new CardPipeline(
		variants,
		settings,
		places,
		siteCards.pipelines,
		onDemandFor(settings, variants, config),
	);
	siteCards.pipelines.push(pipeline);
	const flush = followBuilds(pipeline, config);
	watchDesign(config, variants.full);
	ignoreTemplateFiles(config, settings);
	ignoreOwnFiles(config, pipeline.config);
	return { pipeline, siteCards, flush };
}

export interface Wiring extends PipelineWiring {
	requestCard: RequestCard;
	generate: ShareCardGenerator;
}

export function wireGenerator(
	settings: PluginSettings,
	variants: DesignVariants,
	config: EleventyConfig,
): Wiring {
	const wiring = wirePipeline(settings, variants, config);
	const { pipeline, flush } = wiring;
	const requestCard = requester(pipeline, settings.defaultImage);
	async function generateShareCard(
		this: TemplateThis | undefined,
		...parameters: Parameters<RequestCard>
	): Promise<string> {
		return requestCard.apply(this, parameters);
	}
	const generate = Object.assign(generateShareCard, { flush });
	config.addJavaScriptFunction?.(settings.functionName, generate);
	return { ...wiring, requestCard, generate };
}

/**
 * Registers the template function `generateShareCard` and the flush at the end of each build, and returns
 * the function. Throws for a wrong option.
 */
export function createGenerator(
	options: GeneratorOptions | undefined,
	eleventyConfig: EleventyConfig,
): ShareCardGenerator {
	if (typeof eleventyConfig?.on !== "function") {
		throw optionError(
			"invalid-option",
			"createGenerator",
			`expected eleventyConfig as the second argument, got ${show(eleventyConfig)}`,
		);
	}
	const { settings, variants } = readOptions(options);
	if (settings.auto)
		warn("auto: createGenerator writes no tags. Use eleventyConfig.addPlugin(shareCard, options).");
	return wireGenerator(settings, variants, eleventyConfig).generate;
}
