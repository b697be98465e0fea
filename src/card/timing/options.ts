import type { Spring } from "../../core/easing/curves.js";

/** Animates a card as a `gif`, `webp` or `mp4`. Any other format shows the finished card. */
export interface Animation {
	/** In ms, up to 60,000. @default 3000 */
	duration?: number;
	/** Frames per second, up to 60. A GIF has at most 50. @default 20 */
	fps?: number;
	/** `true` repeats for ever, and a number is how many times it plays. @default true, except for `mp4` */
	loop?: boolean | number;
	/** The time in ms that a still format shows, and the first frame of a GIF or WebP. @default the finished card */
	poster?: number;
}

/** How a layer differs from its resting state. It rotates and scales around its centre. */
export interface Offset {
	/** In pixels, to the right. @default 0 */
	x?: number;
	/** In pixels, down. @default 0 */
	y?: number;
	/** @default 1 */
	scale?: number;
	/** In degrees, clockwise. @default 0 */
	rotate?: number;
	/** In degrees, as CSS's `skewX`. @default 0 */
	skew?: number;
	/** From 0 to 1. @default 1 */
	opacity?: number;
}

export const EFFECT_NAMES = [
	...(["fade", "slide-up", "slide-down", "slide-left", "slide-right"] as const),
	...(["scale", "bounce", "spin", "pulse", "float", "draw", "orbit"] as const),
] as const;

export type EffectName = (typeof EFFECT_NAMES)[number];

type Easing = "linear" | "ease" | "ease-in" | "ease-out" | "ease-in-out" | "spring" | (string & {}) | Spring;

/** One way in which a layer moves. Times are in ms. */
export interface Movement {
	/** The state that an entrance starts from, an exit ends in, or a loop turns back at. @default "fade"; "pulse" for a loop */
	effect?: EffectName | Offset;
	/** @default 0; an exit starts as late as possible */
	start?: number;
	/** A loop's duration is rounded so that whole cycles fit. @default 600; 400 for an exit; all the available time for a loop */
	duration?: number;
	/** Also accepts `cubic-bezier(…)` and `steps(…)`. @default depends on the effect */
	easing?: Easing;
	/** The delay between a group's layers, or between a text's words. It shrinks if they would run out of time. @default 0 */
	stagger?: number;
}

/** The motion options of every layer. They need a design with an `animation`. A string is short for `{ effect }`. */
export interface LayerMotion {
	/** How the layer appears. @default none */
	enter?: Movement | EffectName;
	/** How the layer disappears. @default none */
	exit?: Movement | EffectName;
	/** A movement that repeats. @default none */
	loop?: Movement | EffectName;
}

/** The time, as template, HTML and SVG functions get it. A function that reads it is called for every frame. */
export interface TimeContext {
	/** In ms. For a still card, it is the `poster` time, or else the end of the animation. */
	time: number;
	/** `time` as a fraction of the duration, from 0 to 1. */
	progress: number;
}
