import { type Picture, warningsOf, withTextColor } from "../assets/pictures.js";
import { isFilledHtml, isSlot } from "../design/content.js";
import { completeSize, pixelSize } from "../design/settings.js";
import { frameOf, type Leaf } from "../design/unfold.js";
import type { CardSpec, ResolvedDesign } from "../design/variants.js";
import { digest } from "../digest.js";
import type { Size } from "../geometry.js";
import type { Assets, LayerAnchor, LayerContext, LinkHooks, PreparedLayer } from "../layers/kind.js";
import { type DrawnLayer, kindOf } from "../layers/kinds.js";
import { memo } from "../memo.js";

/** Raise this with any change that draws the same card differently, so that cached cards are redrawn. */
const RENDERER_VERSION = 1;

/** A card with its fonts and pictures found: all that decides its pixels, and the hash of that. */
export interface Card {
	design: ResolvedDesign;
	size: Size;
	/** `size` times the design's `scale`. */
	pixels: Size;
	baseImage: Picture | undefined;
	/** By leaf; nothing for a layer that is skipped. */
	layers: (PreparedLayer | undefined)[];
	hash: string;
	warnings: string[];
}

export interface Provenance extends LinkHooks {
	slug: string;
	pageDirectory?: string | undefined;
	origin?: LayerContext["origin"];
}

/** Where a leaf is held. A layer that follows a skipped one takes its place. */
function layerAnchorOf(leaf: Leaf, leaves: Leaf[], size: Size, layers: Card["layers"]): LayerAnchor {
	const { y } = leaf.layer;
	const frame = frameOf(leaf.groups, size);
	if (typeof y === "number") return { edge: "top", y: frame.y + y };
	if ("from" in y) {
		if (y.from === "top") return { edge: "top", y: frame.y + y.value };
		if (y.from === "center") return { edge: "center", y: frame.y + frame.height / 2 + y.value };
		return { edge: "baseline", y: frame.y + frame.height - y.value };
	}
	const index = leaf.follows as number;
	if (!layers[index]) return layerAnchorOf(leaves[index] as Leaf, leaves, size, layers);
	return { edge: "below" in y ? "below" : "above", layer: index, gap: y.value };
}

const optionDigests = new WeakMap<DrawnLayer, string>();

function digestOfOptions(layer: DrawnLayer): string {
	return memo(optionDigests, layer, () => {
		const unhashed = ["name", ...(kindOf(layer).unhashed ?? [])];
		return digest(
			JSON.stringify(
				Object.entries(layer).filter(([name, value]) => value !== undefined && !unhashed.includes(name)),
			),
		);
	});
}

export async function planCard(
	spec: CardSpec,
	assets: Assets,
	{ slug, pageDirectory, origin, vetLink, onLinkInCss }: Provenance,
): Promise<Card> {
	const { design, contents, texts, fields } = spec;
	const { leaves, scale, format, lang, direction, textColor, brand, timeZone } = design;
	const baseImage = design.baseImagePath
		? withTextColor(
				await assets.pictures.open(design.baseImagePath, "baseImagePath", ["", pageDirectory]),
				textColor,
			)
		: undefined;
	const size = completeSize(design.sides, baseImage);
	const pixels = pixelSize(size, scale);

	const shared = {
		...{ assets, card: size, scale, brand, textColor, lang, direction, timeZone },
		...{ slug, texts, fields, pageDirectory, origin, vetLink, onLinkInCss },
	};
	const layers: Card["layers"] = [];
	const identities: unknown[] = [];
	const visited = new Set<number>();
	// A layer is prepared after the one that it follows, as its place depends on whether that one is skipped.
	const prepare = async (index: number): Promise<void> => {
		visited.add(index);
		const leaf = leaves[index] as Leaf;
		const { layer, names, follows } = leaf;
		if (follows !== undefined && !visited.has(follows)) await prepare(follows);
		const frame = frameOf(leaf.groups, size);
		const anchor = layerAnchorOf(leaf, leaves, size, layers);
		const context = { ...shared, names, content: contents[index] ?? "", frame, anchor };
		const prepared = await kindOf(layer).prepare(layer, context);
		layers[index] = prepared;
		identities[index] = prepared && [digestOfOptions(layer), frame, prepared.identity];
	};
	for (const index of leaves.keys()) if (!visited.has(index)) await prepare(index);

	const encoding = [
		format,
		(format === "jpeg" || format === "webp") && design.jpegQuality,
		design.optimize,
		...(design.encoder ? [design.encoder] : []),
	];
	const hash = digest(
		JSON.stringify([
			RENDERER_VERSION,
			size,
			scale,
			encoding,
			design.background,
			baseImage?.digest,
			identities,
		]),
	);
	const warnings = layers.flatMap((layer) => layer?.warnings ?? []);
	if (baseImage) warnings.push(...warningsOf(baseImage));
	if (isBlank(design, layers)) {
		const names = [...new Set(leaves.flatMap((leaf) => (isSlot(leaf) && leaf.layer.name) || []))];
		warnings.push(
			`the card has no text. Pass ${names.length > 0 ? `one of ${names.join(", ")}` : "its texts as an array"}.`,
		);
	}
	return { design, size, pixels, baseImage, layers, hash, warnings: [...new Set(warnings)] };
}

/** Whether the design waits for content, and got none. */
function isBlank({ leaves }: ResolvedDesign, layers: Card["layers"]): boolean {
	return (
		leaves.some(isSlot) &&
		!leaves.some((leaf, index) => (isSlot(leaf) || isFilledHtml(leaf)) && layers[index])
	);
}
