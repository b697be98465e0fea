import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { PREFIX } from "../../../pipeline/report/print.js";
import { addMiddleware, pathPrefixOf } from "../internals/settings.js";
import type { EleventyConfig } from "../types.js";

const PREVIEW_PATH = "/__share-cards";
const previewed = new WeakSet<readonly CardPipeline[]>();

/** Adds the preview to the dev server of `--serve`, once for each site. Its code loads on the first visit. */
export function addPreview(
	config: EleventyConfig,
	pipelines: readonly CardPipeline[],
	siteUrl: string | undefined,
): void {
	const site = { pipelines, siteUrl };
	if (previewed.has(pipelines)) return;
	previewed.add(pipelines);
	const pathPrefix = (): string => pathPrefixOf(config).slice(0, -1);

	addMiddleware(config, async (request, response, next) => {
		const url = request.url ?? "";
		const root = [pathPrefix() + PREVIEW_PATH, PREVIEW_PATH].find(
			(start) => url.startsWith(start) && /^([/?]|$)/.test(url.slice(start.length)),
		);
		if (!root) return next();
		const { servePreview } = await import("../../preview/server.js");
		return servePreview(request, response, root, site);
	});

	let announced = false;
	config.on("eleventy.before", (event) => {
		if (event?.runMode !== "serve" || announced) return;
		announced = true;
		console.log(`${PREFIX} The preview is at ${pathPrefix()}${PREVIEW_PATH}/ on the dev server.`);
	});
}
