import { closest, contains, descendantsOf, isLink, lengthOf, namesOf, type PageElement } from "./elements.js";
import { ONLY_A_DATE, type Outline, PROSE_LENGTH, wrappersOf } from "./outline.js";

/** A date that a page shows. */
export interface ShownTime {
	/** The machine-readable form, if there is one. */
	datetime: string | undefined;
	text: string;
}

const PUBLISHED = /published|pubdate/i;
const UPDATED = /updat|modifi|edited|lastmod|revis/i;
const ISO_DAY = /^\d{4}-\d\d?-\d/;
/** A year, with a day of the month shortly before or after it. */
const DAY_IN_TEXT = /(?<!\d)(\d\d?\D{1,20}(19|20)\d\d|(19|20)\d\d\D{1,3}\d\d?\D{1,3}\d\d?)(?!\d)/;
const MAX_CANDIDATES = 8;

function datetimeOf({ attributes: { datetime, content, title } }: PageElement): string | undefined {
	return [datetime, content, title].map((each) => each?.trim()).find((each) => each && ISO_DAY.test(each));
}

const isMarkedDate = (element: PageElement): boolean =>
	element.name === "time" || (datetimeOf(element) !== undefined && PUBLISHED.test(namesOf(element)));

/** Whether a date is the page's own day of publication, and not its last update, another page's, or one that a sentence mentions. */
function isOwn(time: PageElement, outline: Outline): boolean {
	const { textOf, leadsAway } = outline;
	const { parent = time } = time;
	// The words between this date and the one before it say what it is.
	const line = textOf({ ...(lengthOf(parent) < PROSE_LENGTH ? parent : time), end: time.end });
	const label = line.split(/\d{4}/).at(time.name === "time" ? -2 : 0) ?? line;
	if (UPDATED.test(`${namesOf(time)} ${label}`) && !PUBLISHED.test(namesOf(time))) return false;
	if (parent.name === "p" && lengthOf(parent) - parent.linked > 2 * PROSE_LENGTH) return false;
	const isLinkAway = (each: PageElement): boolean => isLink(each) && leadsAway(each.attributes.href ?? "");
	const isOfAnotherPage = (each: PageElement): boolean =>
		isLinkAway(each) || (/^(li|tr|dd)$/.test(each.name) && descendantsOf(each, outline).some(isLinkAway));
	return !wrappersOf(time, outline).some(isOfAnotherPage);
}

/** A date in plain text counts only in a short line that is no sentence, near the heading and above the main text. */
function writtenDates({ own, headings, textOf }: Outline, textAt: number): PageElement[] {
	const [title] = headings;
	const isNearTop = (each: PageElement): boolean =>
		each.index < textAt && Math.abs(each.start - (title?.end ?? each.start)) < 3 * PROSE_LENGTH;
	const isDateLine = (each: PageElement): boolean =>
		DAY_IN_TEXT.test(textOf(each)) &&
		!closest(
			each,
			(outer) =>
				(/^h\d$/.test(outer.name) && (headings.includes(outer) || !ONLY_A_DATE.test(textOf(outer)))) ||
				/^(td|figcaption)$/.test(outer.name) ||
				(outer.name === "p" && /[.!?]$/.test(textOf(outer))),
		);
	const lines = own.filter(
		(each) => isNearTop(each) && !each.hasBlocks && lengthOf(each) < PROSE_LENGTH && isDateLine(each),
	);
	return lines.filter((line, index) => (lines[index + 1]?.index ?? Infinity) > line.last);
}

/** The date that a page shows for itself. */
export function ownTime(outline: Outline, paragraphs: PageElement[]): ShownTime | undefined {
	const { own, headings, textOf } = outline;
	const [title] = headings;
	const textAt = paragraphs.find((each) => lengthOf(each) > PROSE_LENGTH)?.index ?? Infinity;
	const marked = own.filter(isMarkedDate);
	// On a page without text, a date outside the page's own article or header is that of an entry.
	const isInArticle = (time: PageElement): boolean =>
		Boolean(title && closest(time, (each) => /^(article|header)$/.test(each.name) && contains(each, title)));
	const times = (marked.length > 0 ? marked : writtenDates(outline, textAt))
		.slice(0, MAX_CANDIDATES)
		.filter((time) => (paragraphs.length > 0 || isInArticle(time)) && isOwn(time, outline));

	// Many dates make a list or a thread of comments. A byline has one, or two with the last update.
	const above = times.filter(({ index }) => index < textAt);
	const few = above.length > 0 ? above : times;
	const isByline =
		new Set(few.map((each) => datetimeOf(each) ?? textOf(each))).size <= (above.length > 0 ? 2 : 1);
	const time = isByline ? (few.find((each) => PUBLISHED.test(namesOf(each))) ?? few[0]) : undefined;
	return time && { datetime: datetimeOf(time)?.slice(0, 40), text: textOf(time).slice(0, PROSE_LENGTH) };
}
