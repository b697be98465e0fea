import type { Face, FontFile } from "../../assets/fonts/font-file.js";
import { inRanges } from "../../assets/fonts/ranges.js";
import { digest } from "../../core/digest.js";
import { readFontSettings } from "../font-values.js";
import { isTextNode, type StyledElement, type TextNode } from "../tree.js";
import { box, type EngineFont, type EngineStyle, type Node } from "./engine.js";
import { engineFile, hiddenTag, tableChangesFor } from "./font-tables.js";

/**
 * Whether the engine might take a character of `text` from this font. The engine also composes characters, so it
 * would build "ờ" from the "ơ" and the grave accent of a subset that is not meant for Vietnamese.
 */
function mightDraw({ coverage }: FontFile, text: string): boolean {
	const lastParts = Array.from(text, (each) => [...each.normalize("NFD")].at(-1) ?? "");
	return [...text, ...text.normalize("NFC"), ...lastParts].some(
		(each) => /\P{Default_Ignorable_Code_Point}/u.test(each) && inRanges(coverage, each.codePointAt(0) ?? 0),
	);
}

const toCss = (settings: Record<string, number>): string =>
	Object.entries(settings)
		.map(([tag, value]) => `"${tag}" ${value}`)
		.join();

/** The axes, features and weight that a face needs, where they differ from what the element's own style implies. */
function settingsOf(face: Face, { face: first, text }: StyledElement): EngineStyle {
	const { variations: ofRule, features } = face.file.settings ?? {};
	const hidden = tableChangesFor(face)?.hiddenAxes ?? [];
	const own = readFontSettings(text.variations);
	const weight = first?.variations.wght ?? text.weight;
	// A setting on the run would hide the element's, and any animation of it, so only what differs is set.
	const implied: Record<string, number | undefined> = {
		wght: weight,
		wdth: text.width,
		opsz: face.followsSize || (own && !ofRule) ? face.variations.opsz : undefined,
		...own,
	};
	// The ranges of an `@font-face` rule do not bound the values of `font-variation-settings`.
	const axes = Object.entries({ ...face.variations, ...ofRule, ...own })
		.map(([tag, value]) => [hidden.includes(tag) ? hiddenTag(tag) : tag, value] as const)
		.filter(([tag, value]) => implied[tag] !== value);
	const style: EngineStyle = {};
	if (axes.length > 0) style.fontVariationSettings = toCss({ ...own, ...Object.fromEntries(axes) });
	if (features) style.fontFeatureSettings = toCss({ ...features, ...readFontSettings(text.features) });
	if (face.embolden && weight !== text.weight) style.fontWeight = String(text.weight);
	return style;
}

/** A document's fonts. Each file is given to the engine as its own family, so that the engine cannot substitute another. */
export class EngineFonts {
	readonly loaders = new Map<string, EngineFont>();

	nameOf(face: Face): string {
		const { file } = face;
		const changes = tableChangesFor(face);
		const isVariable = "wght" in file.axes && !face.embolden;
		const style = `${isVariable ? "" : file.weight}${file.italic ? "i" : ""}`;
		const name = `f${file.digest}-${file.member}-${style}${changes ? `-${digest(JSON.stringify(changes))}` : ""}`;
		this.loaders.set(name, {
			name,
			key: name,
			data: () => engineFile(face, changes),
			...(!isVariable && { weight: file.weight }),
			...(file.italic && { style: "italic" }),
		});
		return name;
	}

	/** Returns the `font-family` for an element, and a function that converts each of its texts to engine nodes. */
	forTexts(element: StyledElement): { family: string; nodesOf(text: TextNode): Node[] } {
		const runFaces = element.children.filter(isTextNode).flatMap(({ runs }) => runs.map(({ face }) => face));
		const faces = new Map([element.face as Face, ...runFaces].map((face) => [this.nameOf(face), face]));
		const styleOf = (face: Face, text: string): EngineStyle => {
			const name = this.nameOf(face);
			// The engine uses the first font that has a character. If that is not the chosen font, the run gets its own family.
			const earlier = [...faces.values()].slice(0, [...faces.keys()].indexOf(name));
			if (!earlier.some(({ file }) => mightDraw(file, text))) return settingsOf(face, element);
			// In a browser, a fallback font makes a line taller only if the line's height is `normal`.
			const height = element.text.lineHeight !== "normal" && { lineHeight: "0" };
			return { ...settingsOf(face, element), fontFamily: name, ...height };
		};
		const nodesOf = ({ content, runs }: TextNode): Node[] => {
			if (runs.length === 0) return [{ type: "text", text: content }];
			const nodes: Node[] = [];
			for (const [index, { end, face }] of runs.entries()) {
				const text = content.slice(runs[index - 1]?.end ?? 0, end);
				const style = styleOf(face, text);
				const last = nodes.at(-1);
				if (Object.keys(style).length > 0) nodes.push(box(style, [{ type: "text", text }]));
				else if (last?.type === "text") last.text += text;
				else nodes.push({ type: "text", text });
			}
			return nodes;
		};
		return { family: [...faces.keys()].join(), nodesOf };
	}
}
