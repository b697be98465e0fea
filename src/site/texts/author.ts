import { isTypedIn } from "../data/dates.js";
import { type PageData, siteData } from "../data/keys.js";
import { escapeMarkup } from "../data/prose.js";
import { asString, isGiven, namesOf } from "../data/shapes.js";
import { bylinesOf } from "../profile/facts.js";
import type { SitePage } from "../site.js";
import type { Found, PageInSite } from "./site-view.js";

export function authorsOf(people: unknown, data: PageData): string[] | undefined {
	const tables = [data, ...siteData(data)].flatMap(({ authors, people, team }) => [authors, people, team]);
	return namesOf(people, tables);
}

/** `authors` counts only if it is the page's own list, and not a data file of everyone who writes for the site. */
function listedAuthors(page: SitePage): unknown {
	const { authors } = page.data;
	if (!isGiven(authors)) return undefined;
	return [authors].flat().every(asString) || isTypedIn(page, "authors") ? authors : undefined;
}

export function findAuthor({ page, rendered, profile, siteName }: PageInSite): Found<string[]> | undefined {
	const { data } = page;
	const [one, several] = [authorsOf(data.author, data), authorsOf(listedAuthors(page), data)];
	if (one) return { value: one, source: "data.author" };
	if (several) return { value: several, source: "data.authors" };
	// A layout may name the site's owner on every page, and the post's author only elsewhere.
	const bylines = rendered
		? bylinesOf(rendered).filter(({ names }) => String(names) !== siteName?.value)
		: [];
	const byline =
		bylines.find(({ names }) => !profile.shared.authors.has(String(names))) ??
		(rendered?.body.isList ? undefined : bylines[0]);
	return byline && { value: byline.names.map(escapeMarkup), source: byline.key };
}
