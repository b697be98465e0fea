import path from "node:path";
import type { AssetPlaces } from "../../card/asset-library.js";
import type { Design, Texts } from "../../card/design/options.js";
import { optionError, show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import type { TemplateHost } from "../../html/templates/host.js";
import { CardPipeline } from "../../pipeline/pipeline.js";
import { warn } from "../../pipeline/report/print.js";
import { builtSiteOf } from "../../site/built-site.js";
import { isCardUrl } from "../../site/card-urls.js";
import { type CheckedOptions, type GeneratorOptions, readOptions } from "../../site/plugin-options.js";
import type { Site, SiteCards } from "../../site/site.js";
import { SiteUrls } from "../../site/urls.js";
import { cardFunction, type RequestCard } from "./calls.js";
import { trackComputed } from "./internals/computed.js";
import { onConfigReset } from "./internals/events.js";
import { hideCardsFromImageTransform } from "./internals/image-transform.js";
import { type PageDataTracker, trackPageData } from "./internals/page-data.js";
import { allowOwnListeners, pathPrefixOf, trackConfigFile } from "./internals/settings.js";
import { hookIntoBuilds, type Lifecycle } from "./lifecycle.js";
import { createLookReader, keepingLook } from "./look.js";
import { onDemandFor } from "./on-demand.js";
import { siteStylesheet } from "./served-files.js";
import { clearFolderListings, filesNamed, siteFiles } from "./site-files.js";
import { ignoreTemplateFiles, siteTemplates } from "./templates.js";
import type { EleventyConfig, EleventyPage, TemplateThis } from "./types.js";
import { ignoreOwnFiles, pageFileWatcher, watchDesign } from "./watch.js";

export interface ShareCardGenerator {
	/**
	 * Queues a card, to be drawn when the build ends. Resolves to its URL, or to `""` if no card can be made.
	 * @param slug The file's name; slashes make folders. Pass Eleventy's `page` for a slug made from the page's URL.
	 */
	(texts: Texts, slug?: string | EleventyPage, overrides?: Design): Promise<string>;
	/** Resolves once every queued card is written. */
	flush(): Promise<void>;
}

export interface SiteState extends SiteCards {
	pipelines: CardPipeline[];
	pages: PageDataTracker;
	templates: TemplateHost;
	configFile(): string | undefined;
}

const sites = new WeakMap<EleventyConfig, SiteState>();

/** Returns the state that all of a site's generators share. The first call sets it up. */
function sharedStateOf(config: EleventyConfig): SiteState {
	return memo(sites, config, () => {
		trackComputed(config);
		const pages = trackPageData(config);
		const site: SiteState = {
			pages,
			templates: siteTemplates(config, pages),
			configFile: trackConfigFile(config),
			pipelines: [],
			filesAt: (url: string) => siteFiles(config, url),
			filesNamed: (name: string) => filesNamed(config, name),
			outputFolder: () => config.directories?.output,
		};
		hideCardsFromImageTransform(config, (url) => isCardUrl(site, url));
		config.on("eleventy.before", () => clearFolderListings(config));
		onConfigReset(config, () => sites.delete(config));
		return site;
	});
}

type SetupOptions = Omit<CheckedOptions, "warnings">;

interface PipelineSetup extends Lifecycle {
	pipeline: CardPipeline;
	siteState: SiteState;
	urls: SiteUrls;
}

/** Creates a pipeline, and connects it to Eleventy's builds and file watcher. */
export function setUpPipeline({ settings, variants }: SetupOptions, config: EleventyConfig): PipelineSetup {
	allowOwnListeners(config);
	const siteState = sharedStateOf(config);
	const urls = new SiteUrls(settings.siteUrl, () => pathPrefixOf(config));
	const places: AssetPlaces = {
		allowedHosts: settings.allowedHosts,
		builtSite: builtSiteOf(
			urls,
			() => siteState,
			(name) => lifecycle.findServed(name),
		),
		siteFiles: siteState.filesAt,
		siteStylesheet: (href, directories) => siteStylesheet(config, lifecycle.readServed, href, directories),
		templates: siteState.templates,
		roots: () => {
			const file = siteState.configFile();
			return [file && path.dirname(file), config.directories?.input].flatMap((root) => root || []);
		},
		onFile: pageFileWatcher(config, () => {
			pipeline.startBuild(() => true);
			return lifecycle.flush();
		}),
	};
	const onDemand = onDemandFor(settings, variants, config);
	const pipeline = new CardPipeline(variants, settings, places, siteState.pipelines, onDemand);
	siteState.pipelines.push(pipeline);
	if (Array.isArray(settings.replace)) pipeline.reporter.pages.replaced = settings.replace;
	const lifecycle = hookIntoBuilds(pipeline, config);
	watchDesign(config, variants.full);
	ignoreTemplateFiles(config, settings);
	ignoreOwnFiles(config, pipeline.config);
	return { pipeline, siteState, urls, ...lifecycle };
}

interface GeneratorSetup extends PipelineSetup {
	site: Site;
	generate: ShareCardGenerator;
}

export function setUpGenerator(options: SetupOptions, config: EleventyConfig): GeneratorSetup {
	const setup = setUpPipeline(options, config);
	const { pipeline, siteState, urls } = setup;
	const { settings } = options;
	const site: Site = { ...siteState, pipeline, reporter: pipeline.reporter, settings, urls };
	const requestCard = cardFunction(site, settings.functionName);
	async function generateShareCard(this: TemplateThis | undefined, ...args: Parameters<RequestCard>) {
		return requestCard.apply(this, args);
	}
	const generate = Object.assign(generateShareCard, { flush: setup.flush });
	config.addJavaScriptFunction?.(settings.functionName, generate);
	const readPagesWith: Lifecycle["readPagesWith"] = (reader, how) =>
		setup.readPagesWith(keepingLook(reader, site, siteState.pages), how);
	return { ...setup, site, generate, readPagesWith };
}

/**
 * Registers the template function `generateShareCard`, and returns it. The cards that it queues are written at
 * the end of each build. Throws for an invalid option.
 */
export function createGenerator(
	options: GeneratorOptions | undefined,
	eleventyConfig: EleventyConfig,
): ShareCardGenerator {
	if (typeof eleventyConfig?.on !== "function") {
		const finding = `expected eleventyConfig as the second argument, got ${show(eleventyConfig)}`;
		throw optionError("invalid-option", "createGenerator", finding);
	}
	const checked = readOptions(options);
	if (checked.settings.auto)
		warn("auto: createGenerator writes no tags. Use eleventyConfig.addPlugin(shareCard, options).");
	const { site, siteState, generate, readPagesWith } = setUpGenerator(checked, eleventyConfig);
	readPagesWith(createLookReader(site, siteState.pages), { writesTags: false });
	return generate;
}
