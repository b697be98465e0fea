import type { Size } from "../../core/geometry.js";
import { capacityOf, startOf } from "../../text/capacity.js";
import { MARKUP_PLACEHOLDERS, restore } from "./placeholders.js";

/** A letter of the smallest text that anyone could read on a card. Font sizes are not known until the cascade has run. */
const SMALLEST_LETTER = { width: 5, height: 10 };
/** Each line break and inline tag in a card's texts becomes an element. */
const MAX_MARKUP = 500;

const CUT = "the texts are far longer than the card can show, and were cut. Give the card shorter ones.";

/**
 * Returns a function for one document's text nodes, which still have their placeholders. It cuts each to what could
 * show in the window. Once `MAX_MARKUP` is used up, later texts lose their markup.
 */
export function textCutter(window: Size, warnings: Set<string>): (text: string) => string {
	const capacity = capacityOf(window, SMALLEST_LETTER);
	let markupLeft = MAX_MARKUP;
	return (text) => {
		const markup = Array.from(text.matchAll(MARKUP_PLACEHOLDERS), ({ index }) => index);
		const length = Math.min(capacity, markup[MAX_MARKUP] ?? Infinity);
		const isPlain = markup.length > 0 && markupLeft <= 0;
		markupLeft -= markup.length;
		if (text.length > length || isPlain) warnings.add(CUT);
		const shown = text.length > length ? startOf(text, length) : text;
		return isPlain ? restore(shown) : shown;
	};
}
