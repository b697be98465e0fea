import path from "node:path";
import { isFile } from "../../assets/file.js";
import { templateFilesIn } from "../../card/design/template.js";
import type { SiteTemplates } from "../../html/template-files.js";
import type { PageDataTracker } from "./internals/page-data.js";
import { trackTemplateEngines } from "./internals/template-engines.js";
import type { EleventyConfig } from "./types.js";
import { asGlob } from "./watch/files.js";

const foldersOf = ({ directories }: EleventyConfig): string[] =>
	[directories?.input, directories?.includes, directories?.layouts].flatMap((folder) => folder || []);

/** Lends a card's template the site's languages, filters and includes, and its page's data. */
export function siteTemplates(config: EleventyConfig, pages: PageDataTracker): SiteTemplates {
	return {
		folders: () => foldersOf(config),
		compile: trackTemplateEngines(config),
		dataOf: pages.dataOf,
		isPage: pages.isPage,
	};
}

/** Keeps Eleventy from building a card's template as a page, and has it watch that. */
export function ignoreTemplateFiles(config: EleventyConfig, options: object): void {
	for (const name of templateFilesIn(options)) {
		const files = ["", ...foldersOf(config)].map((folder) => path.resolve(folder, name));
		const file = files.find(isFile);
		if (!file) continue;
		config.addWatchTarget?.(asGlob(file));
		config.ignores?.add(asGlob(file));
	}
}
