// What the preview's page and its server say to each other.

import type { SafeArea } from "../../card/safe-area.js";
import type { Box, Point } from "../../core/geometry.js";

export interface CardSummary {
	/** The card's URL. */
	id: string;
	slug: string;
	title: string;
	/** The URL of the page that asked for it, or else its source file. */
	page: string;
	isVideo: boolean;
	/** Missing for a card that failed. One that is left to a handler has no `bytes`. */
	file?: { hash: string; bytes?: number; width: number; height: number } | undefined;
	warnings: string[];
}

/** The pages that have no card for one reason. */
export interface PagesWithoutCard {
	/** How many they are, why, and the mend. */
	text: string;
	/** `detail` is the picture that a page has instead, or its fault. */
	pages: { url: string; detail: string | undefined }[];
}

export interface CardList {
	/** Changes with each build. */
	revision: string;
	cards: CardSummary[];
	withoutCard: PagesWithoutCard[];
}

export interface CardDetail extends CardSummary {
	description: string;
	host: string;
	/** As written into the page; empty if the plugin wrote none. */
	tags: string;
	templates: string[];
}

/** What the editor can change of a layer. A control that does not apply to it is missing. */
export interface LayerValues {
	/** For text on a path, these two move the path. */
	x?: number | undefined;
	y?: number | undefined;
	width?: number | undefined;
	height?: number | undefined;
	fontSize?: number | undefined;
	color?: string | undefined;
	/** From -100 (a bowl) to 100 (an arch). */
	curve?: number | undefined;
	/** How far each point of a path is pulled, by its index. */
	pulls?: Record<string, Point> | undefined;
}

export type HardTitle = "Long" | "Short" | "Right to left" | "Japanese" | "Emoji";

export interface Edit {
	id: string;
	texts?: Record<string, string> | undefined;
	template?: string | undefined;
	theme?: string | undefined;
	size?: string | undefined;
	/** Of a card that moves: the one frame to show, in ms. Without it, the card plays. */
	time?: number | undefined;
	/** Asks for a small card with this title instead. */
	hardTitle?: HardTitle | undefined;
	/** By the layer's index. */
	layers?: Record<string, LayerValues> | undefined;
}

export interface EditedLayer {
	index: number;
	label: string;
	box: Box;
	/** What is dragged: the box, or for straight text the width that it wraps in. */
	area: Box;
	shape: "box" | "square" | "text" | "path";
	/** Whether a larger `y` puts it higher. */
	rises: boolean;
	/** Of its path, on the card. */
	points: Point[];
	baselines?: string | undefined;
	/** As the site has them. */
	start: LayerValues;
	/** As they are drawn here. */
	values: LayerValues;
}

export interface EditResult {
	/** A data URL. */
	image: string;
	/** Likewise, for an MP4 that plays. `image` is then its still. */
	video?: string | undefined;
	/** Of a card that moves, in ms. */
	animation?: { duration: number; step: number } | undefined;
	/** Missing for one frame, which is no file. */
	bytes?: number | undefined;
	/** In card pixels. */
	width: number;
	height: number;
	safeArea: SafeArea;
	texts: { key: string; label: string; value: string }[];
	layers: EditedLayer[];
	/** The template files that it is drawn from. */
	files: string[];
	warnings: string[];
	/** The design options that differ from the site's, as JSON. */
	config: string;
}
