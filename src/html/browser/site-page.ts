import { optionError, show } from "../../core/errors.js";
import { DEFAULT_ORIGIN } from "./addresses.js";
import { type PlannedCapture, planCapture } from "./cached-capture.js";
import { answerTo, isHtmlFile, Resources } from "./resources.js";
import type { View } from "./shot.js";
import type { BrowserSources } from "./sources.js";

/** Plans a screenshot of one of the site's own pages. Throws if the site has no such page. */
export async function planScreenshot(
	page: string,
	view: Omit<View, "address">,
	label: string,
	sources: BrowserSources,
): Promise<PlannedCapture> {
	const { href: address, pathname } = new URL(page, DEFAULT_ORIGIN);
	const resources = new Resources(sources);
	const file = await answerTo(resources, address);
	if (typeof file === "string" || !isHtmlFile(file.name))
		throw optionError(
			"not-found",
			label,
			`a screenshot needs a built page, and there is none at ${show(pathname)}.`,
		);
	return planCapture({ label, view: { ...view, address }, resources }, sources.fileInfo);
}
