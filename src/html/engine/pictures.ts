import type { ImageSource } from "@takumi-rs/core";
import { LRUCache } from "lru-cache";
import { decodePicture } from "../../assets/decode.js";
import type { Picture } from "../../assets/picture-file.js";
import { readSvg, type SvgSource } from "../../assets/svg/source.js";
import type { Size } from "../../core/geometry.js";
import type { StyledDocument } from "../document.js";

/**
 * The engine reads fewer formats than sharp, and no colour profile or orientation, so it gets them converted.
 * It copies a picture's bytes for each card, which makes a photo as PNG slow.
 */
async function plainBytes(picture: Picture, size: Size): Promise<Buffer> {
	if (picture.format !== "svg")
		return (await decodePicture(picture, { ...size, as: picture.format === "jpeg" ? "jpeg" : "png" })).data;
	const { root, doctype } = readSvg(picture.read()) as SvgSource;
	if (!picture.mending) return Buffer.from(doctype + root);
	const { mendSvg } = await import("../../assets/svg/mend.js");
	const frame = { width: picture.width, height: picture.height, viewBox: picture.mending.viewBox };
	return Buffer.from(doctype + (await mendSvg(root, picture.textColor, frame)).markup);
}

const converted = new LRUCache<string, Buffer, () => Promise<Buffer>>({
	maxSize: 48 * 2 ** 20,
	sizeCalculation: (bytes) => bytes.length + 256,
	ignoreFetchAbort: true,
	fetchMethod: (_key, _stale, { context: make }) => make(),
});

/** A page's pictures. One that CSS sizes is made no larger than covers the card. */
export function enginePictures({ pictures, viewport }: StyledDocument): Promise<ImageSource[]> {
	return Promise.all(
		Array.from(pictures, async ([src, { picture, keepsSize }]) => {
			const cover =
				viewport.scale * Math.max(viewport.width / picture.width, viewport.height / picture.height);
			const zoom = keepsSize ? 1 : Math.min(1, cover);
			const [width = 1, height = 1] = [picture.width, picture.height].map((side) =>
				Math.max(1, Math.round(side * zoom)),
			);
			const context = (): Promise<Buffer> => plainBytes(picture, { width, height });
			return { src, data: await converted.forceFetch(`${picture.digest} ${width}`, { context }) };
		}),
	);
}
