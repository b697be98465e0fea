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
import { PAINTS, type Placed, pathOf, pointsOf, valuesOf } from "./values.js";

/** A curve across a text's area. Its apex stays near where the baseline was, so that it stays on the card. */
function bent(placed: Placed, curve: number): string {
	const { layer, report, frame } = placed;
	const left = pathOf(layer) ? report.box.x - frame.x : layer.x;
	const width = valuesOf(placed).width ?? report.box.width;
	const baseline = segmentsOf(report.baselines ?? "")[0]?.[0]?.y ?? report.box.y;
	const rise = (curve / 100) * (width / 4);
	const ends = baseline - frame.y + Math.max(0, rise);
	const at = (share: number, y: number): string =>
		formatPoint({ x: Math.round(left + share * width), y: Math.round(y) });
	return `M${at(0, ends)}Q${at(0.5, ends - 2 * rise)} ${at(1, ends)}`;
}

/** The text's path, if its shape is changed. */
function reshaped(placed: Placed, { curve, pulls = {} }: LayerValues): string | undefined {
	if (placed.layer.type !== "text") return undefined;
	const isPulled = Object.values(pulls).some(({ x, y }) => x || y);
	const path = curve ? bent(placed, curve) : isPulled ? pathOf(placed.layer) : undefined;
	if (!path) return undefined;
	return pointsOf(path)
		.map(
			({ command, x, y }, index) =>
				command + formatPoint({ x: x + (pulls[index]?.x ?? 0), y: y + (pulls[index]?.y ?? 0) }),
		)
		.join("");
}

function looksOf({ layer }: Placed, { fontSize, color }: LayerValues): CheckedAdjustment {
	const paint = PAINTS[layer.type];
	return {
		...(layer.type === "text" && { [layer.fontSize === "fit" ? "maxFontSize" : "fontSize"]: fontSize }),
		...(paint && { [paint]: color }),
	};
}

/** What a text needs besides, to leave its lines or its side of a path for a new curve. */
function ontoCurve({ layer }: Placed): CheckedAdjustment {
	if (layer.type !== "text") return {};
	return {
		align: layer.align === "center" ? undefined : "center",
		side: layer.side === "left" ? undefined : "left",
		minFontSize: layer.minFontSize && Math.ceil(layer.minFontSize / 2),
	};
}

/** A side that the layer leaves open cannot be added to, and would follow the edge as the layer moves. */
function resized(
	placed: Placed,
	changes: LayerValues,
	moves: Pick<Deltas, "dx" | "dy">,
): Pick<Deltas, "dw" | "dh"> & { fixed: CheckedAdjustment } {
	const { layer } = placed;
	const before = valuesOf(placed);
	const options = sizeOptionsOf(layer);
	const keepsItsSize =
		layer.type === "text" ||
		(layer.type === "image" && options.some((option) => lengthOption(layer, option)));
	const fixed: CheckedAdjustment = {};
	const [dw = 0, dh = 0] = (["width", "height"] as const).map((side, axis) => {
		const [option, from] = [options[axis] as string, before[side]];
		if (from === undefined) return 0;
		const to = changes[side] ?? from;
		if (lengthOption(layer, option) !== undefined) return to - from;
		if (to !== from || (!keepsItsSize && moves[axis ? "dy" : "dx"] !== 0)) fixed[option] = Math.round(to);
		return 0;
	});
	return { fixed, dw, dh };
}

/**
 * The entry of `adjust` that gives a layer the editor's values. It says how far a layer moves and not where to,
 * as a template places it otherwise on each card.
 */
export function adjustmentFor(
	{ isMirrored }: Leaf,
	placed: Placed,
	changes: LayerValues,
	earlier: CheckedAdjustment = {},
): CheckedAdjustment {
	const { x = 0, y = 0 } = valuesOf(placed);
	const down = countsYUpward(placed.layer) ? -1 : 1;
	const moves = { dx: (changes.x ?? x) - x, dy: ((changes.y ?? y) - y) * down };
	const { dx, dy, dw, dh, ...kept } = earlier;
	const options = { ...kept, ...defined(looksOf(placed, changes)) };

	const path = reshaped(placed, changes);
	if (path)
		return {
			...options,
			...(changes.curve && defined(ontoCurve(placed))),
			path: movedPath(path, moves.dx, moves.dy),
		};

	const { fixed, ...growth } = resized(placed, changes, moves);
	const onScreen = { ...moves, ...growth };
	const steps = Object.entries(isMirrored ? mirrorDeltas(onScreen) : onScreen).map(([name, step]) => [
		name,
		Math.round(step + (earlier[name as keyof Deltas] ?? 0)) || undefined,
	]);
	return defined({ ...Object.fromEntries(steps), ...options, ...fixed });
}
