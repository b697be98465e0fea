import { messageOf, ShareCardError, show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import type { StyledDocument } from "../document.js";
import { elementsIn, isTextNode } from "../tree.js";
import { endOf } from "./animations.js";
import { withBreaks } from "./breaks.js";
import { engine, type MeasuredNode } from "./engine.js";
import { EngineFonts } from "./fonts.js";
import { excessOf, linesIn, type TextLine, withLineBox } from "./measure.js";
import { NodeBuilder, type NodeOptions } from "./nodes.js";
import { enginePictures } from "./pictures.js";
import { applySatoriLayout } from "./satori.js";
import { shrinkToFit } from "./shrink.js";
import { type ComputedStyle, resolveStyles } from "./styles.js";

interface LaidOutDocument {
	/** RGBA pixels at the viewport's scale. Without `time`, animations are drawn as they end. */
	pixels(size: Size, time?: number): Promise<Buffer>;
	/** A whole `<svg>`, with the text as outlines. */
	svg(time?: number): Promise<string>;
	/** The time, in ms, when the last animation ends. */
	animationsEnd: number;
	lines: string[];
	warnings: string[];
}

function overflowWarnings({ root, viewport }: StyledDocument, lines: TextLine[]): string[] {
	const window = { left: 0, top: 0, right: viewport.width, bottom: viewport.height };
	const outside = lines.filter(({ edges }) => excessOf(edges, window) > 1);
	if (outside.length === 0) return [];
	const decoration = elementsIn(root)
		.filter(({ attributes }) => attributes["aria-hidden"] === "true")
		.flatMap(elementsIn)
		.flatMap(({ children }) => children.filter(isTextNode).map(({ content }) => content.replace(/\s+/g, " ")))
		.join("");
	const line = outside.find(({ text }) => !decoration.includes(text));
	if (!line) return [];
	return [
		`the text ${show(line.text.slice(0, 40))} leaves the card. Give it text-fit: shrink or a line-clamp, or aria-hidden="true" if it is meant to.`,
	];
}

export async function layOutDocument(document: StyledDocument): Promise<LaidOutDocument> {
	const { label, viewport } = document;
	const [renderer, images, { computed, warnings }] = await Promise.all([
		engine(),
		enginePictures(document),
		resolveStyles(document),
	]);
	for (const element of elementsIn(document.root)) {
		const style = computed.get(element) as ComputedStyle;
		for (const [index, child] of element.children.entries())
			if (isTextNode(child) && !element.isSvg)
				element.children[index] = await withBreaks(child, element.text.lang, style);
	}
	if (document.dialect === "satori") await applySatoriLayout(document.root, computed);
	const fonts = new EngineFonts();
	const builder = new NodeBuilder(document, computed, fonts);
	const renderOptions = () => ({
		width: Math.ceil(viewport.width),
		height: Math.ceil(viewport.height),
		images,
		fonts: [...fonts.loaders.values()],
	});
	const rethrow = (error: unknown): never => {
		if (error instanceof ShareCardError) throw error;
		const message = `${label} cannot be drawn: ${messageOf(error)}`;
		throw new ShareCardError("engine-failed", message, { option: label, cause: error });
	};
	const measure = (options: NodeOptions): Promise<MeasuredNode> =>
		renderer.measure(builder.build(options), renderOptions()).catch(rethrow);

	const scales = await shrinkToFit(document.root, computed, measure);
	const lines = linesIn(await measure({ scales, transform: (node) => withLineBox(node) }));
	const ends = [...computed.values()].flatMap(({ animations = [] }) => animations.map(endOf));
	return {
		animationsEnd: ends.reduce((latest, end) => Math.max(latest, end), 0),
		pixels(size, time) {
			const output = { ...size, devicePixelRatio: viewport.scale, format: "raw" as const };
			return renderer
				.render(builder.build({ scales, time }), { ...renderOptions(), ...output })
				.catch(rethrow);
		},
		svg: (time) => renderer.renderSvg(builder.build({ scales, time }), renderOptions()).catch(rethrow),
		lines: lines.map(({ text }) => text),
		warnings: [...warnings, ...overflowWarnings(document, lines)].map((warning) => `${label}: ${warning}`),
	};
}
