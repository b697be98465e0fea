import type { DesignVariants } from "../../card/design/variants.js";
import { digestOfData } from "../../core/fingerprint.js";
import { memo } from "../../core/memo.js";
import { type CardRequest, isDeferred, type QueuedRequest } from "../queue/request.js";

const keys = new WeakMap<DesignVariants | CardRequest, string>();

/** The digest of a design's options and its site's defaults, or "" if it has a function. */
export const designKey = (variants: DesignVariants): string =>
	memo(keys, variants, () => digestOfData([variants.settings, variants.site, variants.full.warnings]));

/**
 * The digest of a request's inputs to its plan, or "" if the card must be planned in every build. That applies to a design with a
 * function, to one with HTML, whose template may call the site's filters, and to a card that a handler may draw.
 */
export function planKey(request: QueuedRequest): string {
	if (isDeferred(request)) return request.key;
	return memo(keys, request, () => {
		const { variants, spec, texts, guesses, origin, isForTags, signed, whyDrawn } = request;
		const isPage = spec.design.leaves.some(
			({ layer }) => layer.type === "html" || layer.type === "screenshot",
		);
		const design = isPage || signed || whyDrawn ? "" : designKey(variants);
		return design && digestOfData([design, spec.contents, texts, guesses, origin.inputPath, isForTags]);
	});
}
