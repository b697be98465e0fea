import { detectLanguage } from "../../assets/fonts/scripts.js";
import { addressOf, type Base, type LinkedFile } from "../../assets/linked.js";
import { namesHost } from "../../assets/locate.js";
import { digest } from "../../core/digest.js";
import { fileError, messageOf, show } from "../../core/errors.js";
import { pixelSize } from "../../core/limits.js";
import { memo } from "../../core/memo.js";
import { labelled, type Warning } from "../../core/warnings.js";
import { escapeXml } from "../../core/xml.js";
import { missingWarnings } from "../../text/missing-characters.js";
import type { DocumentContext } from "../context.js";
import type { LinkedSheet, Sheet } from "../css/sheet.js";
import { unquoted } from "../css/syntax.js";
import { cleanHtmlOf } from "../document.js";
import { type Dom, type Element, parseHtml, textIn } from "../dom.js";
import { findSheets } from "../stylesheets.js";
import { isTailwindScript } from "../tailwind/markup.js";
import { isRunnableScript } from "../unsupported.js";
import { addressIn } from "./addresses.js";
import { type PlannedCapture, planCapture } from "./cached-capture.js";
import { cssText } from "./css-text.js";
import { ourFamily } from "./font-families.js";
import { WebFonts } from "./fonts.js";
import { htmlText, inlineStyleOf, withEscapedCodeAttributes } from "./html-text.js";
import { Resources } from "./resources.js";
import type { BrowserSources } from "./sources.js";

export interface PlannedPage extends Omit<PlannedCapture, "warnings" | "characters"> {
	warnings: Warning[];
	/** The characters that no font has. */
	missing: string[];
}

const FRAGMENT_CSS = "*, ::before, ::after { box-sizing: border-box } html, body { height: 100%; margin: 0 }";
const MONOSPACE = "code, kbd, samp, tt, pre";

const sheetTexts = new WeakMap<Sheet, string>();

function defaultCss({ elements, isFragment }: Dom, { theme }: DocumentContext): string {
	const hasCode = elements.some(({ name }) => MONOSPACE.split(", ").includes(name));
	const rules = [
		`html, button, input, select, textarea { font-family: ${ourFamily("text")} }`,
		theme.heading && `h1, h2, h3, h4, h5, h6 { font-family: ${ourFamily("heading")} }`,
		hasCode && `${MONOSPACE} { font-family: ${ourFamily("mono")} }`,
		isFragment && FRAGMENT_CSS,
	];
	return `@layer share-card-defaults { ${rules.filter(Boolean).join("\n")} }`;
}

function sheetText({ sheet, layer }: LinkedSheet): string {
	const css = memo(sheetTexts, sheet, () => cssText(sheet.nodes));
	return layer ? `@layer ${layer.replace(/[^\w.-]|(?<=^|\.)(?![a-z_])|\.(?=css\b)/gi, "_")} {\n${css}}` : css;
}

/** The document's stylesheets, with Tailwind compiled. A missing or refused stylesheet gets a warning. */
function sheetsOf(dom: Dom, context: DocumentContext, sources: BrowserSources): Promise<LinkedSheet[]> {
	const { links, warnings } = context;
	const resources = new Resources(sources, [context.base.directories]);
	async function file(href: string, base: Base): Promise<LinkedFile> {
		const address = addressOf(href.trim(), base);
		const label = show(address);
		if (namesHost(address)) {
			const url = new URL(address, "https://site.invalid").href;
			const { digest: id, read } = await resources.open(url);
			return { label, url, digest: id, read };
		}
		const opened = /^file:/i.test(address) ? undefined : await links.file(href, base);
		if (opened && (!opened.location || resources.isInProject(opened.location))) return opened;
		throw fileError("invalid-data", label, "is not among the site's files, so it is left out.");
	}
	return findSheets(
		dom,
		{ ...context, links: { file, noteStylesheet: (...sheet) => links.noteStylesheet(...sheet) } },
		(error) => warnings.add(messageOf(error).replace(`${context.label}: `, "")),
	);
}

/** Plans a card's HTML for the browser, with the defaults, the fonts and the stylesheets that our own engine would get. */
export async function planPage(
	context: DocumentContext,
	sources: BrowserSources,
	timeZone: string | undefined,
): Promise<PlannedPage> {
	const { label, viewport, links } = context;
	const dom = parseHtml(withEscapedCodeAttributes(cleanHtmlOf(context)), label);
	const { attribs } = dom.root;
	if (dom.isFragment && context.direction === "rtl") attribs.dir = "rtl";
	if (context.lang) attribs.lang ??= context.lang;
	for (const {
		name,
		attribs: { src },
	} of dom.elements)
		if (name === "img" && src) links.vet(src.trim());

	const sheets = await sheetsOf(dom, context, sources);
	const resources = new Resources(
		sources,
		[context.base, ...sheets.map(({ base }) => base)].map(({ directories }) => directories),
	);
	const texts = sheets.map(sheetText);
	const sheetLinks = sheets.map(({ base }, index) => {
		const css = texts[index] ?? "";
		const name = `~${digest(css)}.css`;
		const address = base.url ? new URL(name, base.url).href : addressIn(index + 1, name);
		resources.add(address, { name, digest: name, read: () => Buffer.from(css) });
		return `<link rel="stylesheet" href="${escapeXml(address)}">`;
	});

	const inDocument = new Set(dom.elements);
	const isLeftOut = (element: Element): boolean => {
		const {
			name,
			attribs: { rel = "" },
		} = element;
		const isSheet = name === "style" || (name === "link" && /^stylesheet$/i.test(rel.trim()));
		return name === "noscript" || isTailwindScript(element) || (isSheet && inDocument.has(element));
	};
	const styles = `<style>${defaultCss(dom, context)}</style>${sheetLinks.join("")}`;
	const html = `<!doctype html>${htmlText(dom.root, isLeftOut).replace(/<head\b[^>]*>/, (head) => head + styles)}`;

	const lang = attribs.lang || detectLanguage(textIn(dom.root));
	const declared = sheets.flatMap(({ sheet }) =>
		sheet.fontFaces.map((rule) => unquoted(rule["font-family"] ?? "").toLowerCase()),
	);
	const css = [...sheets.flatMap(({ sheet }) => sheet.nodes), ...dom.elements.flatMap(inlineStyleOf)];
	const fonts = await new WebFonts(
		{ text: [html, ...texts].join("\n"), css, declared: new Set(declared), lang },
		context,
	).choose();
	for (const [url, file] of fonts.files)
		resources.add(url, { name: "", digest: file.digest, read: () => file.read() });

	const size = {
		width: Math.max(1, Math.round(viewport.width)),
		height: Math.max(1, Math.round(viewport.height)),
	};
	const view = {
		address: addressIn(0, ""),
		viewport: size,
		target: pixelSize(viewport, viewport.scale),
		fit: "cover" as const,
		isDark: viewport.isDark,
		lang: context.lang,
		timeZone,
		card: { html, fonts: fonts.faces, hasScripts: dom.elements.some(isRunnableScript) },
	};
	const { characters, warnings, ...planned } = await planCapture(
		{ label, view, resources },
		sources.fileInfo,
	);

	const text = Object.values(characters).join("");
	const missing = [...new Set(text)].filter((character) => fonts.missing.has(character));
	const fontWarnings = [
		...(await Promise.all(Object.keys(characters).map((list) => fonts.warningsFor(list)))).flat(),
		...(await missingWarnings(
			{ missing, text, lang },
			{ fallback: "font-family", files: "@font-face", drawn: "the machine's own font or a box" },
		)),
	];
	const own = [...context.warnings, ...fontWarnings].map((warning) => labelled(label, warning));
	return { ...planned, missing, warnings: [...own, ...warnings] };
}
