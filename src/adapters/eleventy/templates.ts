import path from "node:path";
import { isFile } from "../../assets/file.js";
import { templateFilesIn } from "../../card/design/template.js";
import { dotRelativePath } from "../../core/paths.js";
import type { TemplateHost } from "../../html/templates/host.js";
import { cardBundles } from "./bundles.js";
import { withCardPage } from "./card-page.js";
import type { PageDataTracker } from "./internals/page-data.js";
import { trackTemplateEngines } from "./internals/template-engines.js";
import type { EleventyConfig } from "./types.js";
import { addWatchTarget } from "./watch.js";

const foldersOf = ({ directories }: EleventyConfig): string[] =>
	[directories?.input, directories?.includes, directories?.layouts].flatMap((folder) => folder || []);

/** Gives card templates the site's template languages, filters, includes, layouts, bundles and page data. */
export function siteTemplates(config: EleventyConfig, pages: PageDataTracker): TemplateHost {
	const withBundles = cardBundles(config);
	return {
		folders: () => foldersOf(config),
		...trackTemplateEngines(config),
		aroundRender: (data, render) => withBundles(data, (own) => render(withCardPage(own))),
		dataOf: pages.dataOf,
		isPage: pages.isPage,
	};
}

/** Makes Eleventy watch the cards' template files, and not build them as pages. */
export function ignoreTemplateFiles(config: EleventyConfig, options: object): void {
	for (const name of templateFilesIn(options)) {
		const files = ["", ...foldersOf(config)].map((folder) => path.resolve(folder, name));
		const file = files.find(isFile);
		if (!file) continue;
		addWatchTarget(config, file);
		config.ignores?.add(dotRelativePath(file));
	}
}
