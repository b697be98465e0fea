import { toText } from "../card/content/format.js";
import { isFilledHtml, isSlot, slotKey } from "../card/design/slots.js";
import type { DesignVariants } from "../card/design/variants.js";
import { messageOf } from "../core/errors.js";
import type { Guesses } from "../pipeline/queue/request.js";
import { asGuessedPicture } from "./covers.js";
import type { PageData } from "./data/keys.js";
import { isGiven, sourceOf } from "./data/shapes.js";
import { type Site, type SitePage, slugOfPage } from "./site.js";
import { authorsOf } from "./texts/author.js";
import type { FoundTexts } from "./texts/page-texts.js";

// A guess never fails a build. What cannot be drawn is left off the card, with a warning.

interface GuessedCard {
	texts: Record<string, unknown>;
	/** The texts that were not guessed, and must be drawn. */
	stated: Record<string, unknown>;
	guessed: FoundTexts;
	variants: DesignVariants;
	page: SitePage;
}

/** Says which shapes a picture or an author may have, if the page's data has another. */
function expectedShapes(name: string, type: string, data: PageData): string | undefined {
	if (!isGiven(data[name])) return undefined;
	if (type === "image") return sourceOf(data[name]) ? undefined : "a path, { src } or a list of them";
	return name === "author" && !authorsOf(data.author, data)
		? "a name, { name } or a list of them"
		: undefined;
}

/** Removes from `texts` each guess that would fail the card. Returns the guesses that can only be checked later. */
export function checkGuesses(site: Site, { texts, stated, guessed, variants, page }: GuessedCard): Guesses {
	const { leaves } = variants.full;
	const slots = new Set<string>();
	const pictures: Record<string, string> = {};
	const pictureOf = (src: string): string | undefined =>
		src ? asGuessedPicture(site, src, page, variants) : undefined;
	const leaveOut = (name: string, why: string): void => {
		texts[name] = undefined;
		site.reporter.warn(`the page's ${name} is left out. ${why}`, slugOfPage(page));
	};
	for (const { name, type } of leaves.filter(isSlot).map(({ layer }) => layer)) {
		if (name === undefined || Object.hasOwn(stated, name)) continue;
		const shapes = texts[name] === undefined && expectedShapes(name, type, page.data);
		if (shapes) leaveOut(name, `Give it as ${shapes}.`);
		try {
			const text = toText(texts[name], {}, name);
			const src = type === "image" ? pictureOf(text) : undefined;
			if (type === "image") texts[name] = src;
			if (src) pictures[name] = src;
			if (type !== "text" && (type === "image" ? src : text)) slots.add(name);
		} catch (error) {
			leaveOut(name, messageOf(error));
		}
	}
	if (leaves.some(isFilledHtml) && typeof texts.image === "string" && !Object.hasOwn(stated, "image")) {
		texts.image = pictureOf(texts.image);
		if (texts.image) slots.add("image");
	}
	const isGuessed = (key: string): boolean => !slots.has(key) && !Object.hasOwn(stated, key);
	const isTitle = (key: string): boolean => texts[key] === texts.title;
	const mayBeCut = (key: string): boolean =>
		isGuessed(key) && (!isTitle(key) || Boolean(guessed.title?.isExcerpt));
	return {
		slots: [...slots],
		pictures,
		texts: variants.slots.filter((key) => isGuessed(key) && !isTitle(key)),
		mayBeCut: leaves
			.filter((leaf) => isSlot(leaf) && mayBeCut(slotKey(leaf, leaves)))
			.map(({ names }) => names.content),
	};
}
