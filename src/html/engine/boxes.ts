import type { EngineStyle } from "./engine.js";

// What kind of box a style makes.

/** How a box takes part in its parent's layout. An "atomic" one sits in a line as one piece, as a picture does. */
export type Level = "block" | "inline" | "atomic";

const IS_OFF = /^(none|normal|auto|initial|unset|inherit)?$/;

/** The properties, other than `opacity`, for which the engine paints a box on its own layer and then composites it. */
export const LAYER_PROPERTIES = /^(filter|mixBlendMode|isolation|(WebkitM|m)ask(Image)?)$/;

/** The properties that a box passes on to its children. */
export const INHERITED =
	/^(color|font|text(Align|Indent|Shadow|Transform|Wrap|Underline)|WebkitText|line(Height|Break)|letterSpacing|word|overflowWrap|hyphen|tabSize|whiteSpace|direction|visibility|listStyle)/;

export const isFlexOrGrid = (style: EngineStyle): boolean => /flex|grid/.test(style.display ?? "");

export const isColumn = ({ flexDirection, flexFlow }: EngineStyle): boolean =>
	/column/.test(flexDirection ?? flexFlow ?? "");

/** Whether one of the properties that `names` matches has a value that does something. */
export const hasAny = (style: EngineStyle, names: RegExp): boolean =>
	Object.entries(style).some(([name, value]) => names.test(name) && !IS_OFF.test(value));

export const hasOffset = (style: EngineStyle): boolean =>
	Object.entries(style).some(
		([name, value]) => /^(top|right|bottom|left|inset)/.test(name) && /[1-9]/.test(value),
	);

export function opacityOf({ opacity = "" }: EngineStyle): number {
	const [, amount = "1", percent] = /^(?:calc\()?([\d.e-]+)(%?)\)?$/.exec(opacity) ?? [];
	return Math.min(1, Math.max(0, Number(amount) / (percent ? 100 : 1)));
}

const isOutOfFlow = (style: EngineStyle): boolean =>
	/absolute|fixed/.test(style.position ?? "") || hasAny(style, /^float$/);

/** The level of a box whose parent is not a flex or grid container. */
export function levelOf(style: EngineStyle, isPicture: boolean): Level {
	const display = style.display?.replace(/^(initial|unset)$/, "inline") ?? "inline";
	if (isOutOfFlow(style) || !display.startsWith("inline")) return "block";
	return isPicture || display !== "inline" ? "atomic" : "inline";
}

export const isBlockInFlow = (style: EngineStyle): boolean =>
	levelOf(style, false) === "block" && !isOutOfFlow(style);
