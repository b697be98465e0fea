import path from "node:path";
import { isMarkup } from "../core/bytes.js";
import { digest } from "../core/digest.js";
import type { FileLabel } from "../core/errors.js";
import { memo } from "../core/memo.js";
import type { Trace } from "../core/trace.js";
import { dataUrlFile, isDataUrl } from "./data-url.js";
import type { AssetFile } from "./file.js";
import { isRemote, labelFor, locate } from "./locate.js";
import type { AssetSources } from "./sources.js";

/** What the URLs in a page or a stylesheet are relative to. */
export interface Base {
	/** Searched in order. "" is the working directory. */
	directories: string[];
	/** The stylesheet's own URL, if it was downloaded. */
	url?: string | undefined;
}

export interface LinkedFile extends AssetFile {
	url?: string;
	/** The folders that the file's relative URLs start from. Defaults to the folder of `location`. */
	directories?: string[];
}

/** A stylesheet that a site serves. Its text may be compiled, and may change until the build has ended. */
export interface SiteStylesheet {
	url: string;
	/** The text that a visitor would get now, if there is any. */
	read(): string | undefined;
	/** The stylesheet's source file, if the site has one with the same name. */
	source: string | undefined;
	/** The folders whose files are served beside the stylesheet. */
	directories: string[];
}

export function openStylesheet({ url, read, directories }: SiteStylesheet): LinkedFile | undefined {
	const text = read();
	if (text === undefined) return undefined;
	return { label: url, digest: digest(text), directories, read: () => Buffer.from(text) };
}

/** Returns the file to use for one of the site's stylesheets. `open` returns the stylesheet as the site serves it. */
export type StylesheetHook = (
	sheet: SiteStylesheet,
	open: () => LinkedFile | undefined,
) => LinkedFile | undefined;

/** Resolves `href` against a downloaded stylesheet's URL. Such a stylesheet can never refer to a local file. */
export function addressOf(href: string, { url }: Base): string {
	if (!url || isDataUrl(href)) return href;
	const absolute = URL.canParse(href, url) ? new URL(href, url).href : "";
	return isRemote(absolute) ? absolute : new URL(encodeURIComponent(href), url).href;
}

export function baseOf({ url, location, directories }: LinkedFile, linkedFrom: Base): Base {
	if (url) return { directories: [], url };
	const own = directories ?? (location && [path.dirname(location)]);
	return own ? { directories: [...own, ...linkedFrom.directories] } : linkedFrom;
}

/** What a `Trace` records for a file: a digest of its bytes and of the base of its relative URLs. */
export const answerOfFile = ({ digest: bytes, url, location, directories }: LinkedFile): string =>
	digest(JSON.stringify([bytes, url, location, directories]));

/** Opens stylesheets and font files, which are located like pictures. Each asset snapshot has its own instance. */
export class LinkedFiles {
	readonly #sources: AssetSources;
	#opened = new Map<string, Promise<LinkedFile>>();
	#stylesheets = new Map<string, LinkedFile | undefined>();
	#hook: StylesheetHook = (_sheet, open) => open();
	#trace: Trace | undefined;

	constructor(sources: AssetSources) {
		this.#sources = sources;
	}

	/** A view of the same snapshot, which passes the site's stylesheets through `hook`. */
	withStylesheets(hook: StylesheetHook): LinkedFiles {
		return this.#view(hook, this.#trace);
	}

	/** A view of the same snapshot, which notes each file that it opens. */
	tracedBy(trace: Trace): LinkedFiles {
		return this.#view(this.#hook, trace);
	}

	#view(hook: StylesheetHook, trace: Trace | undefined): LinkedFiles {
		const view = new LinkedFiles(this.#sources);
		[view.#opened, view.#stylesheets, view.#hook, view.#trace] = [
			this.#opened,
			this.#stylesheets,
			hook,
			trace,
		];
		return view;
	}

	open(src: string, option: string, directories: string[]): Promise<LinkedFile> {
		const opening = this.#open(src, option, directories);
		if (!this.#trace || isDataUrl(src)) return opening;
		return this.#trace.watch("file", [src, option, directories], opening, answerOfFile);
	}

	async #open(src: string, option: string, directories: string[]): Promise<LinkedFile> {
		const label = labelFor(option, src);
		const served = isDataUrl(src) ? undefined : this.#served(src, directories);
		if (served) return { ...served, label };
		return memo(this.#opened, `${option}\n${src}\n${directories}`, async () => {
			if (isDataUrl(src)) return dataUrlFile(src, label);
			const file = locate(src, label, { ...this.#sources, directories });
			return file
				? this.#sources.digests.fileAt(file, label)
				: this.#remote(this.#sources.publishedAt?.(src) ?? src, label);
		});
	}

	#served(src: string, directories: string[]): LinkedFile | undefined {
		const sheet = this.#sources.siteStylesheet?.(src, directories);
		if (!sheet) return undefined;
		if (sheet.source) this.#sources.onFile?.(sheet.source);
		return this.#hook(sheet, () => memo(this.#stylesheets, sheet.url, () => openStylesheet(sheet)));
	}

	async #remote(url: string, label: FileLabel): Promise<LinkedFile> {
		const store = await this.#sources.downloads();
		let download = store.get(url);
		if (!download) {
			download = await store.fetch(url, label, this.#sources.signal);
			// Do not store an HTML error page that came with status 200.
			if (!isMarkup(download.bytes)) store.keep(url, download);
		}
		const { bytes } = download;
		return {
			label,
			digest: download.digest,
			url: new URL(url, "https://site.invalid").href,
			read: () => bytes,
		};
	}
}
