import type { Render } from "../../../html/template-files.js";
import type { EleventyConfig } from "../types.js";
import { internalsOf } from "./types.js";

// Eleventy's own `RenderPlugin.File` reads the file itself, front matter and all, and cannot be reached in version 4
// without importing a second Eleventy. So the engines are asked directly.

interface Engine {
	config: { htmlTemplateEngine?: string | false; markdownTemplateEngine?: string | false };
	needsToReadFileContents(): boolean;
	compile(source: string | null, file: string, firstEngine?: string | false): Promise<Render>;
}

interface ExtensionMap {
	getExtensionEntry(file: string): { key: string; aliasKey?: string } | undefined;
	engineManager: { getEngine(name: string, map: ExtensionMap): Promise<Engine> };
}

/** Returns what compiles a file in its language, with the site's filters and includes, from the first build on. */
export function trackTemplateEngines(
	config: EleventyConfig,
): (file: string, source: string) => Promise<Render> {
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
