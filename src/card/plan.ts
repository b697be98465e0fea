import { type Picture, warningsOf, withTextColor } from "../assets/pictures.js";
import { digest } from "../core/digest.js";
import { FORMATS, isVideo } from "../core/formats.js";
import type { Size } from "../core/geometry.js";
import { pixelSize } from "../core/limits.js";
import { memo } from "../core/memo.js";
import { VERSIONS } from "../core/versions.js";
import { distinct, type Warning } from "../core/warnings.js";
import type { LinkHooks } from "../html/links.js";
import { containerOf, type Leaf } from "./design/flatten.js";
import { completeSize } from "./design/settings.js";
import { isFilledHtml, isSlot } from "./design/slots.js";
import type { CardSpec, ResolvedDesign } from "./design/variants.js";
import type { Assets, LayerAnchor, LayerContext, PreparedLayer } from "./layers/kind.js";
import { type DrawnLayer, kindOf } from "./layers/kinds.js";
import { Clock } from "./timing/clock.js";
import { frameCount, hasMotion, isAnimated, PHASES, type Timing } from "./timing/schema.js";

/** A card with its fonts and pictures found: all that decides its pixels, and the hash of that. */
export interface Card {
	design: ResolvedDesign;
	size: Size;
	/** Of the file: `size` times the design's `scale`. */
	pixels: Size;
	baseImage: Picture | undefined;
	/** By leaf; nothing for a layer that is skipped. */
	layers: (PreparedLayer | undefined)[];
	hash: string;
	warnings: Warning[];
	/** The card at a time, if that is told to a function that asks for it. */
	at?: ((time: number) => Promise<Card>) | undefined;
}

interface PlanContext extends LinkHooks {
	slug: string;
	pageDirectory?: string | undefined;
	origin?: LayerContext["origin"];
}

/** Where a leaf is held. A layer that follows a skipped one takes its place. */
function layerAnchorOf(leaf: Leaf, leaves: Leaf[], size: Size, layers: Card["layers"]): LayerAnchor {
	const { y } = leaf.layer;
	const container = containerOf(leaf.groups, size);
	if (typeof y === "number") return { edge: "top", y: container.y + y };
	if ("from" in y) {
		if (y.from === "top") return { edge: "top", y: container.y + y.value };
		if (y.from === "center") return { edge: "center", y: container.y + container.height / 2 + y.value };
		return { edge: "baseline", y: container.y + container.height - y.value };
	}
	const index = leaf.follows as number;
	if (!layers[index]) return layerAnchorOf(leaves[index] as Leaf, leaves, size, layers);
	return { edge: "below" in y ? "below" : "above", layer: index, gap: y.value };
}

const optionDigests = new WeakMap<DrawnLayer, string>();

function digestOfOptions(layer: DrawnLayer): string {
	return memo(optionDigests, layer, () => {
		const unhashed = ["name", ...(kindOf(layer).unhashed ?? [])];
		const hashed = Object.entries(layer).filter(
			([name, value]) => value !== undefined && !unhashed.includes(name),
		);
		return digest(JSON.stringify(hashed));
	});
}

const identityOf = ({ layer, groups }: Leaf, size: Size, { identity }: PreparedLayer): unknown[] => [
	digestOfOptions(layer),
	containerOf(groups, size),
	identity,
];

/** The same for any two layers that are laid out alike, given the same layer to follow. */
export function layerKey({ design, size, layers }: Card, index: number): string | undefined {
	const prepared = layers[index];
	return prepared && JSON.stringify(identityOf(design.leaves[index] as Leaf, size, prepared));
}

/** H.264 stores colour for each 2×2 pixels. */
const evenSides = ({ width, height }: Size): Size => ({
	width: width - (width % 2),
	height: height - (height % 2),
});

const NO_ANIMATION = "format: the layers' movements do not show without an animation. Set animation: true.";

export async function planCard(spec: CardSpec, assets: Assets, context: PlanContext): Promise<Card> {
	const { design } = spec;
	const { animation } = design;
	const clock = new Clock(animation);
	const still = await planFrame(spec, assets, context, clock);
	if (design.format === "gif" && !animation && hasMovements(design)) still.warnings.push(NO_ANIMATION);
	if (!animation || !showsTime(design)) return still;
	const at = (time: number): Promise<Card> =>
		planFrame(spec.at?.(time) ?? spec, assets, context, new Clock(animation, time));
	return withAnimationHash(still, animation, clock.wasRead || spec.at ? at : undefined);
}

async function planFrame(
	spec: CardSpec,
	assets: Assets,
	{ slug, pageDirectory, origin, vetLink, onLinkInCss }: PlanContext,
	clock: Clock,
): Promise<Card> {
	const { design, contents, texts, fields } = spec;
	const { leaves, scale, format, lang, direction, brand, timeZone, baseImagePath, background, encoder } =
		design;
	const opened =
		baseImagePath && (await assets.pictures.open(baseImagePath, "baseImagePath", ["", pageDirectory]));
	const baseImage = opened ? withTextColor(opened, brand.theme.text) : undefined;
	const size = completeSize(design.sides, baseImage);
	const pixels = isVideo(format) ? evenSides(pixelSize(size, scale)) : pixelSize(size, scale);

	const layers: Card["layers"] = [];
	const identities: unknown[] = [];
	const visited = new Set<number>();
	// A layer is prepared after the one that it follows, as its place depends on whether that one is skipped.
	const prepare = async (index: number): Promise<void> => {
		visited.add(index);
		const leaf = leaves[index] as Leaf;
		const { layer, names, follows } = leaf;
		if (follows !== undefined && !visited.has(follows)) await prepare(follows);
		const container = containerOf(leaf.groups, size);
		const anchor = layerAnchorOf(leaf, leaves, size, layers);
		const content = contents[index] ?? "";
		// biome-ignore format: spreading the shared part in takes a third of the time to plan a card
		const prepared = await kindOf(layer).prepare(layer, {
			assets, card: size, scale, brand, lang, direction, timeZone, slug, clock, texts, fields,
			pageDirectory, origin, vetLink, onLinkInCss, names, content, container, anchor,
		});
		layers[index] = prepared;
		identities[index] = prepared && identityOf(leaf, size, prepared);
	};
	for (const index of leaves.keys()) if (!visited.has(index)) await prepare(index);

	const quality = FORMATS[format].isLossy && design.jpegQuality;
	const encoding = [format, quality, design.optimize, ...(encoder ? [encoder] : [])];
	const hashed = [VERSIONS.renderer, size, scale, encoding, background, baseImage?.digest, identities];
	const hash = digest(JSON.stringify(hashed));
	const warnings = layers.flatMap((layer) => layer?.warnings ?? []);
	if (baseImage) warnings.push(...warningsOf(baseImage));
	if (isBlank(design, layers)) {
		const names = [...new Set(leaves.flatMap((leaf) => (isSlot(leaf) && leaf.layer.name) || []))];
		warnings.push(
			`the card has no text. Pass ${names.length > 0 ? `one of ${names.join(", ")}` : "its texts as an array"}.`,
		);
	}
	return { design, size, pixels, baseImage, layers, hash, warnings: distinct(warnings) };
}

/** Whether the design waits for content, and got none. */
function isBlank({ leaves }: ResolvedDesign, layers: Card["layers"]): boolean {
	return (
		leaves.some(isSlot) &&
		!leaves.some((leaf, index) => (isSlot(leaf) || isFilledHtml(leaf)) && layers[index])
	);
}

/** All the movements, and which layers share a group. */
function movementsOf({ leaves }: ResolvedDesign): unknown[] {
	return leaves.map(({ motion, groups }) => [
		motion,
		groups.map((group, depth) => [
			...PHASES.map((phase) => group[phase]),
			leaves.findIndex((leaf) => leaf.groups[depth] === group),
		]),
	]);
}

/** The same for two plans of a card that look alike and move alike. */
export const frameKey = ({ hash, design }: Card): string => JSON.stringify([hash, movementsOf(design)]);

/** Whether the file shows the card at some time, rather than at rest. */
export const showsTime = (design: ResolvedDesign): boolean =>
	isAnimated(design) || design.animation?.poster !== undefined;

export const hasMovements = ({ leaves }: ResolvedDesign): boolean =>
	leaves.some(({ motion, groups }) => motion || groups.some(hasMotion));

/** `at` plans the card anew for a time. It is given if any function has asked for the time. */
async function withAnimationHash(still: Card, timing: Timing, at: Card["at"]): Promise<Card> {
	const { design } = still;
	const count = at && isAnimated(design) ? frameCount(timing) : -1;
	let hash = digest(JSON.stringify([VERSIONS.motion, timing, frameKey(still)]));
	for (let frame = 0; at && frame <= count; frame++)
		hash = digest(hash + frameKey(await at((frame * timing.duration) / count)));
	return { ...still, hash, at };
}
