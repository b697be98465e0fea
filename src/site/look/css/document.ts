import type { Base, LinkedFile } from "../../../assets/linked.js";
import { digest } from "../../../core/digest.js";
import type { Cascade } from "../../../html/css/cascade.js";
import type { Viewport } from "../../../html/css/conditions.js";
import { type Dom, parseHtml } from "../../../html/dom.js";
import { type FontFace, readFontFace } from "../../../html/fonts/font-face.js";
import { loadStyles } from "../../../html/stylesheets.js";
import type { ReadFile } from "../../site.js";
import type { PageStyles, SamplePage } from "../styles.js";

/** The window in which the site is seen: that of a laptop, which prefers light. */
export const WINDOW: Viewport = { width: 1200, height: 800, scale: 1, isDark: false };

/** A page's header and the start of its text are among this many tags. */
const MAX_TAGS = 6000;
const STYLES = /<link\b[^<>]*>|<style\b[^<>]*>[^<]*<\/style>/gi;

export interface StyledPage extends Pick<PageStyles, "stylesheets" | "fontFaces"> {
	dom: Dom;
	cascade: Cascade;
	/** The path in the site of a URL in the page or in one of its stylesheets. Data URLs stay as they are. */
	pathOf(url: string, base?: Base): string | undefined;
}

/** The start of a long page, and any CSS that the rest of it has. */
function shortened({ html, bodyAt }: SamplePage): string {
	let end = bodyAt;
	for (let count = 0; count < MAX_TAGS && end >= 0; count++) end = html.indexOf("<", end + 1);
	return end < 0 ? html : html.slice(0, end) + (html.slice(end).match(STYLES)?.join("") ?? "");
}

/** Sites defer a stylesheet by a script that switches its `rel` or `media` once it has loaded. */
function applyDeferredStyles({ elements }: Dom): void {
	for (const { name, attribs } of elements) {
		if (name !== "link") continue;
		if (/\bmedia\s*=/.test(attribs.onload ?? "")) attribs.media = "all";
		const rel = attribs.rel?.toLowerCase().split(/\s+/) ?? [];
		const isStylesheet = rel.includes("stylesheet") || /stylesheet/.test(attribs.onload ?? "");
		if (isStylesheet) attribs.rel = rel.includes("alternate") || "disabled" in attribs ? "" : "stylesheet";
	}
}

/** Parses a page and its CSS. Nothing is downloaded: a stylesheet that is not a file of the site counts as empty. */
export async function loadStyledPage(page: SamplePage, readFile: ReadFile): Promise<StyledPage> {
	const dom = parseHtml(shortened(page), page.url);
	applyDeferredStyles(dom);
	const baseTag = dom.elements.find(({ name, attribs }) => name === "base" && attribs.href)?.attribs.href;
	const pageBase = (baseTag && page.pathOf(baseTag, page.url)) || page.url;
	const pathOf: StyledPage["pathOf"] = (url, base) =>
		/^data:/i.test(url) ? url : page.pathOf(url.trim(), base?.url ?? pageBase)?.replace(/\?.*/s, "");

	const stylesheets: StyledPage["stylesheets"] = { read: [], remote: [], missing: [] };
	const file = async (href: string, base: Base): Promise<LinkedFile> => {
		const path = /^data:/i.test(href) ? undefined : pathOf(href, base);
		const css = path && readFile(path);
		stylesheets[!path ? "remote" : css === undefined ? "missing" : "read"].push(path ?? href.slice(0, 500));
		return { label: href, url: path, digest: digest(css ?? ""), read: () => Buffer.from(css ?? "") };
	};
	const { sheets, cascade } = await loadStyles(dom, {
		label: page.url,
		base: { directories: [] },
		dialect: "browser",
		viewport: WINDOW,
		links: { file, noteStylesheet() {} },
		isSitePage: true,
	});
	const fontFaces = sheets.flatMap(({ sheet, base }) =>
		sheet.fontFaces
			.flatMap(readFontFace)
			.filter(({ urls }) => urls.length > 0)
			.map((face): FontFace => ({ ...face, urls: face.urls.flatMap((url) => pathOf(url, base) ?? []) })),
	);
	return { dom, cascade, stylesheets, fontFaces, pathOf };
}
