import { motionWarningsOf, type Picture, warningsOf, withTextColor } from "../assets/picture-file.js";
import { digest } from "../core/digest.js";
import { FORMATS, isVideo } from "../core/formats.js";
import type { Size } from "../core/geometry.js";
import { pixelSize } from "../core/limits.js";
import { memo } from "../core/memo.js";
import { pause } from "../core/pause.js";
import { VERSIONS } from "../core/versions.js";
import { distinct, type Warning } from "../core/warnings.js";
import type { LinkHooks } from "../html/links.js";
import { containerOf, type Leaf } from "./design/flatten.js";
import type { ResolvedDesign } from "./design/resolve.js";
import { completeSize } from "./design/settings.js";
import { isFilledHtml, isScreenshot, isSlot } from "./design/slots.js";
import type { CardSpec } from "./design/variants.js";
import type { Assets, LayerAnchor, LayerContext, PreparedLayer } from "./layers/kind.js";
import { type DrawnLayer, kindOf } from "./layers/kinds.js";
import { withPictureFacts } from "./plan-pictures.js";
import { Clock } from "./timing/clock.js";
import { frameCount, hasMotion, isAnimated, MOTION_PHASES, refuseLargeAnimation } from "./timing/schema.js";

/** A planned card: everything that decides its pixels, with its fonts and pictures found, and the hash of all that. */
export interface Card {
	design: ResolvedDesign;
	size: Size;
	/** The file's size: `size` times the design's `scale`. */
	pixels: Size;
	baseImage: Picture | undefined;
	/** Indexed like the design's leaves. `undefined` for a skipped layer. */
	layers: (PreparedLayer | undefined)[];
	hash: string;
	warnings: Warning[];
	/** Aborted when the card is no longer wanted. */
	signal: AbortSignal | undefined;
	/** Plans the card at another time. Present only if one of the user's functions reads the time. */
	at?: ((time: number) => Promise<Card>) | undefined;
}

interface PlanContext extends LinkHooks {
	slug: string;
	pageDirectory?: string | undefined;
	origin?: LayerContext["origin"];
}

/** A leaf's vertical anchor. A layer that follows a skipped layer takes that layer's position. */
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
	if ("above" in y) return { edge: "above", layer: index, gap: y.value };
	return { edge: "below", layer: index, gap: y.value, totalHeight: y.totalHeight };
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

/** Equal for two layers that get the same layout, provided that the layers they follow do too. */
export function layerKey({ design, size, layers }: Card, index: number): string | undefined {
	const prepared = layers[index];
	return prepared && JSON.stringify(identityOf(design.leaves[index] as Leaf, size, prepared));
}

/** H.264 stores colour in blocks of 2×2 pixels, so a video's sides must be even. */
const evenSides = ({ width, height }: Size): Size => ({
	width: width - (width % 2),
	height: height - (height % 2),
});

const NO_ANIMATION = "format: the layers' movements do not show without an animation. Set animation: true.";

export async function planCard(given: CardSpec, assets: Assets, context: PlanContext): Promise<Card> {
	const spec = await withPictureFacts(given, assets.pictures, context.pageDirectory);
	const { design } = spec;
	const { animation } = design;
	const clock = new Clock(animation);
	const still = await planFrame(spec, assets, context, clock);
	if (design.format === "gif" && !animation && hasMovements(design)) still.warnings.push(NO_ANIMATION);
	if (!animation || !showsTime(design)) return still;
	if (isAnimated(design)) refuseLargeAnimation(animation, still.pixels);

	let hash = digest(JSON.stringify([VERSIONS.motion, animation, frameKey(still)]));
	if (!clock.wasRead && !spec.at) return { ...still, hash };

	// A function reads the time, so any frame may differ, and each goes into the hash.
	const at = (time: number): Promise<Card> =>
		planFrame(spec.at?.(time) ?? spec, assets, context, new Clock(animation, time));
	const count = isAnimated(design) ? frameCount(animation) : -1;
	for (let frame = 0; frame <= count; frame++) {
		await pause(assets.signal);
		hash = digest(hash + frameKey(await at((frame * animation.duration) / count)));
	}
	return { ...still, hash, at };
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
	// A layer is prepared after the layer that it follows, as its anchor depends on whether that layer is skipped.
	const prepare = async (index: number): Promise<void> => {
		visited.add(index);
		const leaf = leaves[index] as Leaf;
		const { layer, names, follows, isHidden } = leaf;
		if (isHidden) return;
		if (follows !== undefined && !visited.has(follows)) await prepare(follows);
		await pause(assets.signal);
		const container = containerOf(leaf.groups, size);
		const anchor = layerAnchorOf(leaf, leaves, size, layers);
		const content = contents[index] ?? "";
		// biome-ignore format: the shared fields are listed, as spreading them takes a third of the time to plan a card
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
	if (isAnimated(design)) {
		warnings.push(...layers.flatMap((layer) => layer?.motionWarnings ?? []));
		if (baseImage) warnings.push(...motionWarningsOf(baseImage));
	}
	const slots = leaves.filter(isSlot);
	const isFilled = leaves.some(
		(leaf, index) => (isSlot(leaf) || isFilledHtml(leaf) || isScreenshot(leaf)) && layers[index],
	);
	if (slots.length > 0 && !isFilled) {
		const names = [...new Set(slots.flatMap(({ layer }) => layer.name || []))];
		warnings.push(
			`the card has no text. Pass ${names.length > 0 ? `one of ${names.join(", ")}` : "its texts as an array"}.`,
		);
	}
	return {
		design,
		size,
		pixels,
		baseImage,
		layers,
		hash,
		warnings: distinct(warnings),
		signal: assets.signal,
	};
}

/** Every leaf's and group's movements, and which leaves share a group. */
function movementsOf({ leaves }: ResolvedDesign): unknown[] {
	return leaves.map(({ motion, groups }) => [
		motion,
		groups.map((group, depth) => [
			...MOTION_PHASES.map((phase) => group[phase]),
			leaves.findIndex((leaf) => leaf.groups[depth] === group),
		]),
	]);
}

/** Equal for two plans of a card that look the same and move the same. */
export const frameKey = ({ hash, design }: Card): string => JSON.stringify([hash, movementsOf(design)]);

/** Whether the file is animated or shows a `poster` time, as opposed to the card at rest. */
export const showsTime = (design: ResolvedDesign): boolean =>
	isAnimated(design) || design.animation?.poster !== undefined;

export const hasMovements = ({ leaves }: ResolvedDesign): boolean =>
	leaves.some(({ motion, groups }) => motion || groups.some(hasMotion));

/** All of a card's warnings: those of its design, of its plan, and `fromDrawing`. */
export const allWarnings = ({ design, warnings }: Card, fromDrawing: string[] = []): Warning[] =>
	distinct([...design.warnings, ...warnings, ...fromDrawing]);
