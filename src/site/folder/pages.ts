import { lstatSync, readdirSync } from "node:fs";
import path from "node:path";
import { readBytes, readStart } from "../../assets/file.js";
import { messageOf, ShareCardError } from "../../core/errors.js";
import { withForwardSlashes } from "../../core/paths.js";
import type { TextEdit } from "../../core/text-edits.js";
import { EncodedPage } from "../html/encoding.js";
import { type Head, readHead } from "../html/head.js";
import { isPage, withoutCode } from "../html/page-kind.js";
import type { SitePage } from "../site.js";

// The pages of a built site, as files in a folder.

export interface PageFile {
	/** The path as the user would type it, with forward slashes on every system. */
	file: string;
	url: string;
}

export interface Listing {
	pages: PageFile[];
	/** Symbolic links. They are not followed, as a page could then have two URLs, or lie outside the site. */
	links: string[];
}

const NOT_OF_THE_SITE = /^(\.|node_modules$)/;

/** A file with no extension is judged by its content. HTML under an unknown extension is a template or a backup. */
const isPageFile = (file: string): boolean =>
	isPage(file, path.extname(file) ? undefined : readStart(file, file).toString());

/** `others` are files and folders to leave out. Throws for a folder that cannot be read. */
export function listPages(root: string, others: string[] = []): Listing {
	const listing: Listing = { pages: [], links: [] };
	const leftOut = new Set(others.map((file) => path.resolve(file)));
	const visit = (folder: string, url: string): void => {
		for (const entry of readdirSync(folder, { withFileTypes: true })) {
			const file = withForwardSlashes(path.join(folder, entry.name));
			if (NOT_OF_THE_SITE.test(entry.name) || leftOut.has(path.resolve(file))) continue;
			// Windows lists every reparse point as a link, even an ordinary file in OneDrive.
			const type = entry.isSymbolicLink() ? lstatSync(file) : entry;
			if (type.isDirectory()) visit(file, `${url}${entry.name}/`);
			else if (type.isSymbolicLink() && (isPage(file, undefined) || !path.extname(file)))
				listing.links.push(file);
			else if (type.isFile() && isPageFile(file))
				listing.pages.push({ file, url: url + entry.name.replace(/^index\.html$/, "") });
		}
	};
	try {
		visit(root, "/");
	} catch (error) {
		throw new ShareCardError("unreadable", `${root} cannot be read (${messageOf(error)}).`);
	}
	listing.pages.sort((a, b) => (a.url < b.url ? -1 : 1));
	return listing;
}

export const headOf = (file: string, { text }: EncodedPage): Head | undefined =>
	readHead(withoutCode(file, text));

export interface OpenedPage {
	bytes: Buffer;
	whole: EncodedPage;
	head: Head | undefined;
	/** The page without the tags that an earlier run wrote. */
	bare: EncodedPage;
	hadTags: boolean;
}

/** The most indentation that a formatter may have put before a tag. */
const INDENT = 200;

export function openPage(file: string): OpenedPage {
	const bytes = readBytes(file, file);
	const whole = new EncodedPage(bytes);
	const head = headOf(file, whole);
	const ours = (head?.tags ?? [])
		.filter(({ mark }) => mark !== undefined)
		.map(({ start, end }): TextEdit => {
			const lead = /(\r\n?|\n)[ \t]*$/.exec(whole.text.slice(Math.max(0, start - INDENT), start));
			return { start: start - (lead?.[0].length ?? 0), end, text: "" };
		});
	const hadTags = ours.length > 0;
	return { bytes, whole, head, hadTags, bare: hadTags ? new EncodedPage(whole.edited(ours)) : whole };
}

/** `<meta name="share-card">` takes the place of the `shareCard` key. It holds a word or JSON. */
function settingIn({ meta }: Head): unknown {
	// The page's value may be JSON in a string, which is the only way to keep the capitals of its keys in Hugo.
	const parse = (value: unknown): unknown =>
		typeof value === "string" && /^[{"]/.test(value) ? parse(JSON.parse(value)) : value;
	try {
		return parse(meta.get("share-card"));
	} catch (error) {
		throw new ShareCardError("invalid-data", `<meta name="share-card"> holds no JSON (${messageOf(error)}).`);
	}
}

/** Throws for a wrong `<meta name="share-card">`. */
export function sitePageOf({ file, url }: PageFile, head: Head | undefined): SitePage {
	const replacedImage = head?.tags.find(({ mark }) => mark)?.mark;
	// The values are cloned, because a substring keeps the whole page in memory.
	return structuredClone({
		url,
		inputPath: file,
		outputPath: file,
		replacedImage,
		data: { shareCard: head && settingIn(head) },
	});
}
