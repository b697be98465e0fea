import { readdirSync } from "node:fs";
import path from "node:path";
import { isFile } from "../../assets/file.js";
import { pathBelow } from "../../assets/locate.js";
import { globMatcher } from "../../core/globs.js";
import { memo } from "../../core/memo.js";
import { fileAtUrl, relativePath, rootedPath, withForwardSlashes } from "../../core/paths.js";
import { passthroughRules, pathPrefixOf } from "./internals/settings.js";
import type { EleventyConfig } from "./types.js";

/** The files below each folder that has been searched, by name, cached for one build. */
const listings = new WeakMap<EleventyConfig, Map<string, Map<string, string[]>>>();

function filesBelow(folder: string, output: string): string[] {
	try {
		return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
			const file = path.resolve(folder, entry.name);
			if (!entry.isDirectory()) return file;
			return /^(\.|node_modules$)/.test(entry.name) || file === output ? [] : filesBelow(file, output);
		});
	} catch {
		return [];
	}
}

function filesByName(folder: string, output: string): Map<string, string[]> {
	const byName = new Map<string, string[]>();
	for (const file of filesBelow(folder, output))
		memo(byName, path.basename(file), (): string[] => []).push(file);
	return byName;
}

/** The files below a folder, or below the site's input, whose paths end in `name`. */
export function filesNamed(
	config: EleventyConfig,
	name: string,
	folder = config.directories?.input ?? ".",
): string[] {
	const known = memo(listings, config, () => new Map<string, Map<string, string[]>>());
	const byName = memo(known, folder, () =>
		filesByName(folder, path.resolve(config.directories?.output ?? "_site")),
	);
	return (byName.get(path.basename(name)) ?? []).filter((file) =>
		file.endsWith(path.sep + path.normalize(name)),
	);
}

export const clearFolderListings = (config: EleventyConfig): boolean => listings.delete(config);

/** The source files that passthrough copy could publish at a site URL. They may not be copied yet. */
function passthroughSources(config: EleventyConfig, url: string): string[] {
	return passthroughRules(config).flatMap(({ source, target }) => {
		// Vite serves the `public` folder at the site's root.
		if (typeof target !== "string")
			return path.basename(source) === "public" ? path.resolve(source, `.${url}`) : [];
		const below = path.posix.relative(path.posix.join("/", target), url);
		if (below.startsWith("..")) return [];
		if (below === path.basename(source) && isFile(source)) return path.resolve(source);
		// Passthrough copy flattens a glob's matches into the target folder, so the source may be at any depth.
		const start = source.replace(/\/?[^/]*[*{].*$/, "");
		// Without the "./", Windows would take a path such as "C:/a.png" from the URL for an absolute one.
		const direct = path.resolve(start, `./${below}`);
		const isDeep = /[*{].*\/|\*\*/.test(source) && !below.includes("/") && !isFile(direct);
		return [direct, ...(isDeep ? filesNamed(config, below, start || ".") : [])];
	});
}

export function withoutPrefix(config: EleventyConfig, url: string): string {
	const prefix = pathPrefixOf(config);
	return url.startsWith(prefix) ? url.slice(prefix.length - 1) : url;
}

/** The paths at which the file for a site URL, such as `/img/a.jpg`, may be found. */
export function siteFiles(config: EleventyConfig, src: string): string[] {
	const { input = "." } = config.directories ?? {};
	const url = rootedPath(src);
	return [...new Set([url, withoutPrefix(config, url)])].flatMap((each) => [
		path.resolve(input, `.${each}`),
		...passthroughSources(config, each),
		path.resolve(`.${each}`),
		outputFile(config, each),
	]);
}

export const outputFile = (config: EleventyConfig, url: string): string =>
	fileAtUrl(config.directories?.output ?? "_site", url);

/** The site URL of a file or a folder, if it is in the output folder. */
export const pathInOutput = (config: EleventyConfig, file: string): string | undefined =>
	pathBelow(config.directories?.output ?? "_site", file);

/** The file that passthrough copy publishes at a site URL. */
export function publishedFile(config: EleventyConfig, src: string): string | undefined {
	const url = withForwardSlashes(src);
	const { input = "." } = config.directories ?? {};
	const isCopied = (file: string): boolean =>
		passthroughRules(config).some(({ source, target }) => {
			const glob = path.posix.normalize(source).replace(/\/$/, "");
			const name = relativePath(file);
			return target === true && (`${name}/`.startsWith(`${glob}/`) || globMatcher([glob])(name));
		});
	const inPlace = [path.resolve(input, `.${url}`), path.resolve(`.${url}`)].filter(isFile).find(isCopied);
	return inPlace ?? passthroughSources(config, url).find(isFile);
}
