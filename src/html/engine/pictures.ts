import type { ImageSource } from "@takumi-rs/core";
import { LRUCache } from "lru-cache";
import { decodePicture } from "../../assets/decode.js";
import type { Picture } from "../../assets/picture-file.js";
import { readSvg, type SvgSource } from "../../assets/svg/source.js";
import type { Size } from "../../core/geometry.js";
import type { StyledDocument } from "../document.js";

/**
 * Converts a picture for the engine, which reads fewer formats than sharp, and ignores colour profiles and
 * orientation. JPEG stays JPEG, as the engine copies the bytes for each card, and a photo is large as PNG.
 */
async function engineBytes(picture: Picture, size: Size): Promise<Buffer> {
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

/** A document's pictures. A picture that CSS sizes is first scaled down until it just covers the card. */
export function enginePictures({ pictures, viewport }: StyledDocument): Promise<ImageSource[]> {
	return Promise.all(
		Array.from(pictures, async ([src, { picture, keepsSize }]) => {
			const cover =
				viewport.scale * Math.max(viewport.width / picture.width, viewport.height / picture.height);
			const zoom = keepsSize ? 1 : Math.min(1, cover);
			const [width = 1, height = 1] = [picture.width, picture.height].map((side) =>
				Math.max(1, Math.round(side * zoom)),
			);
			const context = (): Promise<Buffer> => engineBytes(picture, { width, height });
			return { src, data: await converted.forceFetch(`${picture.digest} ${width}`, { context }) };
		}),
	);
}
