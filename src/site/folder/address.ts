import path from "node:path";
import { Parser } from "htmlparser2";
import { decodeText, isFile, namesIn, readStart } from "../../assets/file.js";
import { isRemote, withoutUrlSyntax } from "../../assets/locate.js";
import type { Head } from "../html/head.js";
import { plainPath } from "../urls.js";
import { openPage, type PageFile } from "./pages.js";

// Works out a built site's address from the URLs that it gives its own files. If `about/index.html` calls itself
// https://example.com/blog/about/, that is a vote for https://example.com/blog/.

export interface StatedAddress {
	/** Ends in a slash. */
	url: string;
	source: "canonical links" | "og:url tags" | "sitemap" | "tags from an earlier run";
}

/** Enough pages to outvote a few whose canonical links lead to other sites. */
const SAMPLE_SIZE = 60;
const SITEMAP = /sitemap.*\.xml$/i;
const THIS_MACHINE = /^(localhost|.*\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

export const isLocal = (url: string | URL): boolean => THIS_MACHINE.test(new URL(url).hostname);

const comparable = (url: string): string => plainPath(url).normalize("NFC").toLowerCase();

/** The addresses under which `link` would lead to a path that `isOwn` accepts, the shortest first. */
function addressesFor(link: string | undefined, isOwn: (path: string) => boolean): string[] {
	if (!link || !isRemote(link) || !URL.canParse(link)) return [];
	const { origin, pathname } = new URL(link);
	// A layout that joins an address and a path often doubles the slash.
	const segments = plainPath(pathname.replace(/\/+/g, "/")).split("/");
	return segments.flatMap((_segment, index) => {
		const rest = withoutUrlSyntax(["", ...segments.slice(index + 1)].join("/"));
		return isOwn(rest) ? `${origin}${segments.slice(0, index + 1).join("/")}/` : [];
	});
}

/** Of addresses with equal votes, the first wins. */
function mostVoted(votes: string[]): { url: string; count: number } | undefined {
	const counts = new Map<string, number>();
	for (const url of votes) counts.set(url, (counts.get(url) ?? 0) + 1);
	return Array.from(counts, ([url, count]) => ({ url, count })).sort((a, b) => b.count - a.count)[0];
}

/** The address under which most of the links lead to a file that `isOwn` accepts. */
export const addressOfFiles = (links: string[], isOwn: (path: string) => boolean): string | undefined =>
	mostVoted(links.flatMap((link) => addressesFor(link, isOwn)))?.url;

type SampledPage = { url: string; head: Head };

/** Takes pages at even steps from the first, which is the home page. */
function sampleOf(pages: PageFile[]): SampledPage[] {
	const step = Math.ceil(pages.length / SAMPLE_SIZE);
	return pages
		.filter((_page, index) => index % step === 0)
		.flatMap(({ file, url }) => {
			try {
				const { head } = openPage(file);
				return head && !head.isRedirect ? { url, head } : [];
			} catch {
				// The command reports an unreadable page later.
				return [];
			}
		});
}

/** A site may have canonical links only on posts that first appeared elsewhere. So the home page or most pages must agree. */
function addressInPages(
	pages: SampledPage[],
	linkOf: (head: Head) => string | undefined,
): string | undefined {
	const votesOf = ({ url, head }: SampledPage): string[] =>
		addressesFor(linkOf(head), (rest) => comparable(rest) === comparable(url));
	const winner = mostVoted(pages.flatMap(votesOf));
	if (!winner) return undefined;
	const home = pages.find(({ url }) => url === "/");
	// A home page may name a folder below the address, such as /en/.
	const homeAgrees = home && votesOf(home).some((url) => url.startsWith(winner.url));
	return homeAgrees || winner.count > pages.length / 2 ? winner.url : undefined;
}

/** Reads only the start of a sitemap, which may have 50 MB. */
function locationsIn(sitemap: string): string[] {
	const locations: string[] = [];
	let text = "";
	const parser = new Parser(
		{
			onopentag() {
				text = "";
			},
			ontext(part) {
				text += part;
			},
			onclosetag(name) {
				if (name === "loc") locations.push(text.trim());
			},
		},
		{ xmlMode: true },
	);
	parser.write(decodeText(readStart(sitemap, sitemap)));
	return locations;
}

/** A sitemap lists pages, and a sitemap index lists further sitemaps. Both are files of the site. */
function addressInSitemaps(root: string, pages: PageFile[]): string | undefined {
	const sitemaps = namesIn(root)
		.filter((name) => SITEMAP.test(name))
		.map((name) => path.join(root, name))
		.filter(isFile);
	const paths = new Set(pages.map(({ url }) => comparable(url)));
	const isOwn = (rest: string): boolean =>
		paths.has(comparable(rest)) || (/\.xml(\.gz)?$/.test(rest) && isFile(path.join(root, rest)));
	const locations = sitemaps.flatMap(locationsIn);
	const winner = mostVoted(locations.flatMap((link) => addressesFor(link, isOwn)));
	// Any URL at all could be the home page's, so one vote among many URLs says nothing.
	return winner && (winner.count > 1 || locations.length === 1) ? winner.url : undefined;
}

/** What a site says its address is, the most trusted first. */
export function statedAddresses(root: string, pages: PageFile[]): StatedAddress[] {
	const sample = sampleOf(pages);
	const ogUrl = ({ tags }: Head, isOurs: boolean): string | undefined =>
		tags.find(({ keys, mark }) => keys.includes("og:url") && (mark !== undefined) === isOurs)?.content;
	const found: [StatedAddress["source"], string | undefined][] = [
		["canonical links", addressInPages(sample, ({ canonical }) => canonical?.trim())],
		["og:url tags", addressInPages(sample, (head) => ogUrl(head, false))],
		["sitemap", addressInSitemaps(root, pages)],
		["tags from an earlier run", addressInPages(sample, (head) => ogUrl(head, true))],
	];
	return found.flatMap(([source, url]) => (url ? { url, source } : []));
}
