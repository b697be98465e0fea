import { type Box, inflate, type Point } from "../../../core/geometry.js";
import { pause } from "../../../core/pause.js";
import { cutShort } from "../../../core/warnings.js";
import type { Item } from "../../../render/scene.js";
import type { Direction } from "../../../text/bidi.js";
import { placeOnPath } from "../../../text/on-path.js";
import { loadParagraphs } from "../../../text/paragraph.js";
import type { PlacedText } from "../../../text/placed.js";
import { type Anchor, type ColumnLayout, placeStraight, spanOf } from "../../../text/straight.js";
import type { StyledText } from "../../../text/styled.js";
import type { LayerAnchor, LayerContext, LayerNames, PlaceLayer, SharedHeight } from "../kind.js";
import { itemsOf } from "./items.js";
import { type CheckedText, sizeRange } from "./schema.js";
import { placeLower, placeUpper, type SharedText } from "./shared-height.js";

function anchorOf(anchor: LayerAnchor, boxOf: (layer: number) => Box): Anchor {
	if ("y" in anchor) return anchor;
	const { y, height } = boxOf(anchor.layer);
	return anchor.edge === "below"
		? { edge: "top", y: y + height + anchor.gap }
		: { edge: "bottom", y: y - anchor.gap };
}

/** The part of a `totalHeight` that the text above does not use. */
function heightLeft(anchor: LayerAnchor, boxOf: (layer: number) => Box): number | undefined {
	return "layer" in anchor && anchor.totalHeight
		? anchor.totalHeight - boxOf(anchor.layer).height
		: undefined;
}

/** The room that the stroke and the pill take around the letters. */
function marginOf(layer: CheckedText): Point {
	const { maxFontSize } = sizeRange(layer);
	const defaultPadding = layer.background
		? { x: Math.round(maxFontSize * 0.7), y: Math.round(maxFontSize * 0.3) }
		: 0;
	const padding = layer.background?.padding ?? defaultPadding;
	const { x, y } = typeof padding === "number" ? { x: padding, y: padding } : padding;
	const stroke = (layer.stroke?.width ?? 0) / 2;
	return { x: x + stroke, y: y + stroke };
}

/** The word at `offset`, shortened for a message. */
function wordAt(text: string, offset: number): string {
	const start = text.slice(0, offset).search(/(?<!\S)\S*$/);
	const letters = [...(text.slice(start, start + 60).split(/\s/)[0] ?? "")];
	return letters.length > 24 ? `${letters.slice(0, 24).join("")}…` : letters.join("");
}

function warningsFor(
	placed: PlacedText,
	text: string,
	minFontSize: number,
	{ content, isOwn }: LayerNames,
): string[] {
	const warnings: string[] = [];
	if (placed.isTruncated) {
		const advice = isOwn
			? "Shorten it, give it more room, or lower minFontSize"
			: "Give the card a shorter one";
		warnings.push(`${cutShort(content)} ${advice}.`);
	}
	if (placed.choppedAt !== undefined) {
		const advice = isOwn ? "Give it more room, lower minFontSize, or put" : "Put";
		warnings.push(
			`${content}: "${wordAt(text, placed.choppedAt)}" is wider than a line, and was chopped. ${advice} <wbr> or &shy; where it may break.`,
		);
	}
	// The user cannot change a built-in template's sizes, so those get no warning.
	if (isOwn && placed.fontSize < minFontSize && placed.lines.length === 1) {
		warnings.push(
			`${content}: not one line fits at ${minFontSize} px, so the text is drawn smaller. Give it more room.`,
		);
	}
	if (placed.glyphs.every(({ glyph }) => glyph.parts.length === 0)) {
		warnings.push(`${content}: its font has no outlines for this text, so nothing shows. Use another font.`);
	}
	return warnings;
}

interface PreparedText {
	styled: StyledText;
	direction: Direction;
	/** Whether the text was cut before layout, as its end could never show. */
	isCut: boolean;
}

export async function loadText(
	layer: CheckedText,
	{ styled, direction, isCut }: PreparedText,
	context: LayerContext,
): Promise<PlaceLayer> {
	const { card, container, names } = context;
	const { letterSpacing, scaleX, align } = layer;
	await pause(context.assets.signal);
	const paragraphs = await loadParagraphs(styled, {
		direction,
		features: layer.fontFeatures,
		isSpaced: letterSpacing !== 0,
		mayHyphenate: layer.hyphens !== "none",
	});
	await pause(context.assets.signal);
	const common = { ...sizeRange(layer), letterSpacing, scaleX, align };
	const margin = marginOf(layer);
	const column = { x: container.x + layer.x, width: layer.maxWidth ?? container.width - layer.x, margin };
	if (!layer.path) {
		const smallest = { fontSize: common.minFontSize, letterSpacing, scaleX };
		const paragraph = paragraphs(smallest.fontSize);
		// Subtract one em, as ink can reach past a word's advance width.
		const width = spanOf(column, card).width - smallest.fontSize * scaleX;
		await paragraph.breaks.findSyllables(
			(start, end) => paragraph.widthInContext(start, end, smallest) > width,
		);
	}

	const place = (anchor: Anchor, room: number | undefined, below: SharedHeight | undefined): SharedText => {
		const { path, side, range, startOffset } = layer;
		if (path) {
			const onPath = { ...common, path, origin: container, side, range, startOffset, margin: margin.y };
			return { placed: placeOnPath(paragraphs, onPath, card) };
		}
		const { lineSpacing, minLineGap, wrap, maxLines = Infinity, maxHeight = Infinity } = layer;
		const block = { ...common, ...column, anchor, lineSpacing, minLineGap, maxLines, maxHeight, wrap };
		const inLines = (layout: ColumnLayout): PlacedText | undefined => placeStraight(paragraphs, layout, card);
		if (room !== undefined) return placeLower(inLines, block, room);
		return { placed: below ? placeUpper(inLines, block, below) : inLines(block) };
	};

	return (boxOf, below) => {
		const anchor = anchorOf(context.anchor, boxOf);
		const { placed, shared } = place(anchor, heightLeft(context.anchor, boxOf), below);
		if (!placed) {
			const advice = names.isOwn
				? `Check its ${layer.path ? "path" : "x, y and maxWidth"}`
				: "Use a larger card";
			const warning = `${names.content}: the text has no room on the ${card.width}×${card.height} card, and is left out. ${advice}.`;
			return {
				items: [],
				box: { x: column.x, y: anchor.y, width: 0, height: 0 },
				lines: [],
				warnings: [warning],
			};
		}
		placed.isTruncated ||= isCut;
		const box = inflate(placed.box, layer.path ? margin.y : margin.x, margin.y);
		const itemsAt = (text: PlacedText): Item[] => itemsOf(layer, text, box, margin, styled.lang);
		const { along } = placed;
		return {
			items: itemsAt(placed),
			along: along && ((share) => itemsAt(along(share))),
			box,
			isTruncated: placed.isTruncated,
			shared,
			fontSize: placed.fontSize,
			lines: placed.lines.map((line) => line.text),
			baselines: placed.baselines,
			warnings: warningsFor(placed, styled.text, common.minFontSize, names),
		};
	};
}
