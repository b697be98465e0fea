import path from "node:path";
import { withForwardSlashes } from "../../../core/paths.js";
import { semaphore } from "../../../core/semaphore.js";
import type {
	CompiledTemplate,
	FrontMatterSyntax,
	TemplateHost,
	TemplateLanguage,
} from "../../../html/templates/host.js";
import type { EleventyConfig } from "../types.js";
import { internalsOf } from "./types.js";

// Eleventy's `RenderPlugin.File` applies neither front matter nor layouts, and in version 4 cannot be used without
// importing a second copy of Eleventy. So this calls the template engines directly.

interface Engine {
	needsToReadFileContents(): boolean;
	getExtraDataFromFile(file: string): Promise<unknown>;
	getInstanceFromInputPath(file: string): Promise<object>;
	/** For a template in JavaScript, `source` may be a class or an object to use in the place of the file's. */
	compile(
		source: string | object | null,
		file: string,
		firstEngine?: string | false,
	): Promise<CompiledTemplate>;
}

interface ExtensionMap {
	/** The site's config, merged with Eleventy's defaults. */
	config: {
		htmlTemplateEngine?: string | false;
		markdownTemplateEngine?: string | false;
		frontMatterParsingOptions?: FrontMatterSyntax;
		javascriptFunctions: object;
		layoutAliases: Record<string, string>;
		virtualTemplates: Record<string, ReturnType<NonNullable<TemplateHost["virtualFile"]>>>;
	};
	getExtensionEntry(file: string): { key: string; aliasKey?: string } | undefined;
	/** The name with the extension of each template language. */
	getFileList(name: string): string[];
	engineManager: { getEngine(name: string, map: ExtensionMap): Promise<Engine> };
}

/** The name of a file's engine, and of the one that runs first if that is Markdown or HTML. */
function enginesOf(map: ExtensionMap, file: string, override?: string): [string, string | false | undefined] {
	if (override !== undefined) {
		const names = override.toLowerCase().split(/\s*,\s*/);
		const other = names.find((name) => name !== "md" && name !== "html");
		return names.includes("md") ? ["md", other] : [other ?? "html", undefined];
	}
	const entry = map.getExtensionEntry(file);
	if (!entry) throw new Error("Eleventy has no template language for this extension");
	const name = entry.aliasKey ?? entry.key;
	const { htmlTemplateEngine, markdownTemplateEngine } = map.config;
	return [name, name === "html" ? htmlTemplateEngine : name === "md" ? markdownTemplateEngine : undefined];
}

/** Eleventy keeps one instance of a template in JavaScript, whose `this.page` stays that of its first render. */
async function compileJavaScript(engine: Engine, file: string): Promise<CompiledTemplate> {
	const shared = await engine.getInstanceFromInputPath(file);
	const isClass = shared.constructor !== undefined && shared.constructor !== Object;
	return async (data) => {
		const own = isClass ? shared.constructor : { ...shared, page: undefined };
		return (await engine.compile(own, file))(data);
	};
}

/** WebC 0.12 mixes up the data of templates that are rendered side by side. */
const webcTurns = semaphore(1);

async function languageOf(map: ExtensionMap, file: string, override?: string): Promise<TemplateLanguage> {
	const [name, first] = enginesOf(map, file, override);
	const engine = await map.engineManager.getEngine(name, map);
	const isText = engine.needsToReadFileContents();
	const forValues = name === "md" ? await map.engineManager.getEngine("html", map) : engine;
	return {
		async compile(source) {
			if (name === "11ty.js") return compileJavaScript(engine, file);
			const render = await engine.compile(isText ? source : null, file, first);
			return name === "webc" ? (data) => webcTurns(async () => render(data)) : render;
		},
		compileValue: async (source) => (isText ? forValues.compile(source, file, first) : () => source),
		exportedData: () => engine.getExtraDataFromFile(file),
	};
}

type Engines = Required<
	Pick<TemplateHost, "languageOf" | "frontMatterSyntax" | "layoutFiles" | "virtualFile" | "functions">
>;

/** The site's template languages and layouts. They are known once a build starts. */
export function trackTemplateEngines(config: EleventyConfig): Engines {
	let latest: ExtensionMap | undefined;
	internalsOf(config).events?.on("eleventy.extensionmap", (map: ExtensionMap) => {
		latest = map;
	});
	return {
		async languageOf(file, override) {
			if (!latest) throw new Error("Eleventy has no template language before its build starts");
			return languageOf(latest, file, override);
		},
		frontMatterSyntax: () => latest?.config.frontMatterParsingOptions ?? {},
		functions: () => latest?.config.javascriptFunctions ?? {},
		layoutFiles(given) {
			const { layouts, includes = "" } = config.directories ?? {};
			const name = latest?.config.layoutAliases[given] ?? given;
			return [name, ...(latest?.getFileList(name) ?? [])].map((each) => path.join(layouts || includes, each));
		},
		virtualFile(file) {
			const name = withForwardSlashes(path.relative(config.directories?.input ?? "", file));
			return latest?.config.virtualTemplates[name];
		},
	};
}
