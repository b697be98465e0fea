import {
	type CheckedAdjustment,
	countsYUpward,
	type Deltas,
	lengthOption,
	mirrorDeltas,
	sizeOptionsOf,
} from "../../card/design/adjust.js";
import type { Leaf } from "../../card/design/flatten.js";
import { defined } from "../../core/schema/check.js";
import { formatPoint, movedPath, segmentsOf } from "../../text/path-shapes.js";
import type { LayerValues } from "./protocol.js";
import { COLOR_OPTIONS, initialValues, type PlacedLayer, pathOf, pointsOf } from "./values.js";

/** A curve across the text's area. Its apex stays near the old baseline, so that the text stays on the card. */
function curvedPath(placed: PlacedLayer, curve: number): string {
	const { layer, report, frame } = placed;
	const left = pathOf(layer) ? report.box.x - frame.x : layer.x;
	const width = initialValues(placed).width ?? report.box.width;
	const baseline = segmentsOf(report.baselines ?? "")[0]?.[0]?.y ?? report.box.y;
	const rise = (curve / 100) * (width / 4);
	const ends = baseline - frame.y + Math.max(0, rise);
	const at = (share: number, y: number): string =>
		formatPoint({ x: Math.round(left + share * width), y: Math.round(y) });
	return `M${at(0, ends)}Q${at(0.5, ends - 2 * rise)} ${at(1, ends)}`;
}

/** The text's new path, or `undefined` if the edit neither curves it nor drags one of its points. */
function editedPath(placed: PlacedLayer, { curve, pulls = {} }: LayerValues): string | undefined {
	if (placed.layer.type !== "text") return undefined;
	const isPulled = Object.values(pulls).some(({ x, y }) => x || y);
	const path = curve ? curvedPath(placed, curve) : isPulled ? pathOf(placed.layer) : undefined;
	if (!path) return undefined;
	const commands = pointsOf(path).map(({ command, x, y }, index) => {
		const pull = pulls[index] ?? { x: 0, y: 0 };
		return command + formatPoint({ x: x + pull.x, y: y + pull.y });
	});
	return commands.join("");
}

function styleOptions({ layer }: PlacedLayer, { fontSize, color }: LayerValues): CheckedAdjustment {
	const paint = COLOR_OPTIONS[layer.type];
	return {
		...(layer.type === "text" && { [layer.fontSize === "fit" ? "maxFontSize" : "fontSize"]: fontSize }),
		...(paint && { [paint]: color }),
	};
}

/** The other options that text needs on a new curve: centred, on the left side, and free to shrink further. */
function curveOptions({ layer }: PlacedLayer): CheckedAdjustment {
	if (layer.type !== "text") return {};
	return {
		align: layer.align === "center" ? undefined : "center",
		side: layer.side === "left" ? undefined : "left",
		minFontSize: layer.minFontSize && Math.ceil(layer.minFontSize / 2),
	};
}

/**
 * A size that the layer sets changes by a delta. A size that it leaves open has nothing to add to, and would
 * follow the card's edge as the layer moves, so it gets a fixed value.
 */
function sizeChanges(placed: PlacedLayer, changes: LayerValues, moves: Pick<Deltas, "dx" | "dy">) {
	const { layer } = placed;
	const before = initialValues(placed);
	const options = sizeOptionsOf(layer);
	const keepsSize =
		layer.type === "text" ||
		(layer.type === "image" && options.some((option) => lengthOption(layer, option)));
	const fixed: CheckedAdjustment = {};
	const [dw = 0, dh = 0] = (["width", "height"] as const).map((side, axis) => {
		const [option, from] = [options[axis] as string, before[side]];
		if (from === undefined) return 0;
		const to = changes[side] ?? from;
		if (lengthOption(layer, option) !== undefined) return to - from;
		if (to !== from || (!keepsSize && moves[axis ? "dy" : "dx"] !== 0)) fixed[option] = Math.round(to);
		return 0;
	});
	return { fixed, dw, dh };
}

/**
 * Builds the `adjust` entry that gives a layer the editor's values. It holds offsets, not positions, because a
 * template may place the layer differently on each card.
 */
export function adjustmentFor(
	{ isMirrored }: Leaf,
	placed: PlacedLayer,
	changes: LayerValues,
	earlier: CheckedAdjustment = {},
): CheckedAdjustment {
	const { x = 0, y = 0 } = initialValues(placed);
	const down = countsYUpward(placed.layer) ? -1 : 1;
	const moves = { dx: (changes.x ?? x) - x, dy: ((changes.y ?? y) - y) * down };
	const { dx, dy, dw, dh, ...kept } = earlier;
	const options = { ...kept, ...defined(styleOptions(placed, changes)) };

	const path = editedPath(placed, changes);
	const forCurve = changes.curve && defined(curveOptions(placed));
	if (path) return { ...options, ...forCurve, path: movedPath(path, moves.dx, moves.dy) };

	const { fixed, ...growth } = sizeChanges(placed, changes, moves);
	const onScreen = { ...moves, ...growth };
	const steps = Object.entries(isMirrored ? mirrorDeltas(onScreen) : onScreen).map(([name, step]) => [
		name,
		Math.round(step + (earlier[name as keyof Deltas] ?? 0)) || undefined,
	]);
	return defined({ ...Object.fromEntries(steps), ...options, ...fixed });
}
