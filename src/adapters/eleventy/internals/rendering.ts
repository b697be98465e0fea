import type { EleventyConfig, Page } from "../types.js";
import { uniqueName } from "../unique-name.js";

/** Called once for each page that is rendered, before its transforms, and not when `renderTransforms` runs those again. */
export function onRendered(config: EleventyConfig, listener: (page: Page) => unknown): void {
	config.addLinter?.(uniqueName("rendered"), function (this: Page) {
		listener(this);
	});
}
