import { isRecord } from "../../core/schema/check.js";
import type { PageFacts, RenderedPage } from "./facts.js";

/** A further page of a list. `first` is the URL of its first page. */
export interface ListPage {
	first: string;
	number: number;
}

const NUMBERED =
	/^(?<stem>.*?\/)(?:(?<word>page|seite|pagina|index)[/_-]?)?(?<digits>[1-9]\d{0,2})(?:\/|\.html?)?$/i;

/** Pelican calls the second page of "news.html" "news2.html". */
const NUMBERED_FILE = /^(?<stem>.*\D)(?<digits>[1-9]\d{0,2})\.html$/;

/** Eleventy's pagination also makes one page for each item, as for each tag. Such pages are not part of a list. */
function paginated({ page: { data } }: PageFacts): ListPage | undefined {
	const { pagination } = data;
	if (!isRecord(pagination) || !(Number(pagination.size) > 1 && Number(pagination.pageNumber) > 0))
		return undefined;
	const { pageNumber, hrefs } = pagination;
	return Array.isArray(hrefs) ? { first: String(hrefs[0]), number: Number(pageNumber) + 1 } : undefined;
}

/** Finds the further pages of lists, by their URLs. */
export function listPagesOf(pages: RenderedPage[]): Record<string, ListPage> {
	const byUrl = new Map(pages.map((each) => [each.page.url, each]));
	const numbered = ({ page: { url }, rendered: { head, body } }: RenderedPage): ListPage | undefined => {
		const { stem = "", word, digits } = (NUMBERED.exec(url) ?? NUMBERED_FILE.exec(url))?.groups ?? {};
		const first = stem.endsWith("/") ? stem : `${stem}.html`;
		if (!digits) return undefined;
		const firstPage = byUrl.get(first)?.rendered;
		const hasItsTitle = firstPage?.head.title === head.title;
		// A bare number may also be a month, an issue or a note. Those have text of their own, or do not count up from the start.
		const countsUp = ["1", "2"].some((start) => byUrl.has(url.replace(/\d+(?=\D*$)/, start)));
		const isAlike = hasItsTitle && countsUp && (body.hasEntries || body.paragraphs.length === 0);
		if (word ? !hasItsTitle && !body.hasEntries : !isAlike) return undefined;
		// Eleventy's default URLs count the further pages from 1.
		const isFromOne = !word && byUrl.has(`${first}1/`);
		return { first, number: Number(digits) + Number(isFromOne) };
	};
	const entries = pages.flatMap((each) => {
		const found = paginated(each) ?? numbered(each);
		return found && found.number > 1 ? [[each.page.url, found] as const] : [];
	});
	return Object.fromEntries(entries);
}
