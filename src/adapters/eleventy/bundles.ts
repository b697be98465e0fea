import { applyEdits, type TextEdit } from "../../core/text-edits.js";
import type { TemplateHost } from "../../html/templates/host.js";
import { BUNDLE_MARKER, type BundleManager, bundleCollector } from "./internals/bundles.js";
import type { EleventyConfig, EleventyPage } from "./types.js";

type CardPage = EleventyPage & { url: string };

const isCss = ({ name, fileExtension = name }: BundleManager): boolean => fileExtension === "css";

/** Moves the elements that match `bundleHtmlContentFromSelector` into their bundle, which decides their order. */
async function pluck(html: string, bundle: BundleManager, { url }: CardPage): Promise<string> {
	if (!bundle.pluckedSelector) return html;
	const { parseDocument, DomUtils } = await import("htmlparser2");
	const { is } = await import("css-select");
	const document = parseDocument(html, { withStartIndices: true, withEndIndices: true });
	const edits: TextEdit[] = [];
	for (const element of DomUtils.getElementsByTagName("style", document)) {
		const css = DomUtils.textContent(element);
		const isKept = "eleventy:ignore" in element.attribs || css.search(BUNDLE_MARKER) >= 0;
		if (isKept || !is(element, bundle.pluckedSelector)) continue;
		bundle.addToPage(url, css, element.attribs["eleventy:bucket"]);
		edits.push({ start: element.startIndex ?? 0, end: (element.endIndex ?? 0) + 1, text: "" });
	}
	return applyEdits(html, edits);
}

/** The offset at which to insert a `<style>`. In the body, it would count as a sibling of the card's elements. */
function endOfHead(html: string): number {
	const end = html.search(/<\/head\s*>|<body[\s>]/i);
	return end >= 0 ? end : (/^.*?<!doctype[^>]*>/is.exec(html)?.[0].length ?? 0);
}

/** A bundle's file is given as a `data:` URL, so that a card writes no bundle into the site's output. */
function asDataUrl(code: string): string {
	// The media type decides how a card's text is escaped inside the file.
	const type = code.trimStart().startsWith("<") ? "image/svg+xml" : "text/css";
	return code && `data:${type};base64,${Buffer.from(code).toString("base64")}`;
}

async function fillBundles(given: string, bundles: Map<string, BundleManager>, page: CardPage) {
	const printed = new Set(Array.from(given.matchAll(BUNDLE_MARKER), ([, , name]) => name));
	let html = given;
	let unprinted = "";
	for (const [name, bundle] of bundles) {
		const buckets = bundle.getBucketsForPage(page);
		if (printed.has(name)) html = await pluck(html, bundle, page);
		// A page's layout prints its CSS bundle, but a card may have no layout.
		else if (isCss(bundle) && buckets.length > 0)
			unprinted += `<style>${await bundle.getForPage(page, buckets)}</style>`;
	}
	const edits = [{ start: endOfHead(html), end: endOfHead(html), text: unprinted }];
	for (const { 0: marker, 1: kind, 2: name = "", 3: buckets = "", index } of html.matchAll(BUNDLE_MARKER)) {
		const code = (await bundles.get(name)?.getForPage(page, buckets)) ?? "";
		edits.push({ start: index, end: index + marker.length, text: kind === "file" ? asDataUrl(code) : code });
	}
	return applyEdits(html, edits);
}

/** Gives each card bundles of its own, and fills in `getBundle` and `getBundleFileUrl` as Eleventy does for a page. */
export function cardBundles(config: EleventyConfig): NonNullable<TemplateHost["aroundRender"]> {
	const collector = bundleCollector(config);
	return async (data, render) => {
		if (!collector.hasBundles()) return render(data);
		const given = data.page as EleventyPage | undefined;
		// The shortcodes drop the code of a page that has no URL.
		const page = { ...given, url: given?.url || "/" };
		const { result, bundles } = await collector.collect(page.url, () => render({ ...data, page }));
		return fillBundles(result, bundles, page);
	};
}
