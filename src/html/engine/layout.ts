import { messageOf, ShareCardError, show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import type { StyledDocument } from "../document.js";
import { elementsIn, isTextNode } from "../tree.js";
import { endOf } from "./animations.js";
import { withBreaks } from "./breaks.js";
import { engine, type MeasuredNode } from "./engine.js";
import { EngineFonts } from "./fonts.js";
import { excessOf, linesIn, type TextLine, withLineBox } from "./measure.js";
import { NodeBuilder, type Tuning } from "./nodes.js";
import { enginePictures } from "./pictures.js";
import { followSatori } from "./satori.js";
import { shrinkToFit } from "./shrink.js";
import { type Computed, resolveStyles } from "./styles.js";

/** A page that is ready to be drawn. */
export interface LaidOutDocument {
	/** RGBA, at the viewport's scale. Without a time, its animations have ended. */
	pixels(size: Size, time?: number): Promise<Buffer>;
	/** A whole `<svg>`, with the text as outlines. */
	svg(time?: number): Promise<string>;
	/** No animation runs after this time. */
	animationsEnd: number;
	lines: string[];
	warnings: string[];
}

function leavingText({ root, viewport }: StyledDocument, lines: TextLine[]): string[] {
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

export async function layOutDocument(page: StyledDocument): Promise<LaidOutDocument> {
	const { label, viewport } = page;
	const [renderer, images, { computed, warnings }] = await Promise.all([
		engine(),
		enginePictures(page),
		resolveStyles(page),
	]);
	for (const element of elementsIn(page.root)) {
		for (const [index, child] of element.children.entries())
			if (isTextNode(child) && !element.isSvg)
				element.children[index] = await withBreaks(
					child,
					element.text.lang,
					computed.get(element) as Computed,
				);
	}
	if (page.dialect === "satori") await followSatori(page.root, computed);
	const fonts = new EngineFonts();
	const builder = new NodeBuilder(page, computed, fonts);
	const options = () => ({
		...{ width: Math.ceil(viewport.width), height: Math.ceil(viewport.height), images },
		fonts: [...fonts.loaders.values()],
	});
	const refuse = (error: unknown): never => {
		throw error instanceof ShareCardError
			? error
			: new ShareCardError("engine-failed", `${label} cannot be drawn: ${messageOf(error)}`, {
					option: label,
					cause: error,
				});
	};
	const measure = (tuning: Tuning): Promise<MeasuredNode> =>
		renderer.measure(builder.build(tuning), options()).catch(refuse);

	const scales = await shrinkToFit(page.root, computed, measure);
	const lines = linesIn(await measure({ scales, adapt: (node) => withLineBox(node) }));
	const ends = [...computed.values()].flatMap(({ animations = [] }) => animations.map(endOf));
	return {
		animationsEnd: ends.reduce((latest, end) => Math.max(latest, end), 0),
		pixels: (size, time) =>
			renderer
				.render(builder.build({ scales, time }), {
					...options(),
					...size,
					devicePixelRatio: viewport.scale,
					format: "raw",
				})
				.catch(refuse),
		svg: (time) => renderer.renderSvg(builder.build({ scales, time }), options()).catch(refuse),
		lines: lines.map(({ text }) => text),
		warnings: [...warnings, ...leavingText(page, lines)].map((warning) => `${label}: ${warning}`),
	};
}
