import { memo } from "../../core/memo.js";
import { relativePath } from "../../core/paths.js";
import type { CardPipeline } from "../../pipeline/pipeline.js";
import { PREFIX } from "../../pipeline/report/print.js";
import type { PreviewedSite } from "../preview/site.js";
import type { SiteState } from "./generator.js";
import { trackBuildFailure } from "./internals/build-failure.js";
import { computedIn } from "./internals/computed.js";
import { addMiddleware, pathPrefixOf } from "./internals/settings.js";
import type { EleventyConfig } from "./types.js";

const PREVIEW_PATH = "/__share-cards";

/** For each site, those of its pipelines that `addPlugin` has made. */
const pluginPipelines = new WeakMap<SiteState, Set<CardPipeline>>();

function previewedSite(config: EleventyConfig, state: SiteState, siteUrl: string | undefined): PreviewedSite {
	const { pipelines, pages, templates, configFile } = state;
	return {
		pipelines,
		siteUrl,
		failure: trackBuildFailure(config),
		configOf(pipeline) {
			const isPlugin = (each: CardPipeline): unknown => pluginPipelines.get(state)?.has(each);
			const maker = isPlugin(pipeline) ? "addPlugin(shareCard, …)" : "createGenerator(…)";
			const isOnly = pipelines.filter((each) => isPlugin(each) === isPlugin(pipeline)).length === 1;
			const which = isOnly ? "" : ` for \`${pipeline.config.destination.urlPrefix}/\``;
			return {
				file: relativePath(configFile() ?? "eleventy.config.js"),
				object: `the options of \`${maker}\`${which}`,
			};
		},
		pages: {
			kind: "templates",
			frontMatterSyntax: () => templates.frontMatterSyntax(),
			computedOf: (origin) => computedIn(pages.dataOf(origin)).shareCard,
		},
	};
}

/** Adds the preview to the dev server of `--serve`, once for each site. Its code loads on the first visit. */
export function addPreview(
	config: EleventyConfig,
	state: SiteState,
	pipeline: CardPipeline,
	siteUrl: string | undefined,
): void {
	const isFirst = !pluginPipelines.has(state);
	memo(pluginPipelines, state, () => new Set<CardPipeline>()).add(pipeline);
	if (!isFirst) return;
	const site = previewedSite(config, state, siteUrl);
	const pathPrefix = (): string => pathPrefixOf(config).slice(0, -1);

	addMiddleware(config, async (request, response, next) => {
		const url = request.url ?? "";
		const root = [pathPrefix() + PREVIEW_PATH, PREVIEW_PATH].find(
			(start) => url.startsWith(start) && /^([/?]|$)/.test(url.slice(start.length)),
		);
		if (!root) return next();
		const { servePreview } = await import("../preview/server.js");
		return servePreview(request, response, root, site);
	});

	let announced = false;
	config.on("eleventy.before", (event) => {
		if (event?.runMode !== "serve" || announced) return;
		announced = true;
		console.log(`${PREFIX} The preview is at ${pathPrefix()}${PREVIEW_PATH}/ on the dev server.`);
	});
}
