import path from "node:path";
import { isDataUrl } from "../assets/data-url.js";
import { barePath, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import { type Picture, warningsOf } from "../assets/picture-file.js";
import type { Pictures } from "../assets/pictures.js";
import { isGenerated } from "../card/design/slots.js";
import type { DesignVariants } from "../card/design/variants.js";
import { relativePath } from "../core/paths.js";
import { isTypedIn } from "./data/dates.js";
import { coversIn, type NamedPicture } from "./data/keys.js";
import { ask, picturesOf } from "./probes.js";
import { type Site, type SitePage, slugOfPage } from "./site.js";
import type { Found, PageInSite } from "./texts/site-view.js";

// Finds the picture that stands for a page: under a usual key, at the top of its text, or in the `og:image` that the card replaces.

/** A smaller picture is an icon, a badge or a divider. */
const SMALLEST = { width: 200, height: 100 };
/** Share cards are made in shapes from 16:9 to 2:1. */
const CARD_RATIO = { least: 1.75, most: 2.05 };

/** Eleventy Image's URL under `--serve`, whose parameter names the picture's source file. */
const DEV_SERVER_PICTURE = /\/\.11ty\/image\/?\?(.*)/s;

export const showsCover = ({ slots, full }: DesignVariants): boolean =>
	slots.includes("image") || full.leaves.some(isGenerated);

const isThere = (site: Site, src: string, { inputPath = "" }: SitePage): boolean =>
	namesHost(src) || isDataUrl(src) || ask(site, "isFound", src, inputPath);

/** Turns a picture in a page's data into the path or URL to open. Returns `undefined` for the URL of a card. */
export function asGuessedPicture(
	site: Site,
	src: string,
	page: SitePage,
	variants: DesignVariants,
): string | undefined {
	const inSite = site.urls.pathOf(src, "/");
	const local = namesHost(src) ? inSite : undefined;
	// A page's `image` is often there for its layout's tags, and names this very card.
	const cardUrl = site.pipeline.config.destination.placeOf(slugOfPage(page), variants).url;
	const isOwnCard = /^(https?:)?\//i.test(src) && barePath(inSite ?? "") === cardUrl;
	if (isOwnCard || ask(site, "isCardUrl", local ?? src)) return undefined;
	if (local && ask(site, "isSiteFile", withoutUrlSyntax(local))) return local;
	if (isThere(site, src, page)) return src;
	// The layout may put a folder before the name.
	const [file, ...others] = ask(site, "filesNamed", withoutUrlSyntax(src).replace(/^[./]+/, ""));
	return file && others.length === 0 ? relativePath(file) : src;
}

/** An `og:image` that is a share card itself would repeat the title inside the new card. */
async function isShareCard(picture: Picture, pictures: Pictures): Promise<boolean> {
	const ratio = picture.width / picture.height;
	if (ratio < CARD_RATIO.least || ratio > CARD_RATIO.most) return false;
	// A damaged picture is kept, so that its card can say why it is left out.
	return (await pictures.traitsOf(picture).catch(() => undefined))?.kind === "graphic";
}

/** The first of the page's pictures that is a file of the site, and large enough. Nothing is downloaded. */
export async function coverInHtml(
	site: Site,
	{ rendered, profile, isHome }: PageInSite,
	isReplaced: boolean,
): Promise<Found | undefined> {
	if (!rendered || isHome) return undefined;
	const shown = rendered.body.pictures.filter((src) => !profile.shared.covers.has(src));
	const replaced = isReplaced ? rendered.ogImages.filter((src) => !profile.shared.images.has(src)) : [];
	const pictures = picturesOf(site);
	for (const value of new Set([...shown, ...replaced])) {
		const [, query] = DEV_SERVER_PICTURE.exec(value) ?? [];
		const src = new URLSearchParams(query).get("src") ?? value;
		if (namesHost(src) || ask(site, "isCardUrl", src)) continue;
		const picture = await pictures.open(src, "image", [""]).catch(() => undefined);
		const isLarge = picture && picture.width >= SMALLEST.width && picture.height >= SMALLEST.height;
		if (!isLarge || warningsOf(picture).length > 0) continue;
		if (shown.includes(value)) return { value: src, source: "the top of its text" };
		if (!(await isShareCard(picture, pictures))) return { value: src, source: "its og:image" };
	}
	return undefined;
}

interface CoverSearch {
	inSite: PageInSite;
	variants: DesignVariants;
	/** From `coverInHtml`. */
	inHtml: Found | undefined;
	/** Whether the `texts` option says where pictures come from, so that it needs no hint. */
	isRuled: boolean;
}

/** Whether a picture is the one that the site's data gives every page. Pages in folders of their own may each have a "cover.jpg". */
function isSiteDefault(site: Site, { page, profile }: PageInSite, { key, src }: NamedPicture): boolean {
	if (!profile.shared.namedCovers.has(src) || isTypedIn(page, key)) return false;
	const { inputPath = "" } = page;
	const beside = path.resolve(path.dirname(inputPath), src);
	return !(path.basename(inputPath).startsWith("index.") && ask(site, "isFile", beside));
}

/** If no picture is found, this returns the missing one that the data names, so that the build can say why it is left out. */
export function findCover(site: Site, { inSite, variants, inHtml, isRuled }: CoverSearch): Found | undefined {
	const { page } = inSite;
	const named = coversIn(page.data)
		// A layer that is named like the key shows that picture already.
		.filter(
			(each) =>
				(each.key === "image" || !variants.slots.includes(each.key)) && !isSiteDefault(site, inSite, each),
		)
		.flatMap(({ key, src }) => {
			const value = asGuessedPicture(site, src, page, variants);
			return value ? { key, value, source: `data.${key}` } : [];
		});
	// Only `image` may be downloaded, because only that key is sure to be meant for the card.
	const usable = named.filter(({ key, value }) => key === "image" || !namesHost(value));
	const cover = usable.find(({ value }) => isThere(site, value, page)) ?? inHtml ?? usable[0];
	const [remote] = named;
	if (!cover && remote && !isRuled) {
		const advice = `To download it, set texts: { image: ${JSON.stringify(remote.key)} }.`;
		site.reporter.warn(
			`the page's ${remote.key} is left out, as it is on another host. ${advice}`,
			slugOfPage(page),
		);
	}
	return cover;
}
