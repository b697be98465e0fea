import type { Size } from "../../core/geometry.js";
import { pixelSize } from "../../core/limits.js";
import type { CheckedPaint } from "../../core/schema/paint.js";
import type { Encoding } from "../../render/encode.js";
import type { Direction } from "../../text/bidi.js";
import type { Brand } from "../brand.js";
import { Clock } from "../timing/clock.js";
import { type Timing, timingOf } from "../timing/schema.js";
import { flattenLayers, type Leaf } from "./flatten.js";
import type { Settings } from "./schema.js";
import { completeSize, fixedSides } from "./settings.js";
import { brandOf, expandTemplate, type TemplateInputs } from "./template.js";

/** A design with its template and groups expanded, and its defaults filled in. */
export interface ResolvedDesign extends Encoding {
	/** A missing width or height is taken from the base image. */
	sides: Partial<Size>;
	scale: number;
	background: CheckedPaint;
	baseImagePath: string | undefined;
	animation: Timing | undefined;
	/** Whether a template function has read `time` or `progress`. */
	readsTime: boolean;
	lang: string | undefined;
	direction: Direction | "auto" | undefined;
	timeZone: string | undefined;
	brand: Brand;
	/** Whether the design needs the site's look. */
	followsSite: boolean;
	leaves: Leaf[];
	warnings: string[];
}

export type Inputs = Omit<TemplateInputs, "clock">;

/** `at` is the clock of one frame. Without it, the still card is resolved. */
export function resolve(
	given: Settings,
	known: Inputs,
	earlierWarnings: string[],
	at?: Clock,
): ResolvedDesign {
	const inputs = { ...known, clock: at ?? new Clock(timingOf(given)) };
	const expanded = expandTemplate(given, inputs);
	const { settings, warnings } = expanded;
	const flattened = flattenLayers(expanded, inputs);
	const animation = timingOf(settings);
	const { clock } = inputs;
	// A template that sets the duration itself was given the wrong time, so resolve it again with the right one.
	if (!at && clock.wasRead && clock.time !== new Clock(animation).time)
		return resolve(given, known, earlierWarnings, new Clock(animation));
	const { baseImagePath, scale = 1, lang, timeZone } = settings;
	const sides = baseImagePath ? fixedSides(settings) : completeSize(fixedSides(settings));
	pixelSize({ width: 1, height: 1, ...sides }, scale);
	return {
		sides,
		scale,
		baseImagePath,
		lang,
		timeZone,
		animation,
		background: settings.background ?? "#ffffff",
		format: settings.format ?? "jpeg",
		jpegQuality: settings.jpegQuality ?? 90,
		optimize: settings.optimize ?? false,
		direction: settings.direction ?? inputs.site.direction,
		readsTime: clock.wasRead,
		brand: brandOf(settings, inputs.site, flattened.followsSite),
		followsSite: flattened.followsSite,
		leaves: flattened.leaves,
		warnings: [...new Set([...earlierWarnings, ...warnings, ...flattened.warnings])],
	};
}
