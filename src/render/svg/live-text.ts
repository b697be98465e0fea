import { type Face, SHIFTS } from "../../assets/fonts/font-file.js";
import { embeddable } from "../../assets/fonts/open.js";
import { element, escapeXml, rounded } from "../../core/xml.js";
import type { SceneLine } from "../../text/placed.js";
import type { TextItem } from "../scene.js";
import { gradientMarkup } from "../shapes.js";
import { painted, strokeAttributes } from "./text-paint.js";

// Browsers get real text, which stays selectable, with the fonts embedded.

/** Each font file gets its own family name, so that the browser cannot choose another font. */
const familyOf = ({ file }: Face): string =>
	`${file.family.replace(/[^\w ]/g, "")} ${file.digest.slice(0, 8)}${file.member || ""}`;

export async function fontFaceRules(items: TextItem[]): Promise<string> {
	const faces = items.flatMap(({ lines }) => lines.flatMap(({ runs }) => runs.map(({ face }) => face)));
	const byFile = new Map(faces.map((face) => [familyOf(face), face]));
	const rules = await Promise.all(
		Array.from(byFile.values(), async (face) => {
			const { bytes, format } = await embeddable(face.file);
			return `@font-face{font-family:"${familyOf(face)}";src:url(data:font/${format};base64,${bytes.toString("base64")})}`;
		}),
	);
	return rules.join("\n");
}

/** Formats features or axes for CSS. */
const settings = (values: Record<string, number> = {}): string =>
	Object.entries(values)
		.map(([tag, value]) => `'${tag}' ${value}`)
		.join();

function runMarkup({ text, face }: SceneLine["runs"][number], fontSize: number): string {
	const axes = settings(face.variations);
	const shift = face.shift && SHIFTS[face.shift];
	const attributes = {
		"font-family": `'${familyOf(face)}'`,
		// The embedded faces are declared as regular, so these make the browser synthesise italic and bold, as the outlines do.
		"font-style": face.slant && "italic",
		"font-weight": face.embolden && "bold",
		"font-size": shift && shift.size * fontSize,
		"baseline-shift": shift && shift.rise * fontSize,
		style: axes !== "" && `font-variation-settings:${axes}`,
	};
	return element("tspan", attributes, escapeXml(text));
}

/** A line's bidi order depends on its whole paragraph, which the browser does not see. Nested overrides fix the order. */
function lineMarkup({ runs }: SceneLine, fontSize: number): string {
	let markup = "";
	let level = 0;
	const moveTo = (target: number): void => {
		for (; level > target; level--) markup += "</tspan>";
		while (level < target)
			markup += `<tspan unicode-bidi="bidi-override" direction="${++level % 2 ? "rtl" : "ltr"}">`;
	};
	for (const run of runs) {
		moveTo(run.level);
		markup += runMarkup(run, fontSize);
	}
	moveTo(0);
	return markup;
}

export function liveText(item: TextItem, id: string): string {
	const { fontSize, letterSpacing, scaleX, stroke, lang, color, features } = item;
	const common = {
		"font-size": fontSize,
		"letter-spacing": letterSpacing !== 0 && letterSpacing,
		"xml:lang": lang,
		"xml:space": "preserve",
		"unicode-bidi": "bidi-override",
		"text-rendering": "geometricPrecision",
		style: `text-spacing-trim:space-all${features ? `;font-feature-settings:${settings(features)}` : ""}`,
		...(stroke && { ...strokeAttributes(stroke.color, stroke.width), "paint-order": "stroke" }),
	};
	const lines = item.lines.map((line, index) => {
		const content = lineMarkup(line, fontSize);
		const { start } = line;
		// Browsers add letter spacing after the last letter too.
		const length = line.width + letterSpacing * scaleX;
		// Browsers disagree on which end of a mixed-direction line is its start, so anchor such a line at its middle.
		const middle = line.runs.some(({ level }) => level > 0) ? length / 2 : 0;
		const anchored = { ...common, "text-anchor": middle > 0 && "middle" };
		if (typeof start !== "string") {
			const [x, y] = [start.x + middle, start.y];
			if (scaleX === 1) return element("text", { x, y, ...anchored }, content);
			const condensed = { transform: `matrix(${scaleX} 0 0 1 ${rounded(x)} ${y})`, ...anchored };
			if (typeof color === "string") return element("text", condensed, content);
			// A gradient would follow the line's transform, so each line gets its own gradient with the inverse transform.
			const undo = `scale(${rounded(1 / scaleX)} 1) translate(${rounded(-x)} ${-y})`;
			const gradient = gradientMarkup(color, item.box, `${id}-fill-${index}`, undo);
			return gradient + element("text", { ...condensed, fill: `url(#${id}-fill-${index})` }, content);
		}
		const condensed = scaleX !== 1 && { textLength: length, lengthAdjust: "spacingAndGlyphs" };
		const onPath = element("textPath", { href: `#${id}-path`, startOffset: middle, ...condensed }, content);
		return (
			element("defs", {}, element("path", { id: `${id}-path`, d: start })) + element("text", anchored, onPath)
		);
	});
	return painted(item, id, lines.join(""));
}
