import { designOptionsOf } from "../../card/design/schema.js";
import { usesBrowser } from "../../card/design/slots.js";
import type { DesignVariants } from "../../card/design/variants.js";
import { refuseBrowser } from "../../card/layers/captured.js";
import type { SiteSettings } from "../../site/options.js";

/** Throws if the design, one of its templates or one of its routes needs a browser. */
export function assertNoBrowser(variants: DesignVariants, routes: SiteSettings["routes"]): void {
	const overrides = [
		[undefined, undefined] as const,
		...Object.keys(variants.settings.templates ?? {}).map(
			(template) => [`templates.${template}`, { template }] as const,
		),
		...routes.flatMap((route, index) =>
			route.skip ? [] : [[`routes[${index}]`, designOptionsOf(route)] as const],
		),
	];
	for (const [option, design] of overrides) {
		let leaves: DesignVariants["full"]["leaves"] = [];
		try {
			({ leaves } = variants.with(design).full);
		} catch {
			// A design that is wrong in another way is reported where it is used.
		}
		const leaf = leaves.find(usesBrowser);
		if (leaf) refuseBrowser(option ?? leaf.names.content);
	}
}
