import type { Spring } from "../../core/easing/curves.js";

/** Gives a card time. It then moves as a `gif`, `webp` or `mp4`, and any other format shows it finished. */
export interface Animation {
	/** In ms, up to 60,000. @default 3000 */
	duration?: number;
	/** Frames a second, up to 60. A GIF has at most 50. @default 20 */
	fps?: number;
	/** Whether it repeats for ever, or how often it plays. @default true, but for `mp4` */
	loop?: boolean | number;
	/** The time, in ms, of a still format and of a GIF's or WebP's first frame. @default the finished card */
	poster?: number;
}

/** How far a layer is from its place and look. It turns and grows around its middle. */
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
	/** Where an entrance comes from, an exit goes to, or a loop turns back. @default "fade", or for a loop "pulse" */
	effect?: EffectName | Offset;
	/** @default 0, or for an exit as late as it can be */
	start?: number;
	/** A loop's is rounded so that it closes. @default 600, for an exit 400, and for a loop all the time that there is */
	duration?: number;
	/** Also `cubic-bezier(…)` and `steps(…)`. @default one that suits the effect */
	easing?: Easing;
	/** Delays a group's layers, or a text's words, one after another. It shrinks if they would run out of time. @default 0 */
	stagger?: number;
}

/** What any layer takes, for a design with an `animation`. A name alone is that effect. */
export interface LayerMotion {
	/** How it appears. @default none */
	enter?: Movement | EffectName;
	/** How it leaves. @default none */
	exit?: Movement | EffectName;
	/** What it keeps doing. @default none */
	loop?: Movement | EffectName;
}

/** What functions are told of time. One that reads it is called for every frame. */
export interface TimeContext {
	/** In ms. A still card has that of its `poster`, or else of its end. */
	time: number;
	/** `time` as a share of the duration, from 0 to 1. */
	progress: number;
}
