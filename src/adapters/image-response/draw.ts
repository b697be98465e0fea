import { LRUCache } from "lru-cache";
import { BLANK_PICTURE, isDataUrl } from "../../assets/data-url.js";
import { isRemote } from "../../assets/locate.js";
import { AssetLibrary } from "../../card/asset-library.js";
import { DesignVariants } from "../../card/design/variants.js";
import { ReadyHtml } from "../../card/layers/html/options.js";
import { layOut } from "../../card/layout.js";
import { allWarnings, type Card, planCard } from "../../card/plan.js";
import { optionError, ShareCardError, show } from "../../core/errors.js";
import { limits } from "../../core/limits.js";
import { memo } from "../../core/memo.js";
import type { Warning } from "../../core/warnings.js";
import { markupOf } from "../../html/elements/markup.js";
import { type DigestedFont, declareFonts } from "../../html/fonts/given-fonts.js";
import { AllowedHosts } from "../../pipeline/signed-url/hosts.js";
import type { HtmlItem } from "../../render/scene.js";
import { drawStill } from "../../render/still.js";
import { drawTransparent } from "../../render/transparent.js";
import { publicDownloads } from "./downloads.js";
import type { ImageSettings } from "./options.js";

const LABEL = "ImageResponse";

/** Each value of `allowedHosts` has its own library, so that no route gets a cached download from a host that it refuses. */
const libraries = new LRUCache<string, AssetLibrary>({ max: 8 });
/** Font fallback is cached by the identity of the list. Most routes read their fonts for each request, so equal lists are interned. */
const fontLists = new LRUCache<string, DigestedFont[]>({ max: 8 });

function libraryFor({ allowedHosts }: ImageSettings): AssetLibrary {
	const downloads = () => publicDownloads(allowedHosts && new AllowedHosts(allowedHosts));
	const create = (): AssetLibrary =>
		new AssetLibrary({ downloads, maxDecodingBytes: limits.requestDecodingBytes });
	return memo(libraries, JSON.stringify([allowedHosts]), create);
}

function fontsFor(settings: ImageSettings): DigestedFont[] {
	const fonts = declareFonts(settings.fonts, "fonts");
	return memo(fontLists, JSON.stringify(fonts), () => fonts);
}

/** If the error is for a download that failed or could not be read, returns its URL. */
function failedDownload(error: unknown): string | undefined {
	if (!(error instanceof ShareCardError) || !/^(download-failed|unreadable)$/.test(error.code))
		return undefined;
	return error.source && isRemote(error.source) ? error.source : undefined;
}

/** Plans the card. As in Satori, a picture that cannot be downloaded is left out, and a file of the server is refused. */
async function plan(source: ReadyHtml, settings: ImageSettings, signal: AbortSignal): Promise<Card> {
	const { width: imageWidth, height: imageHeight, format } = settings;
	const design = { html: source, imageWidth, imageHeight, format };
	const spec = new DesignVariants({ value: design, warnings: [] }).card([]);
	const assets = libraryFor(settings).snapshot({ signal });
	const failures = new Map<string, string>();
	const vetLink = (address: string): string => {
		if (failures.has(address)) return BLANK_PICTURE;
		if (isDataUrl(address) || (isRemote(address) && URL.canParse(address))) return address;
		throw optionError(
			"invalid-option",
			LABEL,
			`expected a picture's whole URL or its bytes, got ${show(address)}.`,
		);
	};
	for (;;) {
		try {
			const card = await planCard(spec, assets, { slug: "", vetLink });
			return { ...card, warnings: [...card.warnings, ...failures.values()] };
		} catch (error) {
			const url = failedDownload(error);
			if (!url || failures.has(url)) throw error;
			failures.set(url, `${(error as Error).message} It is left out.`);
		}
	}
}

/** Draws an element as Satori would lay it out. */
export async function drawElement(
	element: unknown,
	settings: ImageSettings,
	signal: AbortSignal,
): Promise<{ data: Buffer; warnings: Warning[] }> {
	const html = await markupOf(element, { label: LABEL, dialect: "satori", ignoresClasses: true });
	const source = new ReadyHtml({
		html,
		label: LABEL,
		base: { directories: [] },
		dialect: "satori",
		fonts: fontsFor(settings),
	});
	const card = await plan(source, settings, signal);
	const { scene, warnings } = await layOut(card);
	const { design } = card;
	const data = await (design.format === "jpeg"
		? drawStill(scene, design)
		: drawTransparent(scene.items[0] as HtmlItem, design));
	return { data, warnings: allWarnings(card, warnings) };
}
