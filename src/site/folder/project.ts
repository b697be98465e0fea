import path from "node:path";
import { isFile, namesIn, readStart, statOf } from "../../assets/file.js";
import { pathBelow } from "../../assets/locate.js";
import { EncodedPage } from "../html/encoding.js";
import { type Head, readHead } from "../html/head.js";

// Tells a project's source from its built site, so that a mistyped folder never gets its templates rewritten.

interface Generator {
	name: string;
	/** A file or folder at the top of its projects. */
	marker: RegExp;
	/** Other programs use the marker's name too, so one of `sources` must exist as well. */
	needsSources?: boolean;
	/** The folders that hold its templates. */
	sources: string[];
	/** Where it builds the site, and the key in its config that changes this. */
	output: string;
	outputKey?: string;
}

const script = (name: string): RegExp => new RegExp(`^(${name})\\.[cm]?[jt]s$`);

/** The first that fits wins, so a framework stands before Vite, which it builds on. */
// biome-ignore format: a table
const GENERATORS: Generator[] = [
	{ name: "Zola",       marker: /^(zola|config)\.toml$/,            sources: ["templates"], needsSources: true, output: "public", outputKey: "output_dir" },
	{ name: "Hugo",       marker: /^hugo\.(toml|ya?ml|json)$/,        sources: ["layouts", "themes", "content"], output: "public", outputKey: "publishDir" },
	{ name: "Hugo",       marker: /^config(\.(toml|ya?ml|json))?$/,   sources: ["layouts", "themes", "archetypes"], needsSources: true, output: "public", outputKey: "publishDir" },
	{ name: "Hexo",       marker: /^_config\.yml$/,                   sources: ["source", "scaffolds"], needsSources: true, output: "public", outputKey: "public_dir" },
	{ name: "Eleventy",   marker: script("\\.eleventy|eleventy\\.config"), sources: ["_includes", "_layouts", "src", "content"], output: "_site", outputKey: "output" },
	{ name: "Jekyll",     marker: /^(_config\.(ya?ml|toml)|_posts)$/, sources: ["_layouts", "_includes", "_posts", "_drafts"], output: "_site", outputKey: "destination" },
	{ name: "MkDocs",     marker: /^mkdocs\.ya?ml$/,                  sources: ["docs", "overrides"], output: "site", outputKey: "site_dir" },
	{ name: "Sphinx",     marker: /^conf\.py$/,                       sources: ["_templates"], output: "_build/html" },
	{ name: "Pelican",    marker: /^pelicanconf\.py$/,                sources: ["themes", "content"], output: "output", outputKey: "OUTPUT_PATH" },
	{ name: "Quarto",     marker: /^_quarto\.ya?ml$/,                 sources: ["_extensions"], output: "_site", outputKey: "output-dir" },
	{ name: "mdBook",     marker: /^book\.toml$/,                     sources: ["src", "theme"], output: "book", outputKey: "build-dir" },
	{ name: "Astro",      marker: script("astro\\.config"),           sources: ["src"], output: "dist", outputKey: "outDir" },
	{ name: "Docusaurus", marker: script("docusaurus\\.config"),      sources: ["src"], output: "build" },
	{ name: "Gatsby",     marker: script("gatsby-config"),            sources: ["src"], output: "public" },
	{ name: "Next.js",    marker: script("next\\.config"),            sources: ["src"], output: "out" },
	{ name: "Nuxt",       marker: script("nuxt\\.config"),            sources: ["layouts"], output: ".output/public" },
	{ name: "SvelteKit",  marker: script("svelte\\.config"),          sources: ["src"], output: "build" },
	{ name: "VitePress",  marker: /^\.vitepress$/,                    sources: [], output: ".vitepress/dist" },
	{ name: "Vite",       marker: script("vite\\.config"),            sources: ["src"], output: "dist", outputKey: "outDir" },
];

export interface Project {
	generator: string;
	root: string;
	/** The folders that hold its templates. */
	sources: string[];
	/** The folder of its built site, which need not exist yet. */
	output: string;
}

const FRONT_MATTER = /^\ufeff?(---|\+\+\+)\w*[ \t]*\r?\n/;
const UNBUNDLED_SCRIPT = /<script\b[^>]*\bsrc=["']?(\.?\/?src\/|[^"'\s>]*\.(tsx?|jsx)["'\s>])/;

/** Template code in a page's body, title or attributes does not count, as a built page may be about such code. */
export const isTemplate = (html: string, head: Head | undefined): boolean =>
	FRONT_MATTER.test(html) || Boolean(head?.hasTemplateCode);

function hasBuiltHomePage(folder: string): boolean {
	const name = namesIn(folder).find((each) => /^index\.(x?html?|php)$/.test(each));
	const file = name && path.join(folder, name);
	if (!file || !isFile(file)) return false;
	const { text } = new EncodedPage(readStart(file, file));
	return !isTemplate(text, readHead(text)) && !UNBUNDLED_SCRIPT.test(text);
}

/** A built manual may well have sections named "config" and "themes". */
function isSection(folder: string): boolean {
	const file = path.join(folder, "index.html");
	return isFile(file) && !/\{[{%]/.test(String(readStart(file, file)));
}

/** The config may be code, which must not run here, so this only looks for the key and a plain path. */
function configuredOutput(config: string, key: string | undefined): string | undefined {
	if (!key || !isFile(config)) return undefined;
	const code = String(readStart(config, config)).replace(/^\s*(#|\/\/).*/gm, "");
	// In a script, a word without quotes is a variable.
	const quote = /\.[cm]?[jt]s$/.test(config) ? `["']` : `["']?`;
	return new RegExp(`\\b${key}["']?[ \\t]*[:=][ \\t]*${quote}([\\w./-]+)`, "i").exec(code)?.[1];
}

/** The project whose config lies in this very folder. */
export function projectAt(root: string): Project | undefined {
	const names = namesIn(root);
	for (const { name, marker, needsSources, sources, output, outputKey } of GENERATORS) {
		const config = names.find((each) => marker.test(each));
		const present = sources
			.map((each) => path.join(root, each))
			.filter((each) => statOf(each)?.isDirectory() && !(needsSources && isSection(each)));
		if (!config || (needsSources && present.length === 0)) continue;
		const built = configuredOutput(path.join(root, config), outputKey) ?? output;
		return { generator: name, root, sources: present, output: path.resolve(root, built) };
	}
	return undefined;
}

function projectAround(folder: string): Project | undefined {
	const parent = path.dirname(folder);
	return projectAt(folder) ?? (parent === folder ? undefined : projectAround(parent));
}

/**
 * The project that `folder` is the source of, or `undefined` if it is a built site. A config alone proves nothing: some sites
 * are built into their project's own folder, and many a hand-written one has a `_config.yml` for GitHub Pages.
 */
export function projectWithSource(given: string): Project | undefined {
	const folder = path.resolve(given);
	const project = projectAround(folder);
	if (!project || pathBelow(project.output, folder)) return undefined;
	const isSource =
		project.root === folder
			? !hasBuiltHomePage(folder) || hasBuiltHomePage(project.output)
			: project.sources.some((source) => pathBelow(source, folder)) && !hasBuiltHomePage(folder);
	return isSource ? project : undefined;
}
