import path from "node:path";

/**
 * Gives a path the form that it has on every system, for storing, hashing or reporting it. Windows accepts that form too.
 * On other systems a backslash is part of a name, and stays.
 */
export const withForwardSlashes = (file: string): string => file.replaceAll(path.sep, "/");

/** A file's path from the working directory, with forward slashes. It is absolute for a file on another drive. */
export const relativePath = (file: string): string => withForwardSlashes(path.relative("", file));

/**
 * A file's path as Eleventy writes it, and as its watcher and ignores take it: `./src/a.md`.
 * A file on another Windows drive keeps its absolute path.
 */
export function dotRelativePath(file: string): string {
	const relative = relativePath(file);
	return path.isAbsolute(relative) ? relative : `./${relative}`;
}

/** Normalises a decoded URL path. Backslashes are replaced first, as `..\` would lead out of the site on Windows. */
export const rootedPath = (url: string): string => path.posix.join("/", withForwardSlashes(url));

/** The file for a decoded URL path, in the folder that is served at `/`. It is never outside that folder. */
export const fileAtUrl = (folder: string, url: string): string => path.resolve(folder, `.${rootedPath(url)}`);
