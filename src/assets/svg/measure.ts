import type { FileLabel } from "../../core/errors.js";
import type { Box, Size } from "../../core/geometry.js";
import { include, inflate, noEdges, toBox } from "../../core/geometry.js";
import { limits } from "../../core/limits.js";
import type { PictureInfo } from "../picture-file.js";
import { embeddedBytes } from "./embedded.js";
import { htmlFlawsOf } from "./html-flaws.js";
import { svgInput } from "./input.js";
import { mendSvg } from "./mend.js";
import { isAnimatedSvg } from "./needs.js";
import type { SvgSource } from "./source.js";
import { rootAttributes } from "./tags.js";

const ANY_COLOR = "#000000";
const PER_INCH: Record<string, number> = { in: 1, cm: 2.54, mm: 25.4, pt: 72, pc: 6 };
/** sharp's resolution decides the picture's own size, and CSS's is the unit of the drawing's coordinates. */
const DPI = { sharp: 72, css: 96 };
const SEARCH_RADIUS = 8192;
const BROWSER_DEFAULT = { x: 0, y: 0, width: 300, height: 150 };

/** Returns `undefined` for a length that depends on the page, such as a percentage. */
function pixels(length: string | undefined, dpi: number): number | undefined {
	const [, count, unit = ""] = /^\s*(\+?[\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/i.exec(length ?? "") ?? [];
	const perInch = PER_INCH[unit];
	return Number(count) * (perInch ? dpi / perInch : unit.endsWith("em") ? 16 : 1) || undefined;
}

function readViewBox(text = ""): Box | undefined {
	const [x = 0, y = 0, width = 0, height = 0] = text
		.trim()
		.split(/[\s,]+/)
		.map(Number);
	return width > 0 && height > 0 && Number.isFinite(x + y) ? { x, y, width, height } : undefined;
}

const viewBoxOf = ({ x, y, width, height }: Box): string => `${x} ${y} ${width} ${height}`;

/** The bounds of what is drawn inside `view`, accurate to a thousandth of `view`. */
async function inkWithin({ root, doctype }: SvgSource, view: Box): Promise<Box | undefined> {
	const unit = Math.max(view.width, view.height) / 1024;
	const [width, height] = [Math.ceil(view.width / unit), Math.ceil(view.height / unit)];
	const viewBox = viewBoxOf({ ...view, width: width * unit, height: height * unit });
	const { markup } = await mendSvg(root, ANY_COLOR, { width, height, viewBox });
	const alpha = await svgInput(doctype, markup).extractChannel("alpha").raw().toBuffer();
	const edges = noEdges();
	for (const [at, opacity] of alpha.entries()) {
		if (opacity === 0) continue;
		const [x, y] = [view.x + (at % width) * unit, view.y + Math.floor(at / width) * unit];
		include(edges, x, y);
		include(edges, x + unit, y + unit);
	}
	return edges.right > edges.left ? toBox(edges) : undefined;
}

/** Finds the bounds of an SVG that has no size, by rendering a huge area and then zooming in twice. */
async function findInk(source: SvgSource): Promise<Box> {
	let view = inflate({ x: 0, y: 0, width: 0, height: 0 }, SEARCH_RADIUS);
	let ink = await inkWithin(source, view);
	// Shapes sized in percentages grow with the view, so they have no bounds to find.
	if (!ink || ink.x + ink.width >= SEARCH_RADIUS) return BROWSER_DEFAULT;
	for (let step = 0; step < 2; step++) {
		view = inflate(ink, Math.max(view.width, view.height) / 256);
		ink = (await inkWithin(source, view)) ?? ink;
	}
	return ink;
}

export async function measureSvg(source: SvgSource, label: FileLabel): Promise<PictureInfo> {
	const decodingBytes = await embeddedBytes(source.root, label);
	const attributes = rootAttributes(source.root);
	const sides = (dpi: number): Partial<Size> => ({
		width: pixels(attributes.width, dpi),
		height: pixels(attributes.height, dpi),
	});
	const stated = sides(DPI.sharp);
	const given = readViewBox(attributes.viewBox);
	const isSized = Boolean(stated.width && stated.height);
	const view = given ?? (isSized ? { x: 0, y: 0, ...(sides(DPI.css) as Size) } : await findInk(source));
	const ratio = view.width / view.height;
	const width = stated.width ?? (stated.height ? stated.height * ratio : view.width);
	const height = stated.height ?? (stated.width ? stated.width / ratio : view.height);

	const viewBox = viewBoxOf(view);
	const mended = await mendSvg(source.root, ANY_COLOR, { width: 64, height: 64, viewBox });
	await svgInput(source.doctype, mended.markup).metadata();
	// sharp rounds a picture's size to whole pixels before it scales it.
	const hasUsableSize =
		(given !== undefined || (isSized && view.width === width && view.height === height)) &&
		[width, height].every(Number.isInteger) &&
		Math.max(width, height) <= limits.sidePixels;
	const needsNoMending = source.isReadableAsIs && hasUsableSize && !mended.isChanged;
	return {
		width,
		height,
		format: "svg",
		mending: needsNoMending ? undefined : { viewBox, usesTextColor: mended.usesTextColor },
		flaws: mended.flaws,
		htmlFlaws: htmlFlawsOf(source.root),
		isAnimated: isAnimatedSvg(source.root),
		decodingBytes,
	};
}
