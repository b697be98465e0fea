import { namesOf, type PageElement } from "./elements.js";
import { type Outline, wrappersOf } from "./outline.js";

const MAX_PICTURES = 3;
/** A cover may follow an introduction of up to this many characters. */
const INTRODUCTION_LENGTH = 400;

/** A longer attribute holds a picture itself, as a data URL. */
const LONGEST_SOURCES = 3000;
const NOT_A_COVER = /avatar|author|logo|icon|emoji|badge|button/i;
const PICTURE_FILE = /\.(jpe?g|png|webp|avif|gif|svg)($|[?#])/i;
const BACKGROUND = /background(?:-image)?\s*:[^;]*?url\(\s*["']?([^"')]+)/i;

/** The largest of an `<img>`'s files. A script that loads pictures lazily keeps them in `data-` attributes. */
function sourceOf({ name, attributes }: PageElement): string | undefined {
	if (name !== "img") return BACKGROUND.exec(attributes.style?.slice(0, LONGEST_SOURCES) ?? "")?.[1]?.trim();
	const set = (attributes["data-srcset"] ?? attributes.srcset ?? "").slice(0, LONGEST_SOURCES);
	const sizes = Array.from(set.matchAll(/([^\s,]\S*)\s+([\d.]+)[wx]/g), ([, url, size]) => ({
		url,
		size: Number(size),
	}));
	return sizes.sort((a, b) => b.size - a.size)[0]?.url ?? attributes["data-src"] ?? attributes.src;
}

/** The pictures at the top of the main text, without those that lead elsewhere or stand for a person or a brand. */
export function topPictures(outline: Outline, paragraphs: PageElement[]): string[] {
	const { own, headings, firstEntry, leadsAway } = outline;
	const pastTop = paragraphs.find(({ end }) => end - (paragraphs[0]?.start ?? 0) > INTRODUCTION_LENGTH);
	const firstProse = paragraphs[0]?.index ?? Infinity;
	const section = own.find(
		(each) => /^(h[2-4]|table)$/.test(each.name) && each.index > firstProse && each !== headings[0],
	);
	const end = Math.min(firstEntry, pastTop?.index ?? Infinity, section?.index ?? Infinity);
	const isElsewhere = (each: PageElement): boolean => {
		const { href } = each.attributes;
		const isLinkAway = each.name === "a" && href && !PICTURE_FILE.test(href) && leadsAway(href);
		const isInText = /^(li|table)$/.test(each.name) && outline.textOf(each) !== "";
		return isLinkAway || isInText || NOT_A_COVER.test(namesOf(each));
	};
	const pictures: string[] = [];
	for (const element of own) {
		if (element.index >= end || pictures.length === MAX_PICTURES) break;
		const src = sourceOf(element);
		if (
			!src ||
			src.startsWith("data:") ||
			src.length > LONGEST_SOURCES ||
			Number(element.attributes.width) < 200
		)
			continue;
		if (!wrappersOf(element, outline).some(isElsewhere)) pictures.push(src);
	}
	return pictures;
}
