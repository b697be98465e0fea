import { existsSync } from "node:fs";
import path from "node:path";
import { ShareCardError } from "../core/errors.js";
import { Store } from "./cache/store.js";
import type { CardPipeline } from "./pipeline.js";
import { PREFIX } from "./report/print.js";

/** Puts the cards and pictures that tags link to back into the site's output, after a tool such as Vite has rebuilt it. */
export function republish({ config, queue, build }: CardPipeline, siteOutput: string | undefined): void {
	// An output folder that is gone has been moved on purpose.
	if (!siteOutput || !existsSync(siteOutput)) return;
	build.linkedPictures.publish(siteOutput);
	const folder = config.destination.folderIn(siteOutput);
	if (!folder) return;
	const store = new Store(config.cacheLocation.directory, [folder]);
	for (const { entry, file } of queue.cards().flatMap(({ outcome }) => outcome?.written ?? [])) {
		if (existsSync(path.join(folder, file)) || store.restore(entry, file)) continue;
		const finding = `another eleventy.after handler deleted ${entry.url} and its copy in the cache.`;
		throw new ShareCardError("unwritable", `${PREFIX} ${finding} Keep cacheFile outside the output folder.`);
	}
}
