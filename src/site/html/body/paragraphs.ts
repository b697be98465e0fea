import { descendantsOf, lengthOf, namesOf, type PageElement, words } from "./elements.js";
import { type Outline, PROSE_LENGTH, wrappersOf } from "./outline.js";

const MAX_PARAGRAPHS = 4;

const NOT_PROSE = words("li a figure figcaption table details form dl footer label address");
const NOT_PROSE_NAME =
	/(^|[\s_-])(admonition|callout|alert|notice|warning|custom-block|caption|credit|byline|meta|metadata|author|cookie|newsletter|tags|share)($|[\s_-])/i;

/** A note that was put above a post later, as in "Update, 5 March: …". */
const UPDATE_NOTE = /^\W?(update|edit)(e?d)?\b[^:.]{0,30}:/i;

function isParagraph(element: PageElement, outline: Outline): boolean {
	const { name, hasBlocks, linked } = element;
	if (hasBlocks || !/^(p|div|blockquote|article|section|main)$/.test(name)) return false;
	if (linked > 0.7 * lengthOf(element) || !outline.textOf(element)) return false;
	const isByline =
		lengthOf(element) < PROSE_LENGTH && descendantsOf(element, outline).some(({ name }) => name === "time");
	if (UPDATE_NOTE.test(outline.textOf(element))) return false;
	const isApart = (each: PageElement): boolean =>
		NOT_PROSE.has(each.name) || NOT_PROSE_NAME.test(namesOf(each));
	return !isByline && !wrappersOf(element, outline).some(isApart);
}

/** The start of the main text, after the page's heading. */
export function firstParagraphs(outline: Outline): PageElement[] {
	const { own, headings, firstEntry } = outline;
	const paragraphs: PageElement[] = [];
	for (const element of own) {
		if (element.index >= firstEntry || paragraphs.length === 2 * MAX_PARAGRAPHS) break;
		if (element.index > (headings[0]?.last ?? -1) && isParagraph(element, outline)) paragraphs.push(element);
	}
	// A short line with no end of a sentence is a label, such as "5 min read", unless the page has nothing else.
	const isProse = (element: PageElement): boolean =>
		lengthOf(element) > PROSE_LENGTH || /[.!?…。！？।؟]|[:：]$/.test(outline.textOf(element));
	const prose = paragraphs.filter(isProse);
	return (prose.length > 0 ? prose : paragraphs.filter(({ name }) => name === "p")).slice(0, MAX_PARAGRAPHS);
}
