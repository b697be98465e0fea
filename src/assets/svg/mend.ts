import sharp from "sharp";
import { hexToRgb, isLight } from "../../core/css/color-math.js";
import { show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import { applyEdits, type TextEdit } from "../../core/text-edits.js";
import { escapeXml } from "../../core/xml.js";
import { dataUrlBytes } from "../data-url.js";
import { resolveCss, rulesOf, type SvgCssContext, type SvgRule, variablesIn } from "./css.js";
import { MODERN_CSS } from "./needs.js";
import { parseTags, type SvgTag, selectorFilter } from "./tags.js";

// sharp's SVG renderer supports less than a browser, and silently draws the rest as black or not at all.

interface MendedSvg {
	markup: string;
	/** Whether the original markup would be drawn wrongly, for a reason other than its size. */
	isChanged: boolean;
	usesTextColor: boolean;
	/**
	 * What sharp will still draw differently from a browser. Each is the rest of a warning that starts with the SVG's
	 * name.
	 */
	flaws: string[];
}

export const LIVE_TEXT =
	"has <text>, which is drawn in whatever fonts the machine has, or not at all. Convert it to outlines.";

/** The embedded pictures that sharp can draw: PNG, JPEG and SVG, under the right media type. */
const SHARP_CAN_EMBED = /^data:image\/(png;base64,\s*iVBOR|jpe?g;base64,\s*\/9j\/|svg\+xml)/;

/** Returns a function that looks a variable up in the styles of a tag and its ancestors, then anywhere in the SVG. */
function variableFinder(tags: SvgTag[], rules: SvgRule[], flaws: Set<string>) {
	const mayMatch = selectorFilter(tags);
	const inline = (tag: SvgTag): [string, string][] => variablesIn(tag.attributes.style ?? "");
	// A later rule for the same selector overrides an earlier one.
	const bySelector = new Map<string, Map<string, string>>();
	for (const { selector, body } of rules.filter((rule) => mayMatch(rule.selector)))
		bySelector.set(selector, new Map([...(bySelector.get(selector) ?? []), ...variablesIn(body)]));
	const anywhere = [...[...bySelector.values()].flatMap((found) => [...found]), ...tags.flatMap(inline)];

	return (from: SvgTag | undefined, name: string, fallback: string | undefined): string => {
		for (let tag = from; tag; tag = tag.parent) {
			const own = new Map(inline(tag)).get(name);
			if (own !== undefined) return own;
		}
		const values = new Set(anywhere.flatMap(([key, value]) => (key === name ? value : [])));
		if (values.size > 1)
			flaws.add(`gives ${name} several values, and only one is drawn. Write the colours out.`);
		if (values.size === 0 && fallback === undefined)
			flaws.add(
				`uses var(${name}) and does not define it, so the text's colour is drawn. Give it a fallback.`,
			);
		return [...values][0] ?? fallback ?? "currentColor";
	};
}

/** Converts an embedded picture that sharp cannot draw to PNG. Adds to `flaws` if it is linked or unreadable. */
async function drawableHref(href: string, flaws: Set<string>): Promise<string> {
	if (href.startsWith("#") || SHARP_CAN_EMBED.test(href)) return href;
	if (!href.startsWith("data:")) {
		flaws.add(`links to ${show(href)}, which is left out. Embed it as a data: URL.`);
		return href;
	}
	try {
		const png = await sharp(dataUrlBytes(href.replace(/&#\w+;/g, "")))
			.png({ compressionLevel: 1 })
			.toBuffer();
		return `data:image/png;base64,${png.toString("base64")}`;
	} catch {
		flaws.add("embeds a picture that cannot be read, which is left out. Embed it as PNG or JPEG.");
		return href;
	}
}

function startTagEdit(markup: string, tag: SvgTag, attributes: Record<string, string>): TextEdit {
	const list = Object.entries(attributes).map(
		([name, value]) => ` ${name}="${value.replaceAll('"', "&quot;")}"`,
	);
	return { ...tag, text: `<${tag.name}${list.join("")}${markup[tag.end - 2] === "/" ? "/" : ""}>` };
}

/** Rewrites an `<svg>` so that sharp draws it as a browser would on a page whose text is `textColor` (`#rrggbb`). */
export async function mendSvg(
	markup: string,
	textColor: string,
	frame?: Size & { viewBox: string },
): Promise<MendedSvg> {
	const tags = parseTags(markup);
	const flaws = new Set<string>();
	const scheme = isLight(hexToRgb(textColor)) ? "dark" : "light";
	const sheets = new Map(tags.flatMap((tag) => (tag.sheet ? [[tag, rulesOf(tag.sheet.css, scheme)]] : [])));
	const find = variableFinder(tags, [...sheets.values()].flat(), flaws);
	const contextOf = (tag: SvgTag | undefined): SvgCssContext => ({
		scheme,
		variable: (...call) => find(tag, ...call),
	});

	const edits: TextEdit[] = [];
	let isChanged = false;
	for (const tag of tags) {
		if (tag.name === "text") flaws.add(LIVE_TEXT);
		if (tag.name === "foreignObject")
			flaws.add("has HTML in a <foreignObject>, which is left out. Export it as PNG.");
		const attributes = { ...tag.attributes };
		for (const [name, value] of Object.entries(attributes)) {
			if (/(^|:)href$/.test(name) && tag.name !== "a") attributes[name] = await drawableHref(value, flaws);
			else if (MODERN_CSS.test(value)) attributes[name] = resolveCss(value, contextOf(tag));
		}
		const differs = Object.entries(attributes).some(([name, value]) => value !== tag.attributes[name]);
		if (!tag.parent && frame) {
			const { width, height, viewBox } = frame;
			Object.assign(attributes, { width: `${width}`, height: `${height}`, viewBox });
			if (/^(|currentcolor|inherit)$/i.test(attributes.color ?? "")) attributes.color = escapeXml(textColor);
		}
		if (differs || !tag.parent) edits.push(startTagEdit(markup, tag, attributes));
		isChanged ||= differs;

		if (!tag.sheet || !MODERN_CSS.test(tag.sheet.css)) continue;
		const rules = (sheets.get(tag) ?? []).filter(({ selector }) => !selector.startsWith("@media"));
		const css = rules
			.map(({ selector, body }) => `${selector}{${resolveCss(body, contextOf(undefined))}}`)
			.join("");
		edits.push({ start: tag.end, end: tag.sheet.end, text: css.replace(/<|&(?!#?\w+;)/g, escapeXml) });
		isChanged = true;
	}
	const mended = applyEdits(markup, edits);
	const usesTextColor = /currentcolor/i.test(mended) || /light-dark\(|prefers-color-scheme/i.test(markup);
	return { markup: mended, isChanged: isChanged || usesTextColor, usesTextColor, flaws: [...flaws] };
}
