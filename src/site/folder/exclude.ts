import path from "node:path";
import { rootedPath } from "../../core/paths.js";
import { urlMatcher } from "../routes.js";
import type { PageFile } from "./pages.js";

export interface Exclusion {
	pages: PageFile[];
	excluded: PageFile[];
	/** The globs that match no page. */
	unmatched: string[];
}

/** Tries a glob on a page's URL, on its file's path in the site, and on that path as the commands print it. */
function pageMatcher(root: string, glob: string): (page: PageFile) => boolean {
	// On Windows, a backslash in a glob may be an escape or a separator.
	const matches = urlMatcher([path.posix.join("/", glob), rootedPath(glob)]);
	return ({ url, file }) => [url, rootedPath(path.relative(root, file)), rootedPath(file)].some(matches);
}

/** Takes out the pages that a glob matches. A glob that starts with "!" keeps its pages in. */
export function excludePages(root: string, pages: PageFile[], globs: string[]): Exclusion {
	const rules = globs.map((glob) => {
		const matched = new Set(pages.filter(pageMatcher(root, glob.replace(/^!/, ""))));
		return { glob, matched, keeps: glob.startsWith("!") };
	});
	const [keeping, excluding] = [rules.filter(({ keeps }) => keeps), rules.filter(({ keeps }) => !keeps)];
	const isExcluded = (page: PageFile): boolean =>
		!keeping.some(({ matched }) => matched.has(page)) &&
		(excluding.length > 0 ? excluding.some(({ matched }) => matched.has(page)) : keeping.length > 0);
	return {
		pages: pages.filter((page) => !isExcluded(page)),
		excluded: pages.filter(isExcluded),
		unmatched: rules.filter(({ matched }) => matched.size === 0).map(({ glob }) => glob),
	};
}
