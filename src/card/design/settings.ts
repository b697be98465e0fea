import type { Size } from "../../core/geometry.js";
import { defined, isRecord } from "../../core/schema/check.js";
import { HTML_SETTINGS } from "../layers/html/options.js";
import { type Settings, SIZES } from "./schema.js";

const hasLayout = ({ layers, html, template }: Settings): boolean =>
	Boolean(layers || template) || html !== undefined;

/** Merges `over` into `base`. Where two options are alternatives, such as `size` and `imageWidth`, the one in `over` wins. */
export function mergeSettings(base: Settings, over: Settings): Settings {
	const merged = { ...base };
	if (over.size) merged.imageWidth = merged.imageHeight = undefined;
	if (over.template || over.html !== undefined) merged.layers = undefined;
	if (over.layers || over.html !== undefined) merged.template = undefined;
	if (over.layers || over.template) merged.html = undefined;
	// `adjust` refers to particular layers, so it is dropped when the layers are replaced.
	if (
		over.layers ||
		over.html !== undefined ||
		(over.template && over.template !== (base.layers ? undefined : (base.template ?? "default")))
	)
		merged.adjust = undefined;
	// `dialect` and `engine` describe the base's HTML, so they are dropped when that HTML is replaced.
	if (hasLayout(base) && hasLayout(over) && !(over.template && over.template === base.template))
		for (const name of HTML_SETTINGS) merged[name] = undefined;
	const adjust = merged.adjust && { ...merged.adjust, ...over.adjust };
	Object.assign(merged, defined(over), adjust && { adjust });
	const theme = base.theme === "site" ? { from: base.theme } : base.theme;
	if (isRecord(theme) && isRecord(over.theme)) merged.theme = { ...theme, ...defined(over.theme) };
	if (isRecord(base.animation) && over.animation)
		merged.animation = { ...base.animation, ...(isRecord(over.animation) && defined(over.animation)) };
	if (base.templates && over.templates) merged.templates = { ...base.templates, ...over.templates };
	return defined(merged);
}

/** Whether the options set a design. Without a design, a site's cards take the site's look. */
export function hasOwnDesign(settings: Settings): boolean {
	const { template, theme, layers, html, adjust, background, baseImagePath, templates } = settings;
	const parts = [template, theme, layers, html, adjust, background, baseImagePath, templates?.default];
	return parts.some((part) => part !== undefined);
}

/** The width and height, as far as the options set them. */
export function fixedSides({ size, imageWidth, imageHeight }: Settings): Partial<Size> {
	return defined({
		width: imageWidth ?? (size && SIZES[size].width),
		height: imageHeight ?? (size && SIZES[size].height),
	});
}

/** Fills in a missing width or height from `natural`, keeping its aspect ratio. */
export function completeSize({ width, height }: Partial<Size>, natural: Size = SIZES.og): Size {
	const ratio = natural.width / natural.height;
	const fullWidth = width ?? Math.max(1, Math.round(height ? height * ratio : natural.width));
	return { width: fullWidth, height: height ?? Math.max(1, Math.round(fullWidth / ratio)) };
}
