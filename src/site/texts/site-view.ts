import { siteTexts } from "../data/keys.js";
import type { PageFacts } from "../profile/facts.js";
import type { Identity } from "../profile/identity.js";
import type { ListPage } from "../profile/lists.js";
import { identityFor, isHomeUrl, NO_PROFILE, type SiteProfile } from "../profile/profile.js";

/** A text, and where it came from, as the preview and `verbose` say it. */
export interface Found<Value = string> {
	value: Value;
	source: string;
	/** Whether it is a piece of the page's main text, which nobody wrote to fit a card. */
	isExcerpt?: boolean;
}

/** A page's facts, and what the site's profile means for that page. */
export interface PageInSite extends PageFacts {
	profile: SiteProfile;
	identity: Identity | undefined;
	/** As plain text. */
	siteName: Found | undefined;
	/** Every text that stands for the site in a title. */
	aliases: string[];
	/** Also true for the further pages of a home page that is a list. */
	isHome: boolean;
	listPage: ListPage | undefined;
}

export function placeInSite(facts: PageFacts, profile: SiteProfile = NO_PROFILE): PageInSite {
	const { page, rendered } = facts;
	const identity = identityFor(facts, profile.identities);
	const listPage = profile.listPages[page.url];
	const stated = rendered?.head.meta.get("og:site_name");
	const isStated = stated && !/^(https?:)?\/\//i.test(stated);
	const ofSite = identity?.name ? { value: identity.name, source: identity.nameSource ?? "" } : undefined;
	return {
		page,
		rendered,
		profile,
		identity,
		listPage,
		siteName: isStated ? { value: stated.slice(0, 500), source: "og:site_name" } : ofSite,
		aliases: [stated ?? [], identity?.aliases ?? [], siteTexts(page.data, ["siteName"])].flat(),
		isHome: rendered !== undefined && isHomeUrl(listPage?.first ?? page.url, identity?.home ?? "/"),
	};
}
