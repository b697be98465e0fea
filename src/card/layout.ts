import { isGenerated, isSlot } from "../design/content.js";
import type { Layer } from "../design/options.js";
import type { Box } from "../geometry.js";
import type { Placement } from "../layers/kind.js";
import { memo } from "../memo.js";
import type { Item, Scene } from "../scene/scene.js";
import { rectangle } from "../scene/shapes.js";
import type { Card } from "./plan.js";

/** Where a layer ended up, in card pixels before `scale`. */
export interface LayerReport {
	/** Its place among the design's layers, counting those in groups and those that were skipped. */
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
	warnings: string[];
}

function ground({ design, size, baseImage }: Card): Item[] {
	const bounds = { x: 0, y: 0, ...size };
	const items: Item[] =
		design.background === "#ffffff" ? [] : [rectangle(bounds, { fill: design.background })];
	if (baseImage)
		items.push({
			kind: "picture",
			bounds,
			picture: baseImage,
			fit: "cover",
			position: "center",
			radius: 0,
			opacity: 1,
		});
	return items;
}

export async function layOut(card: Card): Promise<Layout> {
	const places = await Promise.all(card.layers.map((layer) => layer?.load()));
	const placements = new Map<number, Placement>();
	const placementOf = (index: number): Placement =>
		memo(placements, index, () => places[index]?.((followed) => placementOf(followed).box) as Placement);

	const items = ground(card);
	const layout: Layout = {
		scene: { ...card.size, scale: card.design.scale, items, shared: items.length },
		layers: [],
		warnings: [],
	};
	for (const [index, leaf] of card.design.leaves.entries()) {
		if (!places[index]) continue;
		const { layer } = leaf;
		const { box, fontSize, lines, guide, warnings = [], ...placement } = placementOf(index);
		// HTML with nothing over it is the card itself, however it got its texts.
		const isWholeCard = layer.type === "html" && index === places.length - 1;
		const varies = isWholeCard || isSlot(leaf) || leaf.follows !== undefined || isGenerated(leaf);
		if (!varies && layout.scene.shared === items.length) layout.scene.shared += placement.items.length;
		items.push(...placement.items);
		layout.layers.push({ index, type: layer.type, name: layer.name, box, fontSize, lines, baselines: guide });
		layout.warnings.push(...warnings);
	}
	return layout;
}
