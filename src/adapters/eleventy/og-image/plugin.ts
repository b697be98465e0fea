import path from "node:path";
import type { DeclaredFont } from "../../../assets/fonts/font-file.js";
import { DesignVariants } from "../../../card/design/variants.js";
import { ReadyHtml } from "../../../card/layers/html/options.js";
import { digest } from "../../../core/digest.js";
import { optionError, show } from "../../../core/errors.js";
import { type Format, formatNamed } from "../../../core/formats.js";
import { isRecord } from "../../../core/schema/check.js";
import { protect, restore } from "../../../html/placeholders.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { createRequest } from "../../../pipeline/queue/request.js";
import { readOptions } from "../../../site/plugin-options.js";
import { slugOfUrl } from "../../../site/urls.js";
import { wirePipeline } from "../generator.js";
import type { EleventyConfig, Page, TemplateThis } from "../types.js";
import { addPreview } from "../watch/dev-server.js";
import { ogImageOf, urlOfFile } from "./image.js";
import {
	type OgImage,
	type OgImageOptions,
	type OgImageSettings,
	OURS,
	readOgImageOptions,
} from "./options.js";

type Data = Record<string, unknown>;

/** The data that holds a page's own words. The rest may be markup or CSS on purpose. */
const PROSE = /title|description|summary|excerpt|author|heading|headline/i;

/** That plugin's formats that our own encoder writes. The others, GIF among them, are left to sharp's defaults. */
const ownFormat = (extension: string): Format | undefined =>
	extension === "gif" ? undefined : formatNamed(extension);

function withProtectedProse(data: Data): Data {
	const isProse = (name: string, value: unknown): boolean =>
		PROSE.test(name) && (typeof value === "string" || value instanceof String);
	return Object.fromEntries(
		Object.entries(data).map(([name, value]) => [
			name,
			isProse(name, value) ? protect(String(value).replace(/[\r\n]+/g, " ")) : value,
		]),
	);
}

function declaredFonts({ satoriOptions }: OgImageSettings): DeclaredFont[] {
	return satoriOptions.fonts.map(({ name, data, weight, style }, index) => {
		const bytes =
			data instanceof ArrayBuffer
				? Buffer.from(data)
				: Buffer.from(data.buffer, data.byteOffset, data.length);
		const file = { label: `satoriOptions.fonts[${index}].data`, digest: digest(bytes), read: () => bytes };
		return { family: name, weight: [weight, weight], italic: style === "italic", open: async () => file };
	});
}

/** The `ogImage` shortcode. It renders the template and plans the card, which gives the hash; drawing waits for the flush. */
class Shortcode {
	readonly #config: EleventyConfig;
	readonly #settings: OgImageSettings;
	readonly #pipeline: CardPipeline;
	readonly #fonts: DeclaredFont[];

	constructor(config: EleventyConfig, settings: OgImageSettings, pipeline: CardPipeline) {
		this.#config = config;
		this.#settings = settings;
		this.#pipeline = pipeline;
		this.#fonts = declaredFonts(settings);
	}

	async call(
		page: Page & { url: string },
		eleventy: unknown,
		name: unknown,
		given: unknown,
	): Promise<unknown> {
		if (typeof name !== "string")
			throw optionError("invalid-option", "ogImage", `expected a template's file, got ${show(name)}`);
		const [settings, pipeline] = [this.#settings, this.#pipeline];
		const { satoriOptions, outputFileExtension, sharpOptions } = settings;
		const { width, height } = satoriOptions;
		const inputPath = `./${path.posix.join(this.#config.directories?.input ?? ".", name)}`;
		const data = {
			page,
			eleventy,
			eleventyPluginOgImage: { inputPath, width, height, outputFileExtension },
			...(isRecord(given) && given),
		};
		const label = `template ${show(inputPath)}`;
		const { html } = await pipeline.build.assets.templates.render(
			path.join(this.#config.directories?.input ?? ".", name),
			label,
			withProtectedProse(data),
		);

		const base = { directories: [path.dirname(inputPath), path.dirname(page.inputPath ?? ""), ""] };
		const source = new ReadyHtml({ html, label, base, dialect: "satori", fonts: this.#fonts });
		const variants = new DesignVariants({
			value: { ...pipeline.config.variants.settings, html: source },
			warnings: [],
		});
		const origin = { inputPath: page.inputPath, url: page.url };
		const plain = createRequest({ variants, texts: [], slug: slugOfUrl(page.url), origin }, pipeline.config);
		const encoder = { format: outputFileExtension, options: sharpOptions };
		const request =
			sharpOptions || !ownFormat(outputFileExtension)
				? { ...plain, spec: { ...plain.spec, design: { ...plain.spec.design, encoder } } }
				: plain;
		const { hash } = await pipeline.build.planner.planAhead(request);

		const [folder] = pipeline.config.destination.directories(this.#config.directories?.output);
		const image = ogImageOf({ inputPath, data, html: restore(html), hash, folder }, settings);
		const file = await image.outputFileName();
		pipeline.queue.add({ ...request, file, url: urlOfFile(pipeline.config.destination.urlPrefix, file) });
		const tag = async ({ outputUrl }: OgImage): Promise<string> =>
			`<meta property="og:image" content="${await outputUrl()}" />`;
		return (settings.shortcodeOutput ?? tag)(image);
	}
}

/**
 * Takes the place of `eleventy-plugin-og-image`: its `ogImage` shortcode, its templates and its options.
 * Throws for a wrong option.
 */
export function ogImage(eleventyConfig: EleventyConfig, options?: OgImageOptions): void {
	const settings = readOgImageOptions(options);
	const { satoriOptions, outputDir, urlPath, outputFileExtension } = settings;
	const isOutside = path.posix.normalize(outputDir).startsWith("..");
	const ours = readOptions({
		...Object.fromEntries(OURS.map((name) => [name, options?.[name]])),
		...{
			html: "",
			imageWidth: satoriOptions.width,
			imageHeight: satoriOptions.height,
			format: ownFormat(outputFileExtension) ?? "png",
		},
		outputUrlPath: path.posix.join("/", isOutside ? (urlPath ?? "") : outputDir),
		outputDir: isOutside ? path.join(eleventyConfig.directories?.output ?? "_site", outputDir) : undefined,
	});
	const { pipeline, siteCards } = wirePipeline(ours.settings, ours.variants, eleventyConfig);
	const shortcode = new Shortcode(eleventyConfig, settings, pipeline);

	eleventyConfig.ignores?.add(settings.inputFileGlob);
	eleventyConfig.addAsyncShortcode?.(
		"ogImage",
		async function (this: TemplateThis & { eleventy?: unknown }, name: unknown, data: unknown) {
			const url = this.page?.url;
			if (!url) return "";
			return shortcode.call({ ...this.page, url }, this.eleventy, name, data).catch((error) => {
				pipeline.reporter.fail(error, slugOfUrl(url));
				return "";
			});
		},
	);
	if (settings.previewMode) addPreview(eleventyConfig, siteCards.pipelines, undefined);
}
