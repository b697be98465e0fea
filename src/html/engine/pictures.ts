import { decodePicture, needsSubprocess } from "../../assets/decode.js";
import { factsOf, type Picture, refuseCostly } from "../../assets/picture-file.js";
import { mendSvgFile } from "../../assets/svg/mend-file.js";
import type { Size } from "../../core/geometry.js";
import { reuseCache } from "../../core/reuse-cache.js";
import { inSubprocess } from "../../core/subprocess/run.js";
import { element } from "../../core/xml.js";
import type { Viewport } from "../css/conditions.js";
import type { StyledDocument } from "../document.js";
import type { UsedPicture } from "../pictures.js";
import type { EngineInput } from "./calls.js";
import { stretchable, stretchedSvgs } from "./satori/stretched-svg.js";

/** The engine decodes a picture whole, and copies it. */
const ENGINE_BYTES_PER_PIXEL = 8;

interface EnginePicture {
	data: Buffer;
	/** Set for an SVG that must be drawn in a subprocess. */
	isCostly?: boolean;
}

/**
 * Converts a picture for the engine, which reads fewer formats than sharp, and ignores colour profiles and
 * orientation. JPEG stays JPEG, as the engine copies the bytes for each card, and a photo is large as PNG.
 */
async function convert(picture: Picture, size: Size, isStretched: boolean): Promise<EnginePicture> {
	if (picture.format !== "svg")
		return decodePicture(picture, { ...size, as: picture.format === "jpeg" ? "jpeg" : "png" });
	const [facts, bytes] = [factsOf(picture), picture.read()];
	const isCostly = needsSubprocess(picture, bytes);
	const { doctype, markup } = await (isCostly
		? inSubprocess("mendSvgFile", mendSvgFile, [facts, bytes, facts], picture)
		: mendSvgFile(facts, bytes, facts));
	return { data: Buffer.from(doctype + (isStretched ? stretchable(markup) : markup)), isCostly };
}

/** The engine takes a picture's pixels for CSS pixels. An SVG around the picture gives it another size. */
function withCssSize(
	{ data, ...rest }: EnginePicture,
	{ format }: Picture,
	{ width, height }: Size,
): EnginePicture {
	const type = format === "svg" ? "svg+xml" : format === "jpeg" ? "jpeg" : "png";
	const href = `data:image/${type};base64,${data.toString("base64")}`;
	const frame = { width, height, preserveAspectRatio: "none" };
	const root = { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${width} ${height}`, ...frame };
	return { ...rest, data: Buffer.from(element("svg", root, element("image", { href, ...frame }))) };
}

const converted = reuseCache<EnginePicture>(48, ({ data }) => data.length);

/**
 * A picture's size in CSS pixels, and the size to decode it at. A picture that CSS sizes is first scaled down until it
 * just covers the card.
 */
function sizesFor(
	{ picture, keepsSize, density }: UsedPicture,
	{ width, height, scale }: Viewport,
): [Size, Size] {
	const cover = keepsSize ? Infinity : scale * Math.max(width / picture.width, height / picture.height);
	const zoomed = (zoom: number): Size => ({
		width: Math.max(1, Math.round(picture.width * zoom)),
		height: Math.max(1, Math.round(picture.height * zoom)),
	});
	const pixels = Math.min(1, cover, density === 1 || picture.format === "svg" ? 1 : scale / density);
	return [zoomed(Math.min(1 / density, cover)), zoomed(pixels)];
}

/** A document's pictures. The engine holds them all at once, so they count together toward a limit on decoding. */
export async function enginePictures(
	document: StyledDocument,
): Promise<Pick<EngineInput, "images" | "hasCostlyImage" | "decodingBytes">> {
	const { pictures, viewport } = document;
	const stretched = stretchedSvgs(document);
	let decodingBytes = 0;
	const sized = Array.from(pictures, ([src, used]) => {
		const { picture } = used;
		const [cssSize, size] = sizesFor(used, viewport);
		decodingBytes +=
			picture.format === "svg"
				? (picture.decodingBytes ?? 0)
				: ENGINE_BYTES_PER_PIXEL * size.width * size.height;
		refuseCostly(picture, decodingBytes);
		return { src, picture, size, cssSize };
	});
	const images = await Promise.all(
		sized.map(async ({ src, picture, size, cssSize }) => {
			const key = `${picture.digest} ${size.width} ${picture.isForeign} ${stretched.has(src)}`;
			const image = await converted(key, () => convert(picture, size, stretched.has(src)));
			return { src, ...(cssSize.width === size.width ? image : withCssSize(image, picture, cssSize)) };
		}),
	);
	return {
		images: images.map(({ src, data }) => ({ src, data })),
		hasCostlyImage: images.some(({ isCostly }) => isCostly),
		decodingBytes,
	};
}
