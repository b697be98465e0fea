import path from "node:path";
import { isFile } from "../../../assets/file.js";
import { isRemote } from "../../../assets/locate.js";
import { listSome, plural } from "../../../pipeline/report/messages.js";
import { hasSignature } from "../../../pipeline/signed-url/signature.js";
import { addressOfFiles } from "../../../site/folder/address.js";
import type { Audit } from "../../../site/folder/audit/index.js";
import type { OpenedSite } from "../open-site.js";

// Says what `check` could not look at, so that a run which saw nothing does not read as a pass.

const withoutWww = (host: string): string => host.replace(/^www\./, "");

/**
 * Warns if the pictures that were not looked at seem to be the site's own, under another address. If the site itself confirms
 * the given address, another host is most likely its CDN.
 */
export function misaddressedPictures(
	folder: string,
	{ site, isAddressConfirmed }: OpenedSite,
	{ unchecked }: Audit,
): string | undefined {
	const home = new URL(site.urls.resolve("/"));
	const links = [...new Set(unchecked.map(({ image }) => image))].filter(
		(link) => isRemote(link) && URL.canParse(link) && !hasSignature(link),
	);
	const wwwVariants = links
		.map((link) => new URL(link))
		.filter(({ host }) => host !== home.host && withoutWww(host) === withoutWww(home.host));
	const isInFolder = (name: string): boolean => isFile(path.join(folder, name));
	const wwwAddress =
		wwwVariants[0] &&
		(addressOfFiles(wwwVariants.map(String), isInFolder) ?? wwwVariants[0].origin + home.pathname);
	const address = wwwAddress ?? (isAddressConfirmed ? undefined : addressOfFiles(links, isInFolder));
	return (
		address &&
		`pictures at ${address} were not looked at, as the site's address is ${home}. Pass --site-url ${address}, or correct the tags.`
	);
}

export function uncheckedRemark({ unchecked }: Audit): string | undefined {
	const images = [...new Set(unchecked.map(({ image }) => image))];
	return images.length > 0
		? `Pictures that are not in the folder were not looked at: ${listSome(images)}.`
		: undefined;
}

/** Why no picture at all was looked at. Returns `undefined` if any was, or if the pages have no pictures. */
export function whyNothingSeen(
	{ site, pages }: OpenedSite,
	{ lookedAt, unchecked, skipped }: Audit,
): string | undefined {
	if (skipped.length === pages.length)
		return `the site has only ${plural(pages.length, "page")} that no one would share, such as noindex pages and redirects`;
	if (lookedAt > 0 || unchecked.length === 0) return undefined;
	return `each og:image lies outside ${site.urls.resolve("/")}, or is made by a server`;
}
