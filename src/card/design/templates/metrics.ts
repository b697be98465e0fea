import type { Box } from "../../../core/geometry.js";
import type { TemplateContext } from "../options.js";

// The sizes and margins that the built-in templates share.

export interface CardMetrics extends Omit<TemplateContext, "time" | "progress"> {
	/** Whether the card is clearly wider than it is tall. */
	wide: boolean;
	/** Scales a length that was designed for 1200×630 to this card's size. */
	px(length: number): number;
	/** The card without its margins. It lies within the safe area. */
	inner: Box;
	/** Mirrors a box on a right-to-left card. */
	flip(box: Box): Box;
	start: "left" | "right";
	end: "left" | "right";
}

/** Avoids `...context`, which would read `time`. A template that reads the time is called again for every frame. */
export function metricsOf(context: TemplateContext): CardMetrics {
	const { width, height, safeArea, direction, theme, siteName, logo, animation } = context;
	const { has, lengthOf, pictureOf, pageType } = context;
	const wide = width > height * 1.3;
	const unit = wide
		? Math.min(width / 1200, height / 630)
		: Math.min(1.15 * Math.sqrt(width / 1200), width / 780, height / 1000);
	const px = (length: number): number => Math.max(1, Math.round(length * unit));
	// Capped, so that a group which lies outside the safe area still has room for its content.
	const margin = (usual: number, unsafe: number): number => Math.min(2 * usual, Math.max(usual, unsafe));
	const x = margin(px(72), Math.max(safeArea.x, width - safeArea.x - safeArea.width));
	const y = margin(px(wide ? 48 : 80), safeArea.y);
	const bottom = margin(px(wide ? 48 : 80), height - safeArea.y - safeArea.height);
	const rtl = direction === "rtl";
	return {
		width,
		height,
		safeArea,
		direction,
		theme,
		siteName: logo && pictureOf("logo")?.hasName ? undefined : siteName,
		logo,
		has,
		lengthOf,
		pictureOf,
		pageType,
		animation,
		wide,
		px,
		inner: { x, y, width: width - 2 * x, height: height - y - bottom },
		flip: (box) => (rtl ? { ...box, x: width - box.x - box.width } : box),
		start: rtl ? "right" : "left",
		end: rtl ? "left" : "right",
	};
}

/** `area` without its first `top` and last `bottom` rows of pixels. */
export function insetRows(area: Box, top: number, bottom: number): Box {
	return { ...area, y: area.y + top, height: Math.max(1, area.height - top - bottom) };
}
