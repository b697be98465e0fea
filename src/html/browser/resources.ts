import path from "node:path";
import { isFile } from "../../assets/file.js";
import { isAllowed } from "../../assets/hosts.js";
import { candidatesFor, firstFile, withoutUrlSyntax } from "../../assets/locate.js";
import { digest } from "../../core/digest.js";
import { fileError, messageOf, show } from "../../core/errors.js";
import { withEmptyComments } from "../comments.js";
import { DEFAULT_ORIGIN, readAddress } from "./addresses.js";
import type { BrowserSources } from "./sources.js";

/** A file that a page loads. */
export interface Resource {
	/** The same for every address of the file, and on every machine. */
	key: string;
	digest: string;
	/** Its extension tells the media type. */
	name: string;
	read(): Buffer;
}

/** The tags that we write or replace, and the shortcode's marker. They hold the card's own hash, and draw nothing. */
const SHARE_TAGS = /\s*<meta\s(?=[^<>]*\b(?:name|property)\s*=\s*["']?(?:og:|twitter:|share-card))[^<>]*>/gi;

export const isHtmlFile = (name: string): boolean => /\.x?html?$/i.test(name) || !path.extname(name);

function resourceOf(key: string, name: string, bytes: Buffer): Resource {
	const hashed = isHtmlFile(name)
		? withEmptyComments(bytes.toString("latin1")).replace(SHARE_TAGS, "")
		: bytes;
	return { key, name, digest: digest(hashed), read: () => bytes };
}

/** Windows also opens a hidden file by its short name, such as `ENV~1` for `.env`. */
const HIDDEN_NAME = process.platform === "win32" ? /^\.|~\d+(\.[^.]{1,3})?$/ : /^\./;

/** Whether a file is below a folder, and is not hidden as `.env` is. */
function isIn(folder: string, file: string): boolean {
	const below = path.relative(folder, file);
	return !path.isAbsolute(below) && !below.split(path.sep).some((name) => HIDDEN_NAME.test(name));
}

/** Finds what a page asks for, in the site's files and on the allowed hosts. It needs no browser. */
export class Resources {
	readonly #sources: BrowserSources;
	readonly #bases: string[][];
	readonly #own = new Map<string, Resource>();

	/**
	 * `bases` has the folders that a card's HTML and each of its stylesheets search, numbered as in `addressIn`. A page of
	 * the site has none, and gets only what a visitor gets.
	 */
	constructor(sources: BrowserSources, bases: string[][] = []) {
		this.#sources = sources;
		this.#bases = bases;
	}

	/** Serves a file that is made for the card. */
	add(address: string, resource: Omit<Resource, "key">): void {
		this.#own.set(address, { ...resource, key: "" });
	}

	/** Whether the address was given to `add`. The card's hash covers such a file even if the page does not load it. */
	isOwn(address: string): boolean {
		return this.#own.has(address);
	}

	/** Whether a card's HTML may load this file. */
	isInProject(file: string): boolean {
		return ["", ...this.#bases.flat()].some((folder) => isIn(path.resolve(folder), file));
	}

	/** Throws, with a message for a warning, if the file is missing or refused. */
	async open(address: string, signal?: AbortSignal): Promise<Resource> {
		const own = this.#own.get(address);
		if (own) return own;
		const { builtSite } = this.#sources;
		const { origin, pathname } = new URL(address);
		if (origin !== DEFAULT_ORIGIN && builtSite?.pathOf(address) === undefined)
			return this.#download(address, signal);

		const { base, link } = readAddress(pathname);
		const label = show(withoutUrlSyntax(link));
		const directories = this.#bases[base ?? 0];
		const inSite = withoutUrlSyntax(builtSite?.pathOf(link) ?? link);
		if (builtSite?.isCard(inSite))
			throw fileError("invalid-data", label, "is a share card, which another card cannot show.");
		// A relative link is tried beside its template first. A link from the site's root is tried in the built site first.
		const inProject = (): string | undefined => directories && this.#inProject(link, directories);
		const found =
			base === undefined ? (this.#inSite(inSite) ?? inProject()) : (inProject() ?? this.#inSite(inSite));
		if (!found) throw fileError("not-found", label, "is not among the site's files, so it is left out.");
		if (typeof found === "object") return resourceOf(pathname, found.name, found.bytes);
		this.#sources.onFile?.(found);
		const file = this.#sources.digests.fileAt(found, label);
		if (isHtmlFile(found)) return resourceOf(pathname, found, file.read());
		return { key: pathname, name: found, digest: file.digest, read: () => file.read() };
	}

	/** As a static host does, this serves a folder's `index.html`, and a page without its `.html`. */
	#inSite(link: string): string | { name: string; bytes: Buffer } | undefined {
		// On Windows, "..\" would lead out of the site.
		const name = path.posix.join("/", link.replaceAll("\\", "/"));
		const names = name.endsWith("/") ? [`${name}index.html`] : [name, `${name}/index.html`, `${name}.html`];
		for (const each of names) {
			const found = this.#sources.builtSite?.fileAt(each);
			if (found) return typeof found === "string" ? found : { name: each, bytes: found };
		}
		return undefined;
	}

	#inProject(link: string, directories: string[]): string | undefined {
		const { siteFiles, onFile } = this.#sources;
		const name = withoutUrlSyntax(link);
		const spellings = name.startsWith("/") ? [name, `.${name}`] : [name];
		const candidates = spellings
			.flatMap((each) => candidatesFor(each, { directories, siteFiles }))
			.filter((file) => this.isInProject(file));
		// A missing file may be created at any of these paths, so all are watched.
		if (!candidates.some(isFile)) for (const file of candidates) onFile?.(file);
		return firstFile(candidates);
	}

	async #download(address: string, signal: AbortSignal | undefined): Promise<Resource> {
		const { allowedHosts = [], downloads } = this.#sources;
		const url = new URL(address);
		// A query often differs on every visit, which would give each card a warning of its own.
		const label = show(url.origin + url.pathname);
		if (!isAllowed(url, allowedHosts))
			throw fileError("invalid-data", label, `is not loaded, as ${url.host} is not in allowedHosts.`);
		const onRedirect = (target: URL): void => {
			if (isAllowed(target, allowedHosts)) return;
			const finding = `is not loaded, as it redirects to ${target.host || target.protocol}, which is not in allowedHosts.`;
			throw fileError("redirect-not-allowed", label, finding);
		};
		const store = await downloads();
		// The built-in engine follows any redirect, so the browser must not reuse its downloads.
		const key = `browser ${address}`;
		let download = store.get(key);
		if (!download) {
			const { fetchFile } = await import("../../assets/download.js");
			download = await fetchFile(address, label, { signal, onRedirect });
			store.keep(key, download);
		}
		const { bytes } = download;
		return { key: address, name: url.pathname, digest: download.digest, read: () => bytes };
	}
}

/** What became of a request: its file, or else a warning. */
export type Answer = Resource | string;

export const answerTo = (resources: Resources, address: string, signal?: AbortSignal): Promise<Answer> =>
	resources.open(address, signal).catch(messageOf);
