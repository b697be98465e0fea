import * as v from "valibot";
import type { FontLibrary } from "../../assets/fonts/library.js";
import type { CardLookup, LinkedAssets } from "../../assets/lookup.js";
import type { Box, Size } from "../../core/geometry.js";
import { options } from "../../core/schema/check.js";
import { color } from "../../core/schema/color.js";
import { coordinate, extent, fraction, length, name } from "../../core/schema/values.js";
import type { Warning } from "../../core/warnings.js";
import type { BrowserSources } from "../../html/browser/sources.js";
import type { LinkHooks } from "../../html/links.js";
import type { Origin, TemplateFiles } from "../../html/template-files.js";
import type { Item } from "../../render/scene.js";
import type { Direction } from "../../text/bidi.js";
import type { Brand } from "../brand.js";
import type { Fields } from "../content/fields.js";
import type { Clock } from "../timing/clock.js";
import type { LayerMotion } from "../timing/options.js";

/** The options of every layer. */
export interface LayerBase extends LayerMotion {
	/**
	 * The name of the text that fills the layer. `adjust`, `below` and `above` also refer to the layer by this name.
	 * @default none
	 */
	name?: string;
}

/** A layer's rectangle, in pixels from the top left of the card or group. */
export interface LayerBox extends LayerBase {
	/** The left edge. @default 0 */
	x?: number;
	/** The top edge. @default 0 */
	y?: number;
	/** In pixels. @default up to the right edge */
	width?: number;
	/** In pixels. @default down to the bottom edge */
	height?: number;
}

/** The corners, border and opacity of a rectangular layer. */
export interface BoxStyle {
	/** The corner radius in pixels. Half of the width turns a square into a circle. @default 0 */
	radius?: number;
	/** A line along the inside of the edge. `width` defaults to 1. @default none */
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

/** A layer's vertical position: at a fixed `y`, or at a gap from another layer. */
export type LayerAnchor =
	| { edge: "top" | "center" | "baseline"; y: number }
	| { edge: "below" | "above"; layer: number; gap: number; totalHeight?: number | undefined };

export interface Assets extends LinkedAssets {
	fonts: FontLibrary;
	templates: TemplateFiles;
	/** What a page may load in the browser. With `"skipped"`, a layer that needs a browser is left out, and with `"refused"` it is an error. */
	browser: BrowserSources | "skipped" | "refused";
	/** What earlier builds stored for this card. It is set only during a build's flush. */
	lookup?: CardLookup | undefined;
	/** Aborted when the card is no longer wanted. */
	signal?: AbortSignal | undefined;
}

/** How messages name a layer and its options, using the names that the user wrote. */
export interface LayerNames {
	/** The name of its content: `title (layers[1])`, or `title` in a built-in template. */
	content: string;
	/** The name of an option: `layers[1].font`, or `theme.font` in a built-in template. */
	option(name: string): string;
	/** Whether the user wrote the layer, so that a message may advise changing its options. */
	isOwn: boolean;
}

export interface LayerContext extends LinkHooks {
	assets: Assets;
	names: LayerNames;
	/** The layer's fixed content, or else the card's content for it. */
	content: string;
	card: Size;
	/** The box of the card, or of the group that contains the layer. */
	container: Box;
	anchor: LayerAnchor;
	slug: string;
	/** Adds the time to the context of the user's functions. */
	clock: Clock;
	/** The card's texts as strings, in the shape that they were given. */
	texts: string[] | Record<string, string>;
	fields: Fields;
	brand: Brand;
	scale: number;
	timeZone: string | undefined;
	lang: string | undefined;
	direction: Direction | "auto" | undefined;
	/** The folder of the page's source file, for relative picture paths. */
	pageDirectory: string | undefined;
	origin: Origin | undefined;
}

export interface Placement {
	items: Item[];
	box: Box;
	fontSize?: number;
	lines?: string[];
	baselines?: string;
	/** For text on a path: its items, moved along by a fraction of the path's length. */
	along?: ((share: number) => Item[]) | undefined;
	/** For text: whether it ends in an ellipsis. */
	isTruncated?: boolean;
	/** For text with a `totalHeight`. */
	shared?: SharedHeight | undefined;
	warnings?: string[];
}

/** The result of placing a text with a `totalHeight`, which is needed to place the text above it. */
export interface SharedHeight {
	/** How far the lower text has grown past its `maxHeight`. */
	growth: number;
	/** How much of its `maxHeight` the lower text can give up, and still show one line. */
	spare: number;
}

/**
 * Lays a layer out, without I/O. `boxOf` returns the box of the layer that this layer follows, and `below` comes from the
 * text that follows this layer.
 */
export type PlaceLayer = (boxOf: (layer: number) => Box, below?: SharedHeight) => Placement;

/** A layer with its content and files resolved. That is enough to hash it, and far cheaper than drawing it. */
export interface PreparedLayer {
	/** Everything that can change the layer's pixels, besides its options and container. It goes into the card's hash. */
	identity: string;
	warnings?: Warning[];
	/** Warnings that apply only if the card moves. */
	motionWarnings?: string[];
	/** For an HTML layer: the HTML that its template or function returned. */
	html?: string;
	/** The characters that no font has. */
	missing?: string[];
	/** The layer's template file, relative to the working directory. */
	file?: string | undefined;
	/** Loads what layout needs. It is not called for a cached card. */
	load(): PlaceLayer | Promise<PlaceLayer>;
}

export interface LayerKind<Layer> {
	schema: v.GenericSchema<unknown, Layer>;
	/** The option that gives a layer fixed content. If a layer omits it, the card's texts fill the layer. */
	contentOption?: keyof Layer & string;
	/** Options that the hash leaves out, as `identity` covers them (a file by its digest, not its path) or they have no effect. */
	unhashed?: (keyof Layer & string)[];
	/** Finds what the layer shows, without drawing it. It must open files only through `assets`. Returns `undefined` to skip the layer. */
	prepare(
		layer: Layer,
		context: LayerContext,
	): PreparedLayer | undefined | Promise<PreparedLayer | undefined>;
}
