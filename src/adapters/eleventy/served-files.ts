import path from "node:path";
import { decodeText, isFile, statOf } from "../../assets/file.js";
import type { SiteStylesheet } from "../../assets/linked.js";
import { firstFile, namesHost, withoutUrlSyntax } from "../../assets/locate.js";
import type { BuiltSite } from "../../html/browser/sources.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import type { ReadFile } from "../../site/site.js";
import { outputFile, pathInOutput, publishedFile, siteFiles, withoutPrefix } from "./site-files.js";
import type { BuildResult, EleventyConfig } from "./types.js";

/** The newer of a file in the output and its source. The dev server copies nothing, and a later step can overwrite a copy. */
function newestCopy(config: EleventyConfig, name: string): string | undefined {
	const files = [outputFile(config, name), publishedFile(config, name) ?? []].flat();
	const timeOf = (file: string): number => statOf(file)?.mtimeMs ?? 0;
	return files.filter(isFile).sort((a, b) => timeOf(b) - timeOf(a))[0];
}

/**
 * Finds the file that a visitor gets from one build for a decoded path, or its bytes if a dry run has only rendered it.
 * Unlike `servedFileReader`, it never falls back on a source that is not published.
 */
export function servedFileFinder(config: EleventyConfig, unwritten: BuildResult[] = []): BuiltSite["fileAt"] {
	let rendered: Map<string, unknown> | undefined;
	return (name) => {
		rendered ??= new Map(
			unwritten.map(({ outputPath, content }) => [path.resolve(outputPath || ""), content]),
		);
		const content = rendered.get(outputFile(config, name));
		if (content !== undefined) return Buffer.isBuffer(content) ? content : Buffer.from(String(content));
		return newestCopy(config, name);
	};
}

/**
 * Reads files as a visitor would get them from one build, even if the build has not written or copied them.
 * `unwritten` has the results of a dry run.
 */
export function servedFileReader(config: EleventyConfig, unwritten: BuildResult[] = []): ReadFile {
	const lastRead = new Map<string, string>();
	return (url) => {
		const name = withoutUrlSyntax(url);
		const rendered = unwritten.find((result) => result.url === name)?.content;
		if (rendered !== undefined) return String(rendered);
		const written = outputFile(config, name);
		// A later step may move a file away, as Vite does. Its source must not take its place then.
		if (lastRead.has(name) && !isFile(written)) return lastRead.get(name);
		const published = newestCopy(config, name);
		// A bundler such as Vite compiles the source that the page links to.
		const file = published ?? firstFile(siteFiles(config, name));
		const bytes = file && readIfExists(file);
		const text = bytes ? decodeText(bytes) : undefined;
		if (text !== undefined && file === written) lastRead.set(name, text);
		return text;
	};
}

/** The site's stylesheet that a card links to. Returns `undefined` for any other file, such as one beside the template. */
export function siteStylesheet(
	config: EleventyConfig,
	read: ReadFile,
	href: string,
	directories: string[],
): SiteStylesheet | undefined {
	const name = withoutUrlSyntax(href);
	if (namesHost(href) || !/\.css$/i.test(name)) return undefined;
	// An `@import` in one of the site's stylesheets starts from that stylesheet's URL.
	const [importer] = directories.flatMap((directory) => pathInOutput(config, directory) ?? []);
	if (!importer && directories.some((directory) => isFile(path.resolve(directory, name)))) return undefined;
	const given = path.posix.resolve(importer ?? "/", name);
	const url = withoutPrefix(config, given);
	const sources = siteFiles(config, given).filter((file) => !pathInOutput(config, file));
	return {
		url,
		read: () => read(encodeURI(url)) ?? read(encodeURI(given)),
		source: firstFile(sources),
		directories: [...sources, outputFile(config, url)].map((file) => path.dirname(file)),
	};
}
