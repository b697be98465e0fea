import { userCodeError } from "../../card/user-code.js";
import { valueAt } from "../data/keys.js";
import { isGiven } from "../data/shapes.js";
import type { TextRule, TextRules } from "../options.js";
import type { PageFacts } from "../profile/facts.js";
import type { Site } from "../site.js";
import type { FoundTexts } from "./page-texts.js";

// Applies the `texts` option, by which a site corrects what is guessed.

function resultOf(
	name: string,
	rule: TextRule,
	{ page: { data, url }, rendered }: PageFacts,
	found: unknown,
): unknown {
	if (rule === false) return false;
	if (typeof rule === "string") {
		const value = valueAt(data, rule);
		return value === false || value === 0 || isGiven(value) ? value : undefined;
	}
	try {
		return rule({ data, url, meta: Object.fromEntries(rendered?.head.meta ?? []), found });
	} catch (error) {
		throw userCodeError(`texts.${name}`, error);
	}
}

/**
 * Returns the texts that the rules give this page, with "" for one that is left out. A rule with nothing to say about the
 * page has no entry. Throws if a function does.
 */
export function applyRules(
	rules: TextRules,
	facts: PageFacts,
	foundOf: (name: string) => unknown,
): FoundTexts {
	const entries = Object.entries(rules).flatMap(([name, rule]) => {
		const result = rule === undefined ? undefined : resultOf(name, rule, facts, foundOf(name));
		const source = typeof rule === "string" ? `data.${rule}, by texts.${name}` : `texts.${name}`;
		return result === undefined ? [] : [[name, { value: result === false ? "" : (result ?? ""), source }]];
	});
	return Object.fromEntries(entries);
}

/** A path that no page has is most likely misspelled. */
export function warnOfUnusedPaths({ settings, reporter }: Site, pages: PageFacts[]): void {
	const rules = [settings, ...settings.routes].flatMap(({ texts }) => Object.entries(texts));
	for (const [name, rule] of rules) {
		if (typeof rule === "string" && !pages.some(({ page }) => isGiven(valueAt(page.data, rule))))
			reporter.warn(
				`texts.${name}: no page has "${rule}" in its data. For a meta tag, use a function: ({ meta }) => meta["…"].`,
			);
	}
}
