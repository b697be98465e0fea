import path from "node:path";
import { DesignVariants } from "../../../card/design/variants.js";
import { ReadyHtml } from "../../../card/layers/html/options.js";
import { optionError, show } from "../../../core/errors.js";
import { type Format, formatNamed } from "../../../core/formats.js";
import { withForwardSlashes } from "../../../core/paths.js";
import { isRecord } from "../../../core/schema/check.js";
import { declareFonts } from "../../../html/fonts/given-fonts.js";
import { restore } from "../../../html/texts/placeholders.js";
import type { PipelineConfig } from "../../../pipeline/options.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { createRequest } from "../../../pipeline/queue/request.js";
import { readOptions } from "../../../site/plugin-options.js";
import { slugOfUrl } from "../../../site/urls.js";
import { isInCard } from "../card-page.js";
import { addPreview } from "../dev-server.js";
import { setUpPipeline } from "../generator.js";
import type { EleventyConfig, EleventyData, EleventyPage, TemplateThis } from "../types.js";
import { ogImageOf, urlOfFile } from "./image.js";
import {
	BUILD_OPTIONS,
	type OgImage,
	type OgImageOptions,
	type OgImageSettings,
	readOgImageOptions,
} from "./options.js";
import { renderWithProse } from "./prose.js";

type WrittenPage = EleventyPage & { url: string };

/** Returns `undefined` for the formats, including GIF, that sharp encodes with its defaults instead of our encoder. */
const ownFormat = (extension: string): Format | undefined =>
	extension === "gif" ? undefined : formatNamed(extension);

/** Builds the request for a card whose HTML is already rendered. */
function requestFor(html: ReadyHtml, page: WrittenPage, settings: OgImageSettings, config: PipelineConfig) {
	const { outputFileExtension: format, sharpOptions } = settings;
	const variants = new DesignVariants({ value: { ...config.variants.settings, html }, warnings: [] });
	const origin = { inputPath: page.inputPath, url: page.url };
	const request = createRequest({ variants, texts: [], slug: slugOfUrl(page.url), origin }, config);
	if (!sharpOptions && ownFormat(format)) return request;
	const design = { ...request.spec.design, encoder: { format, options: sharpOptions } };
	return { ...request, spec: { ...request.spec, design } };
}

const defaultOutput = async ({ outputUrl }: OgImage): Promise<string> =>
	`<meta property="og:image" content="${await outputUrl()}" />`;

/** The shortcode renders the template and plans the card, which gives its hash. The card is drawn at the flush. */
function createShortcode(config: EleventyConfig, settings: OgImageSettings, pipeline: CardPipeline) {
	const { satoriOptions, outputFileExtension, shortcodeOutput = defaultOutput } = settings;
	const { width, height } = satoriOptions;
	const { destination } = pipeline.config;
	const fonts = declareFonts(satoriOptions.fonts, "satoriOptions.fonts");

	return async (page: WrittenPage, eleventy: unknown, name: unknown, given: unknown): Promise<unknown> => {
		if (typeof name !== "string")
			throw optionError("invalid-option", "ogImage", `expected a template's file, got ${show(name)}`);
		const { input = ".", output } = config.directories ?? {};
		const inputPath = `./${withForwardSlashes(path.join(input, name))}`;
		const eleventyPluginOgImage = { inputPath, width, height, outputFileExtension };
		const data = { page, eleventy, eleventyPluginOgImage, ...(isRecord(given) && given) };
		const label = `template ${show(inputPath)}`;
		const { templates } = pipeline.build.assets;
		const render = async (own: EleventyData): Promise<string> => {
			const rendered = await templates.render(path.join(input, name), label, own);
			for (const warning of rendered.warnings) pipeline.reporter.warn(warning, slugOfUrl(page.url));
			return rendered.html;
		};
		const html = await renderWithProse(data, render, { label, file: name });

		const base = { directories: [path.dirname(inputPath), path.dirname(page.inputPath ?? ""), ""] };
		const source = new ReadyHtml({ html, label, base, dialect: "satori", fonts });
		const request = requestFor(source, page, settings, pipeline.config);
		const { hash } = await pipeline.build.planner.planAhead(request);

		const [folder] = destination.directories(output);
		const image = ogImageOf({ inputPath, data, html: restore(html), hash, folder }, settings);
		const file = await image.outputFileName();
		pipeline.queue.add({ ...request, file, url: urlOfFile(destination.urlPrefix, file) });
		return shortcodeOutput(image);
	};
}

/**
 * A replacement for `eleventy-plugin-og-image`, with the same `ogImage` shortcode, templates and options. Throws
 * for an invalid option.
 */
export function ogImage(eleventyConfig: EleventyConfig, options?: OgImageOptions): void {
	const settings = readOgImageOptions(options);
	const { satoriOptions, outputDir, urlPath, outputFileExtension } = settings;
	const isOutside = path.posix.normalize(outputDir).startsWith("..");
	const pluginOptions = readOptions({
		...Object.fromEntries(BUILD_OPTIONS.map((name) => [name, options?.[name]])),
		html: "",
		imageWidth: satoriOptions.width,
		imageHeight: satoriOptions.height,
		format: ownFormat(outputFileExtension) ?? "png",
		outputUrlPath: path.posix.join("/", isOutside ? (urlPath ?? "") : outputDir),
		outputDir: isOutside ? path.join(eleventyConfig.directories?.output ?? "_site", outputDir) : undefined,
	});
	const { pipeline, siteState } = setUpPipeline(pluginOptions, eleventyConfig);
	const shortcode = createShortcode(eleventyConfig, settings, pipeline);

	eleventyConfig.ignores?.add(settings.inputFileGlob);
	eleventyConfig.addAsyncShortcode?.(
		"ogImage",
		async function (this: TemplateThis & { eleventy?: unknown }, name: unknown, data: unknown) {
			const url = this.page?.url;
			if (!url || isInCard(this)) return "";
			return shortcode({ ...this.page, url }, this.eleventy, name, data).catch((error) => {
				pipeline.reporter.fail(error, slugOfUrl(url));
				return "";
			});
		},
	);
	if (settings.previewMode) addPreview(eleventyConfig, siteState, pipeline, undefined);
}
