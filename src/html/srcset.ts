import { split } from "../core/css/values.js";
import { matchesMedia, type Viewport } from "./css/conditions.js";
import { pixelsOf } from "./css/lengths.js";
import { replaceCalls, unquoted } from "./css/syntax.js";
import { type Dom, type Element, isElement } from "./dom.js";

// Chooses among the pictures of `srcset`, `<picture>` and `image-set()`, as a browser does on a screen of the card's scale.

export interface Candidate {
	src: string;
	/** How many of its pixels go into one CSS pixel. */
	density: number;
}

const READABLE_TYPE =
	/^\s*(image\/(a?png|jpe?g|webp|avif|gif|svg\+xml|x-icon|vnd\.microsoft\.icon)\s*(;|$)|$)/i;
/** An address may have commas inside it. Its descriptors end at the next comma. */
const SRCSET_ENTRY = /([^\s,](?:\S*[^\s,])?)(?:,+|\s+([^,]*)|$)/g;
/** Marks an `<img>` whose `srcset` is that of a `<source>`, and so does not compete with its `src`. */
const FROM_SOURCE = "share-card-source";
const DENSITY_UNITS: Record<string, number> = { x: 1, dppx: 1, dpi: 1 / 96, dpcm: 2.54 / 96 };

/** The candidate with the lowest density that is sharp at this scale, or else with the highest. The first wins a tie. */
function bestOf<Option extends { density: number }>(
	candidates: Option[],
	{ scale }: Viewport,
): Option | undefined {
	const sorted = candidates
		.filter(({ density }) => density > 0 && density < Infinity)
		.sort((a, b) => a.density - b.density);
	const wanted = Math.min(scale, sorted.at(-1)?.density ?? 0);
	return sorted.find(({ density }) => density >= wanted);
}

/** The width, in CSS pixels, that `sizes` gives the picture. */
function widthIn(sizes: string, viewport: Viewport): number {
	for (const entry of split(sizes, ",")) {
		const words = split(entry, " ");
		const width = pixelsOf(words.pop() ?? "", { viewport, em: 16, rem: 16, percentBase: Number.NaN });
		if (width > 0 && (words.length === 0 || matchesMedia(words.join(" "), viewport))) return width;
	}
	return viewport.width;
}

/** The picture that an `<img>` shows, or `undefined` if it has none. */
export function chooseImage(
	{ src = "", srcset = "", sizes = "", ...others }: Record<string, string>,
	viewport: Viewport,
): Candidate | undefined {
	const entries = Array.from(srcset.matchAll(SRCSET_ENTRY), ([, address = "", descriptors = ""]) => {
		const [, amount, unit] = /^([\d.]+)([xw])\b/.exec(descriptors.trim() || "1x") ?? [];
		return { src: address, amount: Number(amount), isWidth: unit === "w" };
	});
	const hasWidths = entries.some(({ isWidth }) => isWidth);
	const width = hasWidths ? widthIn(sizes, viewport) : 1;
	const candidates = entries.map(({ src, amount, isWidth }) => ({
		src,
		density: isWidth ? amount / width : amount,
	}));
	if (src.trim() && !hasWidths && !(FROM_SOURCE in others)) candidates.push({ src: src.trim(), density: 1 });
	return bestOf(candidates, viewport);
}

/** `inside` is what stands between the brackets of `image-set()`. The `image` is a `url()` or a gradient. */
export function chooseFromImageSet(
	inside: string,
	viewport: Viewport,
): { image: string; density: number } | undefined {
	const options = split(inside, ",").flatMap((option) => {
		let type = "";
		const rest = replaceCalls(option, /^type$/, (_name, given) => {
			type = unquoted(given);
			return "";
		});
		const [image = "", resolution = "1x"] = split(rest.trim(), " ");
		const [, amount, unit = ""] = /^([\d.]+)([a-z]+)$/.exec(resolution) ?? [];
		const density = Number(amount) * (DENSITY_UNITS[unit] ?? 0);
		return READABLE_TYPE.test(type) ? { image: /^["']/.test(image) ? `url(${image})` : image, density } : [];
	});
	return bestOf(options, viewport);
}

/** Gives the `<img>` of each `<picture>` the attributes of the first `<source>` before it that applies. */
export function applySources({ elements }: Dom, viewport: Viewport): void {
	const applies = ({ name, attribs: { srcset, type = "", media } }: Element): boolean =>
		name === "source" &&
		Boolean(srcset?.trim()) &&
		READABLE_TYPE.test(type) &&
		(!media?.trim() || matchesMedia(media, viewport));
	for (const picture of elements.filter(({ name }) => name === "picture")) {
		const children = picture.children.filter(isElement);
		const image = children.find(({ name }) => name === "img");
		const source = image && children.slice(0, children.indexOf(image)).find(applies);
		if (!source) continue;
		const { srcset = "", sizes = "", width = "", height = "" } = source.attribs;
		Object.assign(
			image.attribs,
			{ srcset, sizes, [FROM_SOURCE]: "" },
			(width || height) && { width, height },
		);
	}
}
