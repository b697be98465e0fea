import { Parser } from "htmlparser2";
import sharp from "sharp";
import { hexToRgb } from "../../core/css/color.js";
import { isLight } from "../../core/css/color-math.js";
import { show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import { applyEdits, type TextEdit } from "../../core/text-edits.js";
import { escapeXml } from "../../core/xml.js";
import { dataUrlBytes } from "../data-url.js";
import { plainCss, type Rule, rulesOf, type Surroundings, variablesIn } from "./css.js";
import { MODERN_CSS } from "./needs.js";

// sharp's SVG reader knows less than a browser, and draws black or nothing for the rest, in silence.

export interface Mended {
	markup: string;
	/** Whether it would be drawn wrongly as it was, its size aside. */
	isChanged: boolean;
	usesTextColor: boolean;
	/** What still differs from a browser's picture. Each reads on from the picture's name. */
	flaws: string[];
}

/** Attributes are as they were written, with their entities, as the doctype may define more. */
interface Tag {
	name: string;
	attributes: Record<string, string>;
	parent: Tag | undefined;
	start: number;
	end: number;
	/** Of a `<style>`. */
	sheet?: { css: string; end: number };
}

export const LIVE_TEXT =
	"has <text>, which is drawn in whatever fonts the machine has, or not at all. Convert it to outlines.";

/** Embedded pictures that sharp draws: those that are PNG, JPEG or SVG, and say so. */
const DRAWN_AS_IT_IS = /^data:image\/(png;base64,\s*iVBOR|jpe?g;base64,\s*\/9j\/|svg\+xml)/;

function tagsOf(markup: string, onlyRoot = false): Tag[] {
	const tags: Tag[] = [];
	let open: Tag | undefined;
	const parser: Parser = new Parser(
		{
			onopentag(name, attributes) {
				open = { name, attributes, parent: open, start: parser.startIndex, end: parser.endIndex + 1 };
				tags.push(open);
				if (onlyRoot) parser.pause();
			},
			onclosetag(name, isImplied) {
				if (open && name === "style" && !isImplied) {
					const css = markup.slice(open.end, parser.startIndex).replace(/<!\[CDATA\[|\]\]>/g, "");
					open.sheet = { css, end: parser.startIndex };
				}
				open = open?.parent;
			},
		},
		{ xmlMode: true, decodeEntities: false },
	);
	parser.write(markup);
	return tags;
}

export const rootAttributes = (markup: string): Record<string, string> =>
	tagsOf(markup, true)[0]?.attributes ?? {};

/** Finds a variable in a tag's own and its ancestors' styles, and else wherever the picture defines it. */
function variableFinder(tags: Tag[], rules: Rule[], flaws: Set<string>) {
	const names = new Set(
		tags.flatMap(({ attributes }) => `${attributes.class} ${attributes.id}`.split(/\s+/)),
	);
	const mayMatch = (selector: string): boolean =>
		!/^@|\[/.test(selector.trim()) &&
		(selector.match(/(?<=[.#])[\w-]+/g) ?? []).every((name) => names.has(name));
	const inline = (tag: Tag): [string, string][] => variablesIn(tag.attributes.style ?? "");
	// A later rule for the same selector overrides an earlier one.
	const bySelector = new Map<string, Map<string, string>>();
	for (const { selector, body } of rules.filter((rule) => rule.selector.split(",").some(mayMatch)))
		bySelector.set(selector, new Map([...(bySelector.get(selector) ?? []), ...variablesIn(body)]));
	const anywhere = [...[...bySelector.values()].flatMap((found) => [...found]), ...tags.flatMap(inline)];

	return (from: Tag | undefined, name: string, fallback: string | undefined): string => {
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

/** The `href` that sharp can draw a tag's picture from. */
async function drawableHref(href: string, flaws: Set<string>): Promise<string> {
	if (href.startsWith("#") || DRAWN_AS_IT_IS.test(href)) return href;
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

function rewritten(markup: string, tag: Tag, attributes: Record<string, string>): TextEdit {
	const list = Object.entries(attributes).map(
		([name, value]) => ` ${name}="${value.replaceAll('"', "&quot;")}"`,
	);
	return { ...tag, text: `<${tag.name}${list.join("")}${markup[tag.end - 2] === "/" ? "/" : ""}>` };
}

/** Rewrites an `<svg>` element so that sharp draws it as a browser would, on a page with text of that colour. */
export async function mendSvg(
	markup: string,
	textColor: string,
	frame?: Size & { viewBox: string },
): Promise<Mended> {
	const tags = tagsOf(markup);
	const flaws = new Set<string>();
	const scheme = isLight(hexToRgb(textColor)) ? "dark" : "light";
	const sheets = new Map(tags.flatMap((tag) => (tag.sheet ? [[tag, rulesOf(tag.sheet.css, scheme)]] : [])));
	const find = variableFinder(tags, [...sheets.values()].flat(), flaws);
	const around = (tag: Tag | undefined): Surroundings => ({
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
			else if (MODERN_CSS.test(value)) attributes[name] = plainCss(value, around(tag));
		}
		const differs = Object.entries(attributes).some(([name, value]) => value !== tag.attributes[name]);
		if (!tag.parent && frame) {
			const { width, height, viewBox } = frame;
			Object.assign(attributes, { width: `${width}`, height: `${height}`, viewBox });
			if (/^(|currentcolor|inherit)$/i.test(attributes.color ?? "")) attributes.color = escapeXml(textColor);
		}
		if (differs || !tag.parent) edits.push(rewritten(markup, tag, attributes));
		isChanged ||= differs;

		if (!tag.sheet || !MODERN_CSS.test(tag.sheet.css)) continue;
		const rules = (sheets.get(tag) ?? []).filter(({ selector }) => !selector.startsWith("@media"));
		const css = rules
			.map(({ selector, body }) => `${selector}{${plainCss(body, around(undefined))}}`)
			.join("");
		edits.push({ start: tag.end, end: tag.sheet.end, text: css.replace(/<|&(?!#?\w+;)/g, escapeXml) });
		isChanged = true;
	}
	const mended = applyEdits(markup, edits);
	const usesTextColor = /currentcolor/i.test(mended) || /light-dark\(|prefers-color-scheme/i.test(markup);
	return { markup: mended, isChanged: isChanged || usesTextColor, usesTextColor, flaws: [...flaws] };
}
