import { largestIcon, localIcons } from "./brand.js";
import type { KnownPage } from "./card-texts.js";
import type { PageCard, SiteBrand } from "./page-card.js";
import { picturesOf } from "./probes.js";
import type { Look, Site } from "./site.js";

/** What a page's card takes from its site: the look, or else the icon for a design that has a look of its own. */
export async function findBrand(
	site: Site,
	look: Pick<Look, "get"> | undefined,
	{ page, rendered }: KnownPage,
	{ variants }: PageCard,
): Promise<SiteBrand> {
	if (variants.full.followsSite) return { look: await look?.get() };
	if (!site.settings.auto || !rendered?.head.icons.length || !variants.showsSiteLogo) return {};
	const { logo, fault } = await largestIcon(localIcons(rendered.head, page.url, site.urls), picturesOf(site));
	if (fault)
		site.reporter.warn(`the site's icon is left out. ${fault} Or set logo, to a picture or to false.`);
	return { logo };
}
