import { split } from "../../core/css/values.js";
import type { Size } from "../../core/geometry.js";
import { pixelsOf } from "./lengths.js";

/** The browser window that a card stands for. */
export interface Viewport extends Size {
	scale: number;
	isDark: boolean;
}

/** The size of each unit of resolution, in device pixels for each CSS pixel. */
const RESOLUTIONS: Record<string, number> = { x: 1, dppx: 1, dpi: 1 / 96, dpcm: 2.54 / 96 };

function featuresOf({ width, height, scale, isDark }: Viewport): Record<string, number | string> {
	return {
		width,
		height,
		"aspect-ratio": width / height,
		"device-width": width,
		"device-height": height,
		"device-aspect-ratio": width / height,
		resolution: scale,
		"device-pixel-ratio": scale,
		color: 8,
		orientation: width > height ? "landscape" : "portrait",
		"prefers-color-scheme": isDark ? "dark" : "light",
		"prefers-reduced-motion": "no-preference",
		"prefers-contrast": "no-preference",
		"color-gamut": "srgb",
		"forced-colors": "none",
		"prefers-reduced-transparency": "no-preference",
		"dynamic-range": "standard",
		"display-mode": "browser",
		hover: "none",
		"any-hover": "none",
		scripting: "none",
	};
}

/** Reads a ratio, a resolution or a length. In a media query, `em` is always the browser's default font size. */
function mediaValueOf(text: string, viewport: Viewport): number {
	const [, amount, under, unit = ""] = /^([\d.]+)(?:\s*\/\s*([\d.]+)|(x|dppx|dpi|dpcm))$/.exec(text) ?? [];
	if (amount) return (Number(amount) * (RESOLUTIONS[unit] ?? 1)) / Number(under ?? 1);
	return pixelsOf(text, { viewport, em: 16, rem: 16, percentBase: Number.NaN });
}

function compares(left: number, sign: string, right: number): boolean {
	return (
		(sign.includes("=") && left === right) ||
		(sign.includes("<") && left < right) ||
		(sign.includes(">") && left > right)
	);
}

/** Tests one media feature, such as `min-width: 40em`, `orientation: portrait` or `400px <= width < 800px`. */
function hasFeature(test: string, viewport: Viewport): boolean {
	const features = featuresOf(viewport);
	const [, bound, name = "", wanted] =
		/^(?:-webkit-)?(min-|max-)?([a-z-]+)\s*(?::\s*(.+))?$/s.exec(test) ?? [];
	if (name) {
		const actual = features[name];
		if (wanted === undefined) return typeof actual === "number";
		if (typeof actual !== "number") return actual === wanted;
		return compares(actual, bound === "min-" ? ">=" : bound ? "<=" : "=", mediaValueOf(wanted, viewport));
	}
	const parts = test.split(/([<>]=?|=)/).map((part) => part.trim());
	const at = (index: number): number =>
		Number(features[parts[index] ?? ""] ?? mediaValueOf(parts[index] ?? "", viewport));
	return (
		parts.length > 1 &&
		parts.every((sign, index) => index % 2 === 0 || compares(at(index - 1), sign, at(index + 1)))
	);
}

/** Evaluates `not`, `and` and `or`, and calls `isTrue` for each bare word and each innermost bracket. */
function evaluateCondition(condition: string, isTrue: (test: string) => boolean, depth = 0): boolean {
	const terms = split(condition.replace(/\b(and|or|not)\(/g, "$1 ("), " ").filter((term) => term !== "only");
	const isNegated = terms[0] === "not";
	const results = terms
		.filter((term) => !/^(and|or|not)$/.test(term))
		.map((term) => {
			const inside = /^\((.*)\)$/s.exec(term)?.[1]?.trim() ?? term;
			return /^(\(|not\b)/.test(inside) && depth < 16
				? evaluateCondition(inside, isTrue, depth + 1)
				: isTrue(inside);
		});
	return (terms.includes("or") ? results.some(Boolean) : results.every(Boolean)) !== isNegated;
}

export const matchesMedia = (queries: string, viewport: Viewport): boolean =>
	split(queries.toLowerCase(), ",").some((query) =>
		evaluateCondition(query, (test) => test === "all" || test === "screen" || hasFeature(test, viewport)),
	);

/** Answers `@supports` as a current browser would, so that CSS which the engine lacks applies and gets a warning. */
export const isSupported = (condition: string): boolean =>
	evaluateCondition(
		condition.toLowerCase(),
		(test) => !/^(-moz-|-ms-|-webkit-(hyphens|touch-callout)|margin-trim)/.test(test),
	);
