import { optionError, show } from "../../core/errors.js";
import { isRecord } from "../../core/schema/check.js";
import type { Origin } from "../../html/template-files.js";
import { slugOfUrl } from "../../site/urls.js";
import type { EleventyPage } from "./types.js";

const originOf = ({ inputPath, url }: EleventyPage): Origin => ({ inputPath, url: url || undefined });

interface CardTarget {
	/** Empty if no card can be made. */
	slug: string;
	origin: Origin;
	/** True if the caller forgot the slug. False if it is empty because the page is not written. */
	isSlugMissing: boolean;
}

/** Resolves the slug argument, which is a string, Eleventy's `page`, or omitted to mean the current page. */
export function targetOf(given: unknown, current: EleventyPage | undefined): CardTarget {
	const caller = originOf(current ?? {});
	const isLiteral = typeof given === "string" || typeof given === "number" || given instanceof String;
	if (isLiteral && String(given) !== "") return { slug: String(given), origin: caller, isSlugMissing: false };
	// `false` is the `page.url` of a page with `permalink: false`.
	if (given === false) return { slug: "", origin: caller, isSlugMissing: false };

	const page: unknown = isLiteral || given === undefined || given === null ? current : given;
	if (page === undefined) return { slug: "", origin: caller, isSlugMissing: true };
	if (!isRecord(page) || (page.url === undefined && page.inputPath === undefined)) {
		throw optionError("invalid-option", "slug", `expected a string or Eleventy's page, got ${show(given)}`);
	}
	const origin = originOf(page);
	return { slug: origin.url ? slugOfUrl(origin.url) : "", origin, isSlugMissing: false };
}
