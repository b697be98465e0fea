import type { EncodedPage } from "../../html/encoding.js";
import type { Head, MetaTag } from "../../html/head.js";
import { OG_IMAGE, ownPictures, TWITTER_IMAGE } from "../../html/own-pictures.js";
import type { Site } from "../../site.js";
import type { Finding } from "./kinds.js";
import type { PictureTarget, SiteLinks } from "./links.js";
import type { RobotsRules } from "./robots.js";

/** What all pages of a site share. */
export interface AuditContext {
	site: Site;
	links: SiteLinks;
	robots: RobotsRules | undefined;
}

export interface LinkedPicture extends PictureTarget {
	link: string;
}

/** A page as the checks get it, with its pictures opened. */
export interface AuditedPage {
	url: string;
	html: EncodedPage;
	head: Head;
	/** Each different picture in `og:image` and its aliases. */
	images: LinkedPicture[];
	/** The picture that networks show: the first in `og:image`, as an alias may stand before it. */
	main: LinkedPicture | undefined;
	twitterImage: LinkedPicture | undefined;
}

export type Check = (page: AuditedPage, context: AuditContext) => Finding[];

export const tagsNamed = ({ tags }: Head, key: string): MetaTag[] =>
	tags.filter(({ keys }) => keys.includes(key));

/** The different contents of the tags with a key. Blank ones count, as a network may take them. */
export const contentsOf = (head: Head, key: string): string[] => [
	...new Set(tagsNamed(head, key).map(({ content }) => content)),
];

export async function openPictures(
	{ url, html, head }: Pick<AuditedPage, "url" | "html" | "head">,
	{ site, links }: AuditContext,
): Promise<AuditedPage> {
	const open = (key: RegExp): Promise<LinkedPicture[]> =>
		Promise.all(
			Array.from(new Set(ownPictures(head, key, site.urls)), async (link) => ({
				link,
				...(await links.followToPicture(link, url)),
			})),
		);
	const images = await open(OG_IMAGE);
	const [twitterImage] = await open(TWITTER_IMAGE);
	const main = images.find(({ link }) => contentsOf(head, "og:image").includes(link)) ?? images[0];
	return { url, html, head, images, main, twitterImage };
}
