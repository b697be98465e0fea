import type { CompiledTemplate, SiteTemplates } from "../../../html/template-files.js";
import type { EleventyConfig } from "../types.js";
import { internalsOf } from "./types.js";

// Eleventy's `RenderPlugin.File` reads the file itself, including its front matter, and in version 4 cannot be
// used without importing a second copy of Eleventy. So this calls the template engines directly.

interface Engine {
	config: { htmlTemplateEngine?: string | false; markdownTemplateEngine?: string | false };
	needsToReadFileContents(): boolean;
	compile(source: string | null, file: string, firstEngine?: string | false): Promise<CompiledTemplate>;
}

interface ExtensionMap {
	getExtensionEntry(file: string): { key: string; aliasKey?: string } | undefined;
	engineManager: { getEngine(name: string, map: ExtensionMap): Promise<Engine> };
}

/** Returns a function that compiles a template with the site's filters and includes. It works once a build starts. */
export function trackTemplateEngines(config: EleventyConfig): SiteTemplates["compile"] {
	let map: ExtensionMap | undefined;
	internalsOf(config).events?.on("eleventy.extensionmap", (latest: ExtensionMap) => {
		map = latest;
	});
	return async (file, source) => {
		const entry = map?.getExtensionEntry(file);
		if (!map || !entry) throw new Error("Eleventy has no template language for this extension");
		const name = entry.aliasKey ?? entry.key;
		const engine = await map.engineManager.getEngine(name, map);
		const { htmlTemplateEngine, markdownTemplateEngine } = engine.config;
		const first = name === "html" ? htmlTemplateEngine : name === "md" ? markdownTemplateEngine : undefined;
		return engine.compile(engine.needsToReadFileContents() ? source : null, file, first);
	};
}
