import * as v from "valibot";
import { optionError, show } from "../../core/errors.js";
import type { Box, Size } from "../../core/geometry.js";
import { limits } from "../../core/limits.js";
import { type Checked, check, defined, isRecord, suggestion } from "../../core/schema/check.js";
import { boxIn, type LayerNames } from "../layers/kind.js";
import type { DrawnLayer } from "../layers/kinds.js";
import { families } from "../layers/text/schema.js";
import { safeAreaIn } from "../safe-area.js";
import { hasMotion, MOTION_PHASES, type Motion, motionSchema } from "../timing/schema.js";
import { applyDeltas, type CheckedAdjustment, mirrorDeltas, nextLayerKey } from "./adjust.js";
import { assertLayerCount, type CheckedGroup, layer as layerSchema, type Settings } from "./schema.js";
import { completeSize, fixedSides } from "./settings.js";
import { type ExpandedDesign, expandTemplate, type TemplateInputs } from "./template.js";

/** A drawable layer: a leaf in the tree of groups. */
export interface Leaf {
	layer: DrawnLayer;
	/** Its option path, such as `layers[1].layers[0]`. */
	path: string;
	/** Its key in `adjust`. */
	key: string;
	/** Whether a built-in template has mirrored its position for a right-to-left card. */
	isMirrored: boolean;
	names: LayerNames;
	/** The groups that contain it, outermost first. */
	groups: CheckedGroup[];
	/** The index of the leaf that its `below` or `above` names. */
	follows?: number;
	/** Its `enter`, `exit` and `loop`. They are kept out of `layer`, so that no kind of layer has to handle them. */
	motion?: Motion;
	/** Whether `adjust` hides it. It keeps its place in the list, as other layers may follow it. */
	isHidden?: boolean;
}

/** The box that a layer's position is relative to: that of its innermost group, or else the card. */
export const containerOf = (groups: CheckedGroup[], card: Size): Box =>
	groups.reduce(boxIn, { x: 0, y: 0, ...card });

/** For each layer option, the design option that the built-in templates fill it from. Messages name the design option. */
const FORWARDED_OPTIONS: Record<string, string> = {
	src: "logo",
	text: "siteName",
	font: "theme.font",
	fontPath: "theme.fontPath",
};

const FORWARDED_FOR_HEADINGS: Record<string, string> = {
	font: "theme.headingFont",
	fontPath: "theme.headingFontPath",
};

function hasHeadingFont(layer: DrawnLayer, { theme }: Settings): boolean {
	if (layer.type !== "text" || !isRecord(theme)) return false;
	const { headingFont, headingFontPath } = theme;
	return headingFontPath
		? String(layer.fontPath) === String(headingFontPath)
		: Boolean(headingFont) && String(layer.font) === String(v.parse(families, headingFont));
}

function namesOf(layer: DrawnLayer, path: string, isBuiltIn: boolean, settings: Settings): LayerNames {
	const { name, type } = layer;
	// The design's `html` option was turned into a layer, so messages name the option instead.
	if (path.endsWith("html[0]"))
		return { content: path.slice(0, -3), option: () => path.slice(0, -3), isOwn: false };
	const forwarded = { ...FORWARDED_OPTIONS, ...(hasHeadingFont(layer, settings) && FORWARDED_FOR_HEADINGS) };
	const option = (key: string): string => (isBuiltIn && forwarded[key]) || `${path}.${key}`;
	if (isBuiltIn) return { content: name ?? option(type === "image" ? "src" : "text"), option, isOwn: false };
	return { content: name ? `${name} (${path})` : path, option, isOwn: true };
}

/** Unchecked layers, and where they come from. */
type LayerList = Pick<ExpandedDesign, "layers" | "layersPath" | "isBuiltIn">;

function linkFollowers(leaves: Leaf[]): void {
	for (const leaf of leaves) {
		const { y } = leaf.layer;
		if (typeof y === "number" || "from" in y) continue;
		const name = "below" in y ? y.below : y.above;
		// A group that is used twice repeats its layers' names, so look in the same group first.
		const named = leaves.filter(({ layer }) => layer.name === name);
		const followed = named.find(({ groups }) => groups.at(-1) === leaf.groups.at(-1)) ?? named[0];
		if (!followed) {
			const names = leaves.flatMap(({ layer }) => layer.name ?? []);
			throw optionError(
				"invalid-option",
				`${leaf.path}.y`,
				`expected the name of another layer, got ${show(name)}.${suggestion(name, names)}`,
			);
		}
		leaf.follows = leaves.indexOf(followed);
	}
	for (const leaf of leaves) {
		let next = leaf.follows;
		for (let count = 0; next !== undefined; count++) {
			if (count > leaves.length) {
				throw optionError(
					"invalid-option",
					`${leaf.path}.y`,
					"these layers follow each other in a circle. Give one of them a fixed y.",
				);
			}
			next = leaves[next]?.follows;
		}
	}
}

/** Checks a layer, and splits off its motion options. A group's motion options stay in the group. */
function checkLayer(input: unknown, path: string): Checked<DrawnLayer | CheckedGroup> & Pick<Leaf, "motion"> {
	if (!isRecord(input) || input.type === "group" || !MOTION_PHASES.some((phase) => phase in input))
		return check(layerSchema, input, path);
	const { enter, exit, loop, ...rest } = input;
	const [own, moving] = [check(layerSchema, rest, path), check(motionSchema, { enter, exit, loop }, path)];
	return {
		value: own.value,
		warnings: [...own.warnings, ...moving.warnings],
		...(hasMotion(moving.value) && { motion: moving.value }),
	};
}

/** `input` is the layer before it was checked. */
function applyAdjustment(leaf: Leaf, input: object, adjustment: CheckedAdjustment, warnings: string[]): Leaf {
	const { dx = 0, dy = 0, dw = 0, dh = 0, ...options } = adjustment;
	const path = `adjust.${leaf.key}`;
	const { value, motion, warnings: found } = checkLayer({ ...input, ...defined(options) }, path);
	warnings.push(...found);
	const deltas = { dx, dy, dw, dh };
	const option = (name: string): string => (name in options ? `${path}.${name}` : leaf.names.option(name));
	return {
		...leaf,
		motion,
		names: { ...leaf.names, option },
		layer: applyDeltas(value as DrawnLayer, leaf.isMirrored ? mirrorDeltas(deltas) : deltas, path),
	};
}

/** `moved` holds the layer itself, or all the leaves of a group. */
function assertOrbitHasPath(motion: Motion | undefined, moved: Leaf[], path: string): void {
	const orbits = MOTION_PHASES.find((phase) => motion?.[phase]?.effect === "orbit");
	if (orbits && !moved.some(({ layer }) => layer.type === "text" && layer.path))
		throw optionError(
			"invalid-option",
			`${path}.${orbits}`,
			`"orbit" is for text on a path. To turn a layer, use "spin".`,
		);
}

/** Checks every layer, expands the groups, and returns the drawable layers in drawing order. */
export function flattenLayers(
	design: ExpandedDesign,
	inputs: TemplateInputs,
): Pick<ExpandedDesign, "followsSite" | "warnings"> & { leaves: Leaf[] } {
	const { settings, layersPath } = design;
	const leaves: Leaf[] = [];
	const warnings: string[] = [];
	const keys = new Set<string>();
	const adjustments = new Map(Object.entries(settings.adjust ?? {}));
	let groupCount = 0;
	let { followsSite } = design;

	const layersOf = (
		group: CheckedGroup,
		groups: CheckedGroup[],
		path: string,
		isBuiltIn: boolean,
	): LayerList => {
		if (group.layers) return { layers: group.layers, layersPath: `${path}.layers`, isBuiltIn };
		const card = completeSize(fixedSides(settings));
		const container = containerOf(groups, card);
		const { templates, theme, siteName, logo, animation, format } = settings;
		const inherited = {
			template: group.template,
			templates,
			theme,
			siteName,
			logo,
			animation,
			format,
			imageWidth: container.width,
			imageHeight: container.height,
		};
		const safeArea = safeAreaIn(card, container);
		const expanded = expandTemplate(inherited, { ...inputs, safeArea }, `${path}.template`);
		warnings.push(...expanded.warnings);
		followsSite ||= expanded.followsSite;
		return expanded;
	};

	const flatten = ({ layers, layersPath: listPath, isBuiltIn }: LayerList, groups: CheckedGroup[]): void => {
		assertLayerCount(layers.length, listPath);
		for (const [index, input] of layers.entries()) {
			const path = `${listPath}[${index}]`;
			const { value: layer, warnings: found, motion } = checkLayer(input, path);
			warnings.push(...found);
			const first = leaves.length;
			if (layer.type !== "group") {
				const key = nextLayerKey(keys, layer);
				keys.add(key);
				const isMirrored = isBuiltIn && inputs.direction === "rtl";
				const names = namesOf(layer, path, isBuiltIn, settings);
				const adjustment = adjustments.get(key);
				const original = {
					layer,
					path,
					key,
					isMirrored,
					names,
					groups,
					motion,
					isHidden: adjustment === false,
				};
				const leaf = adjustment ? applyAdjustment(original, input as object, adjustment, warnings) : original;
				assertLayerCount(leaves.push(leaf), layersPath);
				assertOrbitHasPath(leaf.motion, [leaf], path);
				continue;
			}
			assertLayerCount(++groupCount, layersPath);
			if (groups.length >= limits.groupDepth) {
				throw optionError(
					"over-limit",
					path,
					`over the limit of ${limits.groupDepth} groups inside one another. Does a template use itself?`,
				);
			}
			const inside = [...groups, layer];
			flatten(layersOf(layer, inside, path, isBuiltIn), inside);
			assertOrbitHasPath(layer, leaves.slice(first), path);
		}
	};

	flatten(design, []);
	linkFollowers(leaves);
	return { leaves, followsSite, warnings };
}
