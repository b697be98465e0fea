import { split } from "../../../core/css/values.js";
import { urlsIn } from "../../css/syntax.js";
import type { UsedPicture } from "../../pictures.js";
import { hasAny } from "../boxes.js";
import type { EngineStyle } from "../engine.js";
import type { Extent } from "./line-metrics.js";

// The parts of borders, backgrounds and decorations for which Satori has other defaults than a browser.

const BORDER_SHORTHAND = /^border(Top|Right|Bottom|Left)?$/;
const BORDER_STYLE =
	/^(none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset|inherit|initial|unset)$/i;

/** A border with no style is solid. */
export function completeBorders(style: EngineStyle): void {
	for (const [name, value] of Object.entries(style))
		if (BORDER_SHORTHAND.test(name) && !split(value, " ").some((part) => BORDER_STYLE.test(part)))
			style[name] = `${value} solid`;
}

/**
 * A background is placed in the border box. The default stylesheet cannot say so, as `background` would reset it. An
 * SVG that has only a `viewBox` is drawn at the size of the `viewBox`, whereas a browser fits it to the box.
 */
export function placeBackground(style: EngineStyle, pictures: Map<string, UsedPicture>): void {
	const { background = "", backgroundImage = background } = style;
	if (!/(gradient|url)\(/.test(backgroundImage)) return;
	if (!background.includes("-box")) style.backgroundOrigin ??= "border-box";
	const sizes = split(backgroundImage, ",").map((layer) => {
		const picture = pictures.get(urlsIn(layer)[0] ?? "")?.picture;
		return picture?.format === "svg" ? `${picture.width}px ${picture.height}px` : "auto";
	});
	const hasSize = split(background, ",").some((layer) => /\//.test(layer.replace(/\(.*\)/s, "")));
	if (!hasSize && sizes.some((size) => size !== "auto")) style.backgroundSize ??= sizes.join(", ");
}

/** A decoration is a tenth of the font size thick, and an underline's middle is a tenth further down than the baseline. */
export function placeDecoration(style: EngineStyle, fontSize: number, { ascent, descent }: Extent): void {
	const decoration = style.textDecorationLine ?? style.textDecoration ?? "none";
	if (!/line/.test(decoration)) return;
	const thickness = Math.max(1, fontSize / 10);
	const baseline = (fontSize * (Number(style.lineHeight) + ascent - descent)) / 2;
	const hasThickness = split(decoration, " ").some((part) => /^[\d.]/.test(part));
	if (!hasThickness) style.textDecorationThickness ??= `${thickness}px`;
	style.textUnderlineOffset ??= `${baseline / 10 - thickness / 2}px`;
}

export const isRotatedOrSkewed = ({ transform = "", rotate = "" }: EngineStyle): boolean =>
	/rotate|skew|matrix/.test(transform) || /[1-9]/.test(rotate);

/** The engine draws the slanting edges of a box in steps, unless its corners are round. */
export function smoothEdges(style: EngineStyle): void {
	const hasEdges = hasAny(style, /^background(Color|Image)?$/);
	if (hasEdges && !Object.keys(style).some((name) => name.endsWith("Radius"))) style.borderRadius = "0.01px";
}
