import {
	type CheckedAdjustment,
	type Deltas,
	lengthOption,
	mirrorDeltas,
	sizeOptionsOf,
} from "../../../card/design/adjust.js";
import type { Leaf } from "../../../card/design/flatten.js";
import { defined } from "../../../core/schema/check.js";
import { formatPoint, movedPath, segmentsOf } from "../../../text/path-shapes.js";
import type { LayerEdit } from "../protocol.js";
import { COLOR_OPTIONS, initialValues, type PlacedLayer, pathOf, pointsOf } from "./values.js";

const DELTAS = ["dx", "dy", "dw", "dh"] as const;

/** The options of an `adjust` entry that decide where its layer is drawn. None of them can name a file or a URL. */
export const GEOMETRY_OPTIONS: readonly string[] = [
	...DELTAS,
	...["width", "height", "size", "maxWidth", "maxHeight"],
	...["fontSize", "minFontSize", "maxFontSize", "path", "align", "side"],
];

/** A path may be a function, which cannot be sent to the browser as JSON. It stays with the entry's other options. */
const isGeometry = ([name, value]: [string, unknown]): boolean =>
	GEOMETRY_OPTIONS.includes(name) && typeof value !== "function";

export const geometryOf = (entry: CheckedAdjustment = {}): LayerEdit["base"] =>
	Object.fromEntries(Object.entries(entry).filter(isGeometry));

/** The site's entry for a layer, with the geometry that it had when the edit began. */
export const entryBefore = (entry: CheckedAdjustment = {}, { base }: LayerEdit): CheckedAdjustment => ({
	...Object.fromEntries(Object.entries(entry).filter((option) => !isGeometry(option))),
	...base,
});

/** Writes 0 for each delta that the site's entry has and `entry` lacks. Otherwise Eleventy's merge would bring an inherited one back. */
export const withDeltasOf = (
	ofSite: CheckedAdjustment = {},
	entry: CheckedAdjustment,
): CheckedAdjustment => ({
	...Object.fromEntries(DELTAS.filter((name) => ofSite[name] !== undefined).map((name) => [name, 0])),
	...entry,
});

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
function editedPath(placed: PlacedLayer, { curve, pulls = {} }: LayerEdit): string | undefined {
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

function styleOptions({ layer }: PlacedLayer, { fontSize, color }: LayerEdit): CheckedAdjustment {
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
 * If the layer sets its own width or height, the edit is a delta. An unset size has nothing to add to, and would
 * follow the card's edge as the layer moves, so it gets a fixed value.
 */
function sizeChanges(placed: PlacedLayer, steps: Deltas) {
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
		const [growth, move] = axis ? [steps.dh, steps.dy] : [steps.dw, steps.dx];
		if (lengthOption(layer, option) !== undefined) return growth;
		if (growth || (!keepsSize && move)) fixed[option] = Math.max(1, Math.round(from + growth));
		return 0;
	});
	return { fixed, dw, dh };
}

/** The `adjust` entry that applies an edit to a layer. `placed` is the layer as the entry `earlier` lays it out. */
export function adjustmentFor(
	{ isMirrored }: Leaf,
	placed: PlacedLayer,
	edit: LayerEdit,
	earlier: CheckedAdjustment,
): CheckedAdjustment {
	const steps = { dx: edit.dx ?? 0, dy: edit.dy ?? 0, dw: edit.dw ?? 0, dh: edit.dh ?? 0 };
	const { dx, dy, dw, dh, ...kept } = earlier;
	const options = { ...kept, ...defined(styleOptions(placed, edit)) };

	const path = editedPath(placed, edit);
	const forCurve = edit.curve && defined(curveOptions(placed));
	if (path) return { ...options, ...forCurve, path: movedPath(path, steps.dx, steps.dy) };

	const { fixed, ...growth } = sizeChanges(placed, steps);
	const onScreen = { ...steps, ...growth };
	const deltas = isMirrored ? mirrorDeltas(onScreen) : onScreen;
	const sums = DELTAS.map((name) => [name, Math.round(deltas[name] + (earlier[name] ?? 0)) || undefined]);
	return defined({ ...Object.fromEntries(sums), ...options, ...fixed });
}
