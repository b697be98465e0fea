import * as v from "valibot";
import type { FontLibrary } from "../../assets/fonts/library.js";
import type { Box, Size } from "../../core/geometry.js";
import { options } from "../../core/schema/check.js";
import { color } from "../../core/schema/color.js";
import { coordinate, extent, fraction, length, name } from "../../core/schema/values.js";
import type { Warning } from "../../core/warnings.js";
import type { LinkedAssets, LinkHooks } from "../../html/links.js";
import type { Origin, TemplateFiles } from "../../html/template-files.js";
import type { Item } from "../../render/scene.js";
import type { Direction } from "../../text/bidi.js";
import type { Brand } from "../brand.js";
import type { Fields } from "../content/fields.js";
import type { Clock } from "../timing/clock.js";
import type { LayerMotion } from "../timing/options.js";

/** What every layer takes. */
export interface LayerBase extends LayerMotion {
	/** Its key in `texts`, and what `below` and `above` call it. @default none */
	name?: string;
}

/** A layer's rectangle, in pixels from the top left of the card or group. */
export interface LayerBox extends LayerBase {
	/** The left edge. @default 0 */
	x?: number;
	/** The top edge. @default 0 */
	y?: number;
	/** @default up to the right edge */
	width?: number;
	/** @default down to the bottom edge */
	height?: number;
}

/** A rectangle's finish. */
export interface BoxStyle {
	/** Rounds the corners. Half of the width makes a square round. @default 0 */
	radius?: number;
	/** A line inside the edge; `width` is 1 unless given. @default none */
	border?: { color: string; width?: number };
	/** From 0 to 1. @default 1 */
	opacity?: number;
}

export const positionEntries = {
	name: v.optional(name),
	x: v.optional(coordinate, 0),
	y: v.optional(coordinate, 0),
};
export const boxEntries = { ...positionEntries, width: v.optional(extent), height: v.optional(extent) };
export const boxStyleEntries = {
	radius: v.optional(length, 0),
	border: v.optional(options({ color, width: v.optional(length, 1) }, "an object, { color, width }")),
	opacity: v.optional(fraction, 1),
};

export function boxIn(
	container: Box,
	layer: { x: number; y: number; width?: number | undefined; height?: number | undefined },
): Box {
	return {
		x: container.x + layer.x,
		y: container.y + layer.y,
		width: layer.width ?? Math.max(1, container.width - layer.x),
		height: layer.height ?? Math.max(1, container.height - layer.y),
	};
}

/** Where a text layer is held: at a row of the card, or at a distance from another layer. */
export type LayerAnchor =
	| { edge: "top" | "center" | "baseline"; y: number }
	| { edge: "below" | "above"; layer: number; gap: number };

export interface Assets extends LinkedAssets {
	fonts: FontLibrary;
	templates: TemplateFiles;
}

/** What messages call a layer and its options: in the words that the user wrote. */
export interface LayerNames {
	/** Its content: `title (layers[1])`, or in a built-in template `title`. */
	content: string;
	/** One of its options: `layers[1].font`, or in a built-in template `theme.font`. */
	option(name: string): string;
	/** Whether the user wrote the layer, and so can change it. */
	isOwn: boolean;
}

export interface LayerContext extends LinkHooks {
	assets: Assets;
	names: LayerNames;
	/** What it shows: its fixed content, or the card's. */
	content: string;
	card: Size;
	/** The card, or the group that the layer is in. */
	container: Box;
	anchor: LayerAnchor;
	slug: string;
	/** To be lent to the user's functions. */
	clock: Clock;
	/** The card's texts as they were given, as strings. */
	texts: string[] | Record<string, string>;
	fields: Fields;
	brand: Brand;
	scale: number;
	timeZone: string | undefined;
	lang: string | undefined;
	/** The design's, where it has one. */
	direction: Direction | "auto" | undefined;
	/** Where the page's source is, for pictures named relative to it. */
	pageDirectory: string | undefined;
	origin: Origin | undefined;
}

export interface Placement {
	items: Item[];
	box: Box;
	fontSize?: number;
	lines?: string[];
	baselines?: string;
	/** For text on a path: its items, further on by a share of the path's length. */
	along?: ((share: number) => Item[]) | undefined;
	warnings?: string[];
}

/** Lays a layer out, with no I/O. `boxOf` gives the box of the layer that this one follows. */
export type PlaceLayer = (boxOf: (layer: number) => Box) => Placement;

/** A layer with its content and files resolved: enough to hash it, and far cheaper than drawing it. */
export interface PreparedLayer {
	/** All that can change its pixels, besides its options and container. */
	identity: string;
	warnings?: Warning[];
	/** The template file that it is filled from, relative to the working directory. */
	file?: string | undefined;
	/** Loads what layout needs. Called only for a card that is drawn. */
	load(): PlaceLayer | Promise<PlaceLayer>;
}

export interface LayerKind<Layer> {
	schema: v.GenericSchema<unknown, Layer>;
	/** The option that fixes its content. Without it, the card's texts fill the layer. */
	contentOption?: keyof Layer & string;
	/** Options that the hash leaves out: paths, for which `identity` has the bytes, and those without effect. */
	unhashed?: (keyof Layer & string)[];
	/** Nothing when the layer has nothing to draw. */
	prepare(
		layer: Layer,
		context: LayerContext,
	): PreparedLayer | undefined | Promise<PreparedLayer | undefined>;
}
