import type { BuiltSite } from "../html/browser/sources.js";
import { isCardUrl } from "./card-urls.js";
import type { SiteCards } from "./site.js";
import type { SiteUrls } from "./urls.js";

/** The site as the browser gets it. `cards` is a function, as the site's pipelines do not exist yet when this is called. */
export function builtSiteOf(urls: SiteUrls, cards: () => SiteCards, fileAt: BuiltSite["fileAt"]): BuiltSite {
	return {
		addressOf: (pageUrl) => urls.page(pageUrl),
		pathOf: (link) => urls.pathOf(link, "/"),
		isCard: (path) => isCardUrl(cards(), path),
		fileAt,
	};
}
