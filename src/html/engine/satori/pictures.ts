import type { Size } from "../../../core/geometry.js";
import type { StyledElement } from "../../tree.js";
import { isColumn } from "../boxes.js";
import type { EngineStyle } from "../engine.js";
import { withShapesOf } from "./svg-extent.js";

// Satori sizes a picture before layout, whereas a browser lets a flex container stretch it.

const isGiven = (side: string | undefined): side is string =>
	side !== undefined && !/^(auto|none)$/.test(side);
const isPercentage = (length: string): boolean => length.includes("%");
const times = (length: string, factor: number): string => `calc(${length} * ${factor})`;

/** In a column, a `max-height` narrows the picture too. */
function limitWidth(style: EngineStyle, maxHeight: string, alignment: string, ratio: number): void {
	if (!isPercentage(maxHeight)) {
		style.maxWidth ??= style.width as string;
		style.width = times(maxHeight, ratio);
		return;
	}
	// A percentage is not known before layout, so the picture is fitted into its box instead.
	style.objectFit ??= "contain";
	style.objectPosition ??= /center/.test(alignment) ? "center" : /end/.test(alignment) ? "right" : "left";
}

/** A missing side follows from the other. A picture with neither is as wide as its parent. */
export function sizeImage(style: EngineStyle, parent: EngineStyle, picture: Size): void {
	const ratio = picture.width / picture.height;
	const { width, height, maxHeight } = style;
	if (isGiven(width) && isGiven(height)) return;
	const given = [width, height].find(isGiven) ?? "100%";
	if (!isGiven(height)) style.width = given;
	if (!isPercentage(given)) {
		if (isGiven(height)) style.width = times(given, ratio);
		else style.height = times(given, 1 / ratio);
		return;
	}
	const alignment = [style.alignSelf, parent.alignItems].find(isGiven) ?? "stretch";
	if (/stretch|normal/.test(alignment)) style.alignSelf = "flex-start";
	if (isColumn(parent) && !isGiven(height) && isGiven(maxHeight))
		limitWidth(style, maxHeight, alignment, ratio);
}

/** A width or height that CSS does not set follows from the other side's attribute, or else from the `viewBox`. */
export function sizeInlineSvg(style: EngineStyle, svg: StyledElement): void {
	const { attributes } = svg;
	const { width, height } = attributes;
	// Without a viewBox, Satori scales the shapes to the box. We do so only for shapes that would be cut off.
	if (!attributes.viewBox && Number(width) > 0 && Number(height) > 0) {
		const view = withShapesOf(svg, { width: Number(width), height: Number(height) });
		attributes.viewBox = `0 0 ${view.width} ${view.height}`;
	}
	const { viewBox = "" } = attributes;
	const [, , across = 0, down = 0] = viewBox
		.trim()
		.split(/[\s,]+/)
		.map(Number);
	if (!(across > 0 && down > 0)) return;
	const sideFrom = (other: string | undefined, factor: number, own: number): string => {
		const [, amount, unit] = /^([\d.]+)([a-z]*|%)$/.exec(other ?? "") ?? [];
		return amount ? `${Number(amount) * factor}${unit || "px"}` : `${own}px`;
	};
	style.width ??= sideFrom(height, across / down, across);
	style.height ??= sideFrom(width, down / across, down);
}
