import type { Box } from "../core/geometry.js";
import { pause } from "../core/pause.js";
import type { Item, Scene } from "../render/scene.js";
import { rectangle } from "../render/shapes.js";
import type { Layer } from "./design/options.js";
import { isGenerated, isScreenshot, isSlot } from "./design/slots.js";
import type { Placement, SharedHeight } from "./layers/kind.js";
import { type Card, layerKey } from "./plan.js";

/** Where a layer was drawn, in the card's pixels before `scale` is applied. */
export interface LayerReport {
	/** The layer's index among the design's layers, counting layers inside groups and layers that were skipped. */
	index: number;
	type: Exclude<Layer["type"], "group" | undefined>;
	name?: string | undefined;
	box: Box;
	/** For text: the size that it was drawn at. */
	fontSize?: number | undefined;
	/** For text and HTML: each line as drawn, in reading order. */
	lines?: string[] | undefined;
	/** For text: its baselines, as SVG path data. */
	baselines?: string | undefined;
}

export interface Layout {
	scene: Scene;
	layers: LayerReport[];
	/** Indexed like the design's leaves. `undefined` for a skipped layer. */
	placements: (Placement | undefined)[];
	warnings: string[];
}

/** The same card at another time of its animation. */
interface PreviousFrame {
	card: Card;
	layout: Layout;
}

/** Returns a function that finds an unchanged layer's placement in the previous frame, even if its index has changed. */
function previousPlacements(
	{ card: before, layout }: PreviousFrame,
	card: Card,
): (index: number) => Placement | undefined {
	const keyOf = (of: Card, index: number | undefined): string =>
		index === undefined ? "" : `${layerKey(of, index)} ${keyOf(of, of.design.leaves[index]?.follows)}`;
	const kept = new Map(layout.placements.map((placement, index) => [keyOf(before, index), placement]));
	return (index) => kept.get(keyOf(card, index));
}

function backgroundItems(
	{ design, size, baseImage: picture }: Card,
	previous: PreviousFrame | undefined,
): Item[] {
	const { background } = design;
	const bounds = { x: 0, y: 0, ...size };
	const items: Item[] = background === "#ffffff" ? [] : [rectangle(bounds, { fill: background })];
	if (picture)
		items.push({ kind: "picture", bounds, picture, fit: "cover", position: "center", radius: 0, opacity: 1 });
	const isUnchanged =
		previous &&
		JSON.stringify(previous.card.design.background) === JSON.stringify(background) &&
		previous.card.baseImage?.digest === picture?.digest;
	return isUnchanged ? previous.layout.scene.items.slice(0, items.length) : items;
}

/** Places each layer after the one that it follows. A layer that has a placement in `kept` stays as it is. */
async function placeLayers(
	{ layers, design, signal }: Card,
	kept: Layout["placements"],
): Promise<Layout["placements"]> {
	const placers = await Promise.all(layers.map((layer, index) => (kept[index] ? undefined : layer?.load())));
	await pause(signal);
	const placeAll = (placements: Layout["placements"], below?: Map<number, SharedHeight>) => {
		const placementOf = (index: number): Placement | undefined => {
			placements[index] ??= placers[index]?.(
				(followed) => placementOf(followed)?.box as Box,
				below?.get(index),
			);
			return placements[index];
		};
		return Array.from(layers, (_layer, index) => placementOf(index));
	};
	const first = placeAll([...kept]);
	// Two texts that share a height are placed again if the lower one has grown, or the upper one was cut.
	const below = new Map<number, SharedHeight>();
	for (const [index, { follows }] of design.leaves.entries()) {
		const shared = first[index]?.shared;
		if (shared && follows !== undefined && (shared.growth > 0 || first[follows]?.isTruncated))
			below.set(follows, shared);
	}
	if (below.size === 0) return first;
	const moves = (index: number | undefined): boolean =>
		index !== undefined && (below.has(index) || moves(design.leaves[index]?.follows));
	return placeAll(
		first.map((placement, index) => (moves(index) && !kept[index] ? undefined : placement)),
		below,
	);
}

/** Layers that are unchanged since `previous` keep their item objects, so their cached pixels are reused. */
export async function layOut(card: Card, previous?: PreviousFrame): Promise<Layout> {
	const previousAt = previous && previousPlacements(previous, card);
	const placements = await placeLayers(
		card,
		card.layers.map((layer, index) => layer && previousAt?.(index)),
	);
	await pause(card.signal);
	const items = backgroundItems(card, previous);
	const scene = { ...card.size, scale: card.design.scale, items, shared: items.length };
	const layout: Layout = { scene, layers: [], placements, warnings: [] };
	for (const [index, leaf] of card.design.leaves.entries()) {
		if (!card.layers[index]) continue;
		const { layer } = leaf;
		const { box, fontSize, lines, baselines, warnings = [], ...placement } = placements[index] as Placement;
		// HTML in the top layer is the card's own content, even as a plain string, so it is no part of the backdrop.
		const isWholeCard = layer.type === "html" && index === card.layers.length - 1;
		const varies =
			isWholeCard || isSlot(leaf) || leaf.follows !== undefined || isGenerated(leaf) || isScreenshot(leaf);
		if (!varies && scene.shared === items.length) scene.shared += placement.items.length;
		items.push(...placement.items);
		layout.layers.push({ index, type: layer.type, name: layer.name, box, fontSize, lines, baselines });
		layout.warnings.push(...warnings);
	}
	return layout;
}
