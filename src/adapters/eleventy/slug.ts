import { optionError, show } from "../../core/errors.js";
import { isRecord } from "../../core/schema/check.js";
import type { Origin } from "../../html/template-files.js";
import { slugOfUrl } from "../../site/urls.js";
import type { Page } from "./types.js";

const originOf = ({ inputPath, url }: Page): Origin => ({ inputPath, url: url || undefined });

export interface Target {
	/** Empty when there can be no card. */
	slug: string;
	origin: Origin;
	/** Whether a slug is missing by mistake, rather than because the page is not written. */
	isUnnamed: boolean;
}

/** Works out which card a call means: by its slug, its `page`, or else the page that is being rendered. */
export function targetOf(given: unknown, current: Page | undefined): Target {
	const caller = originOf(current ?? {});
	const isWritten = typeof given === "string" || typeof given === "number" || given instanceof String;
	if (isWritten && String(given) !== "") return { slug: String(given), origin: caller, isUnnamed: false };
	// `false` is the `page.url` of a page with `permalink: false`.
	if (given === false) return { slug: "", origin: caller, isUnnamed: false };

	const page: unknown = isWritten || given === undefined || given === null ? current : given;
	if (page === undefined) return { slug: "", origin: caller, isUnnamed: true };
	if (!isRecord(page) || (page.url === undefined && page.inputPath === undefined)) {
		throw optionError("invalid-option", "slug", `expected a string or Eleventy's page, got ${show(given)}`);
	}
	const origin = originOf(page);
	return { slug: origin.url ? slugOfUrl(origin.url) : "", origin, isUnnamed: false };
}
