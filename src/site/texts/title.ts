import type { Head } from "../html/head.js";
import type { Heading } from "../html/heading.js";

const SEPARATORS = "|·•–—-";
const HANGING = new RegExp(`^[${SEPARATORS}] | [${SEPARATORS}]$`, "g");
const BETWEEN = new RegExp(` [${SEPARATORS}] `);

export interface TitleSources {
	head: Head;
	headings(): Heading[];
	/** What the site's data calls the site. */
	siteNames: unknown[];
	/** Whether the page's own source, rather than a layout, writes the `<title>`. */
	writesTitle: boolean;
}

/** The names that a site may have, going by its home page's title. */
export function namesOnHomePage({ title, meta }: Head): string[] {
	return [title, meta.get("og:title") ?? ""]
		.flatMap((each) => [each, ...each.split(BETWEEN)])
		.filter(Boolean);
}

/** Finds the title of a page whose data has none. Its `<title>` is then often only the site's name, so headings count too. */
export function titleOf({ head, headings, siteNames, writesTitle }: TitleSources): string | undefined {
	const siteName = head.meta.get("og:site_name");
	const names = [siteName, head.meta.get("application-name"), ...head.feedTitles, ...siteNames];
	// A layout's `{{ title }} | My site` leaves its separator hanging on a page with no title.
	const stated = head.meta.get("og:title") ?? head.title.replace(HANGING, "");
	const parts = stated.split(BETWEEN);
	const isSiteWide = !stated || names.includes(stated);
	const own = [[siteName], names]
		.map((known) => parts.filter((part) => !known.includes(part)))
		.find((rest) => parts.length === 2 && rest.length === 1);
	const fromHead = (own?.[0] ?? stated) || undefined;
	if (writesTitle && !isSiteWide) return fromHead;

	const candidates = headings().filter(({ text, leadsHome }) => !leadsHome && text !== siteName);
	const isPagesOwn = ({ place, text }: Heading): boolean =>
		!names.includes(text) && !parts.includes(text) && (place === "loose" || isSiteWide);
	const heading = candidates.find(({ place }) => place === "content") ?? candidates.find(isPagesOwn);
	return heading?.text ?? fromHead;
}
