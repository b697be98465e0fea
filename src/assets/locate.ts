import path from "node:path";
import { fileURLToPath } from "node:url";
import { type FileLabel, fileError, type ShareCardError, show } from "../core/errors.js";
import { fileAtUrl, withForwardSlashes } from "../core/paths.js";
import { isDataUrl } from "./data-url.js";
import { isFile, namesIn, statOf } from "./file.js";

export interface SearchPaths {
	/** Searched in order for a relative path. `undefined` is the working directory. */
	directories: (string | undefined)[];
	/** Returns the files that a site URL such as `/img/a.jpg` may refer to. */
	siteFiles?: ((url: string) => string[]) | undefined;
	/** Returns where to download a site URL from, for a server that does not have the site's files. */
	publishedAt?: ((url: string) => string | undefined) | undefined;
	/** Called with each file that a card depends on, so that it can be watched. */
	onFile?(path: string): void;
}

/**
 * Like `path.resolve`, for a name that may be a URL. Windows would read `//host/a.jpg` as a network share, and connect
 * to that host. A share is still found as `\\host\share\a.jpg`.
 */
export const resolvePath = (name: string, directory = ""): string =>
	path.resolve(directory, name.replace(/^\/+/, "/"));

/** Converts a URL to a file path: drops the query and fragment, and decodes percent escapes. */
export function withoutUrlSyntax(src: string): string {
	const slashed = src.replaceAll("\\", "/");
	try {
		if (/^file:/i.test(src)) return fileURLToPath(src);
		return withForwardSlashes(decodeURIComponent(slashed.replace(/[?#].*/s, "")));
	} catch {
		return slashed;
	}
}

/** Maps a site URL to a file under the working directory, for use without a site generator. */
export const inWorkingDirectory = (url: string): string => fileAtUrl("", url);

/** A URL without its host, query and fragment, which can differ between a site's builds. */
export const barePath = (url: string): string => url.replace(/^(https?:)?\/\/[^/]*|[?#].*/gis, "");

/** The files that `src` may refer to, the likeliest first. */
export function candidatesFor(src: string, { directories, siteFiles }: SearchPaths): string[] {
	const spellings = new Set([src, src.replaceAll("\\", "/"), withoutUrlSyntax(src)]);
	const files = [...spellings].flatMap((name) => [
		...directories.map((directory) => resolvePath(name, directory)),
		...(siteFiles?.(withForwardSlashes(name)) ?? []),
	]);
	return [...new Set(files)];
}

const foldCase = (name: string): string => name.normalize("NFC").toLowerCase();

/**
 * Finds a file whose name differs only in case or Unicode normalisation. macOS would open it, so other systems should.
 */
function findIgnoringCase(file: string): string | undefined {
	if (statOf(file)) return file;
	const parent = path.dirname(file) === file ? undefined : findIgnoringCase(path.dirname(file));
	const wanted = foldCase(path.basename(file));
	const name = parent && namesIn(parent).find((each) => foldCase(each) === wanted);
	return parent && name ? path.join(parent, name) : undefined;
}

/** A file's path from `folder`, with a leading slash. `undefined` if it is outside that folder. */
export function pathBelow(folder: string, file: string): string | undefined {
	const below = path.relative(folder, file);
	return below.startsWith("..") || path.isAbsolute(below) ? undefined : `/${withForwardSlashes(below)}`;
}

export function firstFile(candidates: string[]): string | undefined {
	return candidates.find(isFile) ?? candidates.map(findIgnoringCase).find((file) => file && isFile(file));
}

export function notFoundError(label: FileLabel, src: string, paths: SearchPaths): ShareCardError {
	const name = withoutUrlSyntax(src);
	const candidates = candidatesFor(name, paths);
	// A site URL is also tried as an absolute path, but that is seldom what was meant, so the message omits it.
	const isUnlikely = (file: string): boolean =>
		candidates.length > 1 && name.startsWith("/") && file === resolvePath(name);
	const searched = candidates
		.filter((file) => !isUnlikely(file))
		.map((file) => pathBelow(".", file)?.replace("/", "./") ?? file);
	const list = [searched.slice(0, -1).join(", "), searched.at(-1)].filter(Boolean).join(" or ");
	return fileError("not-found", label, `was not found at ${list}. Check the path.`);
}

export const isRemote = (src: string): boolean => /^https?:\/\//i.test(src);

/** Like `isRemote`, but also true for a protocol-relative URL. */
export const namesHost = (src: string): boolean => /^(https?:)?\/\//i.test(src);

export const labelFor = (option: string, source: string): FileLabel => ({
	option,
	source,
	toString: () => `${option}: ${isDataUrl(source) ? show(`${source.slice(0, 32)}…`) : `"${source}"`}`,
});

/** Returns the file that `src` refers to, or `undefined` if it must be downloaded. Throws if neither applies. */
export function locate(src: string, label: FileLabel, paths: SearchPaths): string | undefined {
	if (isRemote(src)) return undefined;
	const candidates = candidatesFor(src, paths);
	const file = firstFile(candidates);
	// A missing file may be created at any of these paths, so all are watched.
	for (const each of file ? [file] : candidates) paths.onFile?.(each);
	if (!file && !namesHost(src) && !paths.publishedAt?.(src)) throw notFoundError(label, src, paths);
	return file;
}
