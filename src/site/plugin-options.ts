import * as v from "valibot";
import { allowedHosts } from "../assets/hosts.js";
import type { Design } from "../card/design/options.js";
import { designEntries, designOptionsOf } from "../card/design/schema.js";
import { PLAIN_LOOK } from "../card/design/theme.js";
import { DesignVariants } from "../card/design/variants.js";
import { check, options } from "../core/schema/check.js";
import { boolean } from "../core/schema/values.js";
import { type OutputOptions, outputEntries } from "../pipeline/options.js";
import { warn } from "../pipeline/report/print.js";
import { onDemandSchema } from "../pipeline/signed-url/on-demand.js";
import { type SiteOptions, siteEntries } from "./options.js";

export interface GeneratorOptions extends Design, OutputOptions {
	/**
	 * Points tags and filters at a handler that has the same design, so that the build draws nothing. If there are several secrets, the first signs.
	 * @default none
	 * @example { url: "https://cards.example.com/card.jpg", secret: process.env.SHARE_CARD_SECRET }
	 */
	onDemand?: { url: string; secret: string | readonly (string | undefined)[] | undefined } | false;
	/** The other hosts that a page in the browser may load from, and that the handler of `onDemand` may fetch pictures from. @default none */
	allowedHosts?: string | string[];
}

export interface PluginOptions extends GeneratorOptions, SiteOptions {
	/** Serves the preview at `/__share-cards/` under `--serve`. @default true */
	preview?: boolean;
}

const schema = options({
	...designEntries,
	...outputEntries,
	...siteEntries,
	onDemand: onDemandSchema,
	allowedHosts,
	preview: v.optional(boolean, true),
	// Eleventy's own option for `addPlugin`.
	immediate: v.optional(v.unknown()),
});

export type PluginSettings = v.InferOutput<typeof schema>;

export interface CheckedOptions {
	settings: PluginSettings;
	variants: DesignVariants;
	warnings: string[];
}

/** Throws for a wrong option. */
export function checkOptions(input: unknown): CheckedOptions {
	const { value: settings, warnings } = check(schema, input ?? {}, "", "onDemand");
	const variants = new DesignVariants({ value: designOptionsOf(settings), warnings: [] });
	return { settings, variants, warnings: [...warnings, ...variants.full.warnings] };
}

/** With `auto`, a design that sets nothing takes the site's look. A plain one stands in until the pages have been read. */
export function withSiteLook<Options extends Pick<CheckedOptions, "settings" | "variants">>(
	checked: Options,
): Options {
	return checked.settings.auto
		? { ...checked, variants: checked.variants.on({ look: PLAIN_LOOK }) }
		: checked;
}

/** Throws for a wrong option, and warns of unknown ones. */
export function readOptions(input: unknown): Omit<CheckedOptions, "warnings"> {
	const { settings, variants, warnings } = checkOptions(input);
	for (const warning of warnings) warn(warning);
	if (settings.replace && !settings.auto) warn("replace: has no effect without auto: true.");
	return { settings, variants };
}
