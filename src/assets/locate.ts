import path from "node:path";
import { fileURLToPath } from "node:url";
import { type FileLabel, fileError, type ShareCardError, show } from "../core/errors.js";
import { isDataUrl } from "./data-url.js";
import { isFile, namesIn, statOf } from "./file.js";

export interface SearchPaths {
	/** Where a relative name is sought, in turn. Nothing stands for the working directory. */
	directories: (string | undefined)[];
	/** The files that a site URL such as `/img/a.jpg` may stand for. */
	siteFiles?: ((url: string) => string[]) | undefined;
	/** Where to download such a URL from, for a server that has not got the site's files. */
	publishedAt?: ((url: string) => string | undefined) | undefined;
	/** Called with each file that a card depends on, so that it can be watched. */
	onFile?(path: string): void;
}

/** A URL's path as a file name would spell it. */
export function withoutUrlSyntax(src: string): string {
	const slashed = src.replaceAll("\\", "/");
	try {
		return /^file:/i.test(src) ? fileURLToPath(src) : decodeURIComponent(slashed.replace(/[?#].*/s, ""));
	} catch {
		return slashed;
	}
}

/** The file that a site URL stands for where there is no site generator to ask. */
export const inWorkingDirectory = (url: string): string => path.resolve(`.${path.posix.join("/", url)}`);

/** A picture's URL without its host and query, which differ between a site's builds. */
export const barePath = (url: string): string => url.replace(/^(https?:)?\/\/[^/]*|[?#].*/gis, "");

/** The files that a picture's name may stand for, the likeliest first. */
export function candidatesFor(src: string, { directories, siteFiles }: SearchPaths): string[] {
	const spellings = new Set([src, src.replaceAll("\\", "/"), withoutUrlSyntax(src)]);
	const files = [...spellings].flatMap((name) => [
		...directories.map((directory = "") => path.resolve(directory, name)),
		...(siteFiles?.(name) ?? []),
	]);
	return [...new Set(files)];
}

const foldCase = (name: string): string => name.normalize("NFC").toLowerCase();

/** A path as it is stored, which on macOS may differ in case and in how accents are encoded, and still open. */
function findIgnoringCase(file: string): string | undefined {
	if (statOf(file)) return file;
	const parent = path.dirname(file) === file ? undefined : findIgnoringCase(path.dirname(file));
	const wanted = foldCase(path.basename(file));
	const name = parent && namesIn(parent).find((each) => foldCase(each) === wanted);
	return parent && name ? path.join(parent, name) : undefined;
}

export function firstFile(candidates: string[]): string | undefined {
	return candidates.find(isFile) ?? candidates.map(findIgnoringCase).find((file) => file && isFile(file));
}

export function notFoundError(label: FileLabel, src: string, paths: SearchPaths): ShareCardError {
	const name = withoutUrlSyntax(src);
	const candidates = candidatesFor(name, paths);
	// A site URL is also tried as a path from the root of the disk, which is seldom what was meant.
	const isUnlikely = (file: string): boolean =>
		candidates.length > 1 && path.isAbsolute(name) && file === path.resolve(name);
	const searched = candidates
		.filter((file) => !isUnlikely(file))
		.map((file) => (path.relative("", file).startsWith("..") ? file : `./${path.relative("", file)}`));
	const list = [searched.slice(0, -1).join(", "), searched.at(-1)].filter(Boolean).join(" or ");
	return fileError("not-found", label, `was not found at ${list}. Check the path.`);
}

export const isRemote = (src: string): boolean => /^https?:\/\//i.test(src);

/** Also a URL that leaves its scheme to the page. */
export const namesHost = (src: string): boolean => /^(https?:)?\/\//i.test(src);

export const labelFor = (option: string, source: string): FileLabel => ({
	option,
	source,
	toString: () => `${option}: ${isDataUrl(source) ? show(`${source.slice(0, 32)}…`) : `"${source}"`}`,
});

/** The file that a name stands for, or nothing if it is to be downloaded. Throws if it is neither. */
export function locate(src: string, label: FileLabel, paths: SearchPaths): string | undefined {
	if (isRemote(src)) return undefined;
	const candidates = candidatesFor(src, paths);
	const file = firstFile(candidates);
	// One that is missing may turn up in any of these places.
	for (const each of file ? [file] : candidates) paths.onFile?.(each);
	if (!file && !namesHost(src) && !paths.publishedAt?.(src)) throw notFoundError(label, src, paths);
	return file;
}
