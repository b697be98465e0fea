import { optionError } from "../../core/errors.js";
import type { Box } from "../../core/geometry.js";
import type { PlannedCapture } from "../../html/browser/cached-capture.js";
import type { BrowserSources } from "../../html/browser/sources.js";
import type { Item, PictureItem } from "../../render/scene.js";
import type { Assets, PreparedLayer } from "./kind.js";

const FROZEN =
	"its own animations do not play, as the browser takes one picture. Use enter, exit or loop on the layer.";

/** A handler serves untrusted requests, so it must never run a page's scripts. */
export function refuseBrowser(option: string): never {
	const finding =
		'a handler starts no browser, so it draws neither engine: "browser" nor a screenshot. Leave that design to the build.';
	throw optionError("not-servable", option, finding);
}

/** Returns `undefined` if the layer is to be left out. Throws if no browser may start. */
export function browserFor({ browser }: Assets, option: string): BrowserSources | undefined {
	if (browser === "refused") refuseBrowser(option);
	return browser === "skipped" ? undefined : browser;
}

/** A layer that shows a screenshot from the browser. The items in `above` are drawn over the screenshot. */
export function capturedLayer(
	{ identity, moves, picture }: Pick<PlannedCapture, "identity" | "moves" | "picture">,
	label: string,
	box: Box,
	style: Partial<Pick<PictureItem, "fit" | "radius" | "opacity">> = {},
	above: Item[] = [],
): PreparedLayer {
	const { fit = "cover", radius = 0, opacity = 1 } = style;
	return {
		identity,
		motionWarnings: moves ? [`${label}: ${FROZEN}`] : [],
		async load() {
			const item: Item = {
				kind: "picture",
				bounds: box,
				picture: await picture(),
				position: "center",
				fit,
				radius,
				opacity,
			};
			return () => ({ box, items: [item, ...above] });
		},
	};
}
