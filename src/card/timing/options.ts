import type { Spring } from "../../core/easing/curves.js";

/** Animates a card as a `gif`, `webp` or `mp4`. Any other format shows the finished card. */
export interface Animation {
	/** The length of one play in ms, up to 60,000. @default 3000 */
	duration?: number;
	/** Frames per second, up to 60. A GIF has at most 50. @default 20 */
	fps?: number;
	/** `true` repeats for ever, and a number is how many times the animation plays. @default true, except for `mp4` */
	loop?: boolean | number;
	/** The time in ms that a still format shows, and the first frame of a GIF or WebP. @default the finished card */
	poster?: number;
}

/** How a layer differs from its resting state. A layer rotates and scales around its centre. */
export interface Offset {
	/** In pixels, to the right. @default 0 */
	x?: number;
	/** In pixels, down. @default 0 */
	y?: number;
	/** A factor: 2 is twice the size. @default 1 */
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
	/** When the movement starts. @default 0; an exit starts as late as possible */
	start?: number;
	/**
	 * How long the movement takes. For a loop this is one cycle, rounded so that whole cycles fit.
	 * @default 600; 400 for an exit; all the available time for a loop
	 */
	duration?: number;
	/** A CSS easing, including `cubic-bezier(…)` and `steps(…)`, or a spring. @default depends on the effect */
	easing?: Easing;
	/**
	 * The delay between a group's layers, or between a text's words. It is shortened if the last would end too late.
	 * @default 0
	 */
	stagger?: number;
}

/** The motion options of every layer. They need a design with an `animation`. */
export interface LayerMotion {
	/** How the layer appears. A string is short for `{ effect }`. @default none */
	enter?: Movement | EffectName;
	/** How the layer disappears. A string is short for `{ effect }`. @default none */
	exit?: Movement | EffectName;
	/** A movement that repeats. A string is short for `{ effect }`. @default none */
	loop?: Movement | EffectName;
}

/** The animation's time, for template, HTML and SVG functions. */
export interface TimeContext {
	/**
	 * The current time in ms. For a still card, it is the `poster` time, or else the end of the animation. A function
	 * that reads `time` or `progress` is called for every frame.
	 */
	time: number;
	/** `time` as a fraction of the duration, from 0 to 1. */
	progress: number;
}
