// The JSON that the preview's page and its server exchange.

import type { SafeArea } from "../../card/safe-area.js";
import type { Box, Point } from "../../core/geometry.js";

export interface CardSummary {
	/** The card's URL. */
	id: string;
	slug: string;
	title: string;
	/** The URL of the page that requested the card, or else that page's source file. */
	page: string;
	isVideo: boolean;
	/** Missing for a card that failed, whose warnings say why. A card that has not been drawn has no `bytes`. */
	file?: { hash: string; bytes?: number; width: number; height: number } | undefined;
	warnings: string[];
}

/** A group of pages that have no card for the same reason. */
export interface PagesWithoutCard {
	/** The heading: the number of pages, the reason, and how to fix it. */
	text: string;
	/** `detail` is the picture that the page has instead, or its error. */
	pages: { url: string; detail: string | undefined }[];
}

export interface CardList {
	/** Changes with each build. */
	revision: string;
	/** Tells this project from others that have used the same port. */
	project: string;
	/** Why the last build failed. The lists are then empty. */
	failure: string | undefined;
	/** Warnings and errors about the site as a whole. */
	messages: string[];
	cards: CardSummary[];
	withoutCard: PagesWithoutCard[];
	/** The site's look as options to paste, if any card has it. */
	look: string | undefined;
}

export interface CardDetail extends CardSummary {
	description: string;
	host: string;
	/** The meta tags as they were written into the page. Empty if the plugin wrote none. */
	tags: string;
	/** Where each of the card's texts came from, by its name. Empty if a filter or a function gave them. */
	sources: Record<string, string>;
	/** The name of the card's template, if it has one. */
	template: string | undefined;
	templates: string[];
	/** False for a card that no option or text can change. */
	isEditable: boolean;
}

/** The values of a layer that the editor can change. Those that do not apply to the layer are missing. */
export interface LayerValues {
	/** For text on a path, `x` and `y` are offsets of the path. */
	x?: number | undefined;
	y?: number | undefined;
	width?: number | undefined;
	height?: number | undefined;
	fontSize?: number | undefined;
	color?: string | undefined;
	/** From -100 (a bowl) to 100 (an arch). */
	curve?: number | undefined;
	/** How far each point of the path has been dragged, by the point's index. */
	pulls?: Record<string, Point> | undefined;
}

/** A change to one layer. It holds distances and not positions, so that it still fits when a text or the card's size changes. */
export interface LayerEdit extends Omit<LayerValues, "x" | "y" | "width" | "height"> {
	/**
	 * The geometry in the site's `adjust` for this layer when the edit began, which the edit is measured from. Without
	 * it, an edit that has been pasted would be applied a second time.
	 */
	base: Record<string, unknown>;
	/** To the right, downwards, wider and higher, in card pixels. */
	dx?: number | undefined;
	dy?: number | undefined;
	dw?: number | undefined;
	dh?: number | undefined;
}

export type HardTitle = "Long" | "Short" | "Right to left" | "Japanese" | "Emoji";

/** Where a change of design is pasted: in the generator's options, in the page's route, or where the card is asked for. */
export type PlaceId = "options" | "route" | "own";

/** What the user has changed about a card. */
export interface Changes {
	texts?: Record<string, string> | undefined;
	template?: string | undefined;
	theme?: string | undefined;
	size?: string | undefined;
	/** By the layer's key in `adjust`. */
	layers?: Record<string, LayerEdit> | undefined;
}

export interface Edit extends Changes {
	id: string;
	/** Defaults to the widest place that gives the same card. That is also used if this place would not give it. */
	place?: PlaceId | undefined;
	/** For an animated card, the time of the one frame to draw, in ms. Omit it for the whole animation. */
	time?: number | undefined;
	/** Requests a thumbnail with this title instead of the card's own. */
	hardTitle?: HardTitle | undefined;
}

/** Code for the user to put into one file. */
export interface Paste {
	file: string;
	/** Where in the file it goes. Names are between backticks. */
	instruction: string;
	code: string;
}

export interface EditedLayer {
	/** Its key in `adjust`. */
	key: string;
	label: string;
	box: Box;
	/** The draggable area. It is `box`, except that straight text spans the width that it wraps in. */
	area: Box;
	shape: "box" | "square" | "text" | "path";
	/** Whether a larger `y` moves the layer up. */
	rises: boolean;
	/** The points of the layer's path, in card pixels. */
	points: Point[];
	baselines?: string | undefined;
	/** The `base` to use for a new edit of this layer. */
	base: LayerEdit["base"];
	/** The values without the edit. */
	start: LayerValues;
	/** The values in this picture. */
	values: LayerValues;
}

export interface EditResult {
	/** A data URL. */
	image: string;
	/** The data URL of an MP4. `image` is then its still. */
	video?: string | undefined;
	/** For an animated card, its duration and the length of one frame, in ms. */
	animation?: { duration: number; step: number } | undefined;
	/** The file's size. Missing when only one frame was drawn. */
	bytes?: number | undefined;
	/** In card pixels. */
	width: number;
	height: number;
	safeArea: SafeArea;
	texts: { key: string; label: string; value: string }[];
	layers: EditedLayer[];
	/** The template files that the card is drawn from. */
	files: string[];
	warnings: string[];
	/** The places where the change of design gives this same card, the widest first. Empty if the design is unchanged. */
	places: { id: PlaceId; label: string; isChosen: boolean }[];
	/** What makes the build draw this picture. Empty if it does so already. */
	pastes: Paste[];
	/** The changes that the site does not have yet. */
	pending: Changes;
	/** The card's URL with these changes. A `size` of its own gives it another. */
	nextId: string;
}
