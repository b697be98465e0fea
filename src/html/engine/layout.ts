import { show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import { pause } from "../../core/pause.js";
import type { StyledDocument } from "../document.js";
import { elementsIn, isTextNode, type StyledElement } from "../tree.js";
import { withBreaks } from "./breaks.js";
import { EngineCalls } from "./calls.js";
import { costOf } from "./cost.js";
import type { MeasuredNode, Node } from "./engine.js";
import { EngineFonts } from "./fonts.js";
import { inlineEffects } from "./inline/effects.js";
import { excessOf, linesIn, type TextLine, withLineBox } from "./measure.js";
import { NodeBuilder, type NodeOptions } from "./nodes.js";
import { enginePictures } from "./pictures.js";
import { applySatoriLayout } from "./satori/layout.js";
import { onPixelGrid } from "./satori/pixel-grid.js";
import { withStrokesBelow } from "./satori/stroke.js";
import { shrinkToFit } from "./shrink.js";
import { endOf, styleAt } from "./style/animations.js";
import { type ComputedStyle, resolveStyles } from "./style/styles.js";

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

const reducedWarning = (scale: number): string =>
	`a filter is too wide for this scale, so the HTML is drawn at scale ${scale.toFixed(1)} and enlarged. Use a smaller blur.`;

const AFTER_ANIMATIONS_MS = 600_000;

async function animatedStyles(
	computed: Map<StyledElement, ComputedStyle>,
	time = AFTER_ANIMATIONS_MS,
): Promise<NodeOptions["animated"]> {
	const styles: NodeOptions["animated"] = new Map();
	for (const [element, { animations }] of computed)
		if (animations) styles.set(element, await styleAt(animations, time));
	return styles;
}

export async function layOutDocument(document: StyledDocument): Promise<LaidOutDocument> {
	const { label, viewport, signal } = document;
	const [pictures, { computed, warnings }] = await Promise.all([
		enginePictures(document),
		resolveStyles(document),
	]);
	for (const element of elementsIn(document.root)) {
		const style = computed.get(element) as ComputedStyle;
		for (const [index, child] of element.children.entries())
			if (isTextNode(child) && !element.isSvg)
				element.children[index] = await withBreaks(child, element.text.lang, style);
		await pause(signal);
	}
	const satoriTexts = document.dialect === "satori" ? await applySatoriLayout(document, computed) : undefined;
	const fonts = new EngineFonts();
	const builder = new NodeBuilder(document, computed, fonts, satoriTexts);
	const calls = new EngineCalls({
		...pictures,
		label,
		signal,
		window: viewport,
		fonts: () => [...fonts.loaders.values()],
	});
	const settled = await animatedStyles(computed);
	const measure = (options: Omit<NodeOptions, "animated">): Promise<MeasuredNode> =>
		calls.measure(builder.build({ ...options, animated: settled }));

	const scales = await shrinkToFit(document.root, computed, measure);
	const transform = await inlineEffects(computed, warnings, (tagged) =>
		measure({ scales, transform: tagged }),
	);
	const withLines = builder.build({ scales, animated: settled, transform: (node) => withLineBox(node) });
	const layout = await calls.measure(withLines);
	const lines = linesIn(layout);
	const { scale } = costOf(withLines, viewport);
	if (scale < viewport.scale) warnings.note(reducedWarning(scale));
	async function nodeAt(time: number | undefined, pixelRatio = 1): Promise<Node> {
		const animated = await animatedStyles(computed, time);
		const node = builder.build({ scales, transform, pixelRatio, animated });
		if (document.dialect !== "satori") return node;
		// The measured layout does not hold for other frames, and rounding could wrap text that was shrunk to just fit.
		const keepsLayout = animated.size > 0 || scales.size > 0;
		return withStrokesBelow(keepsLayout ? node : onPixelGrid(node, layout, viewport));
	}
	const ends = [...computed.values()].flatMap(({ animations = [] }) => animations.map(endOf));
	return {
		animationsEnd: ends.reduce((latest, end) => Math.max(latest, end), 0),
		pixels: async (size, time) => calls.render(await nodeAt(time, scale), size),
		svg: async (time) => calls.renderSvg(await nodeAt(time)),
		lines: lines.map(({ text }) => text),
		warnings: [...warnings.list(), ...overflowWarnings(document, lines)].map(
			(warning) => `${label}: ${warning}`,
		),
	};
}
