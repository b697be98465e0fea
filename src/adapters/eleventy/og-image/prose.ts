import { memo } from "../../../core/memo.js";
import { unescaped } from "../../../html/texts/encoded-texts.js";
import { type Escape, fill, isMarkdown } from "../../../html/texts/fill.js";
import { protect } from "../../../html/texts/placeholders.js";
import type { EleventyData } from "../types.js";

/** Matches the data keys that hold plain text. Other keys may hold markup or CSS on purpose. */
const PROSE = /title|description|summary|excerpt|author|heading|headline/i;

const onOneLine = (text: string): string => text.replace(/[\r\n]+/g, " ");

/**
 * Renders a template that was written for `eleventy-plugin-og-image`, whose filters and comparisons get the data as it
 * is. Titles and other prose are escaped, unless escaping changes what the template does with them.
 */
export async function renderWithProse(
	data: EleventyData,
	render: (data: EleventyData) => Promise<string>,
	template: { label: string; file: string },
): Promise<string> {
	const prose = Object.entries(data)
		.filter(([name, value]) => PROSE.test(name) && (typeof value === "string" || value instanceof String))
		.map(([name, value]) => [name, String(value)] as const);
	const renders = new Map<string, Promise<string>>();
	function renderWith(escapeText: Escape): Promise<string> {
		const escaped = Object.fromEntries(prose.map(([name, text]) => [name, escapeText(text)]));
		return memo(renders, JSON.stringify(escaped), () => render({ ...data, ...escaped }));
	}

	const original = await renderWith((text) => text);
	const filled = await fill((escapeText) => renderWith((text) => escapeText(onOneLine(text))), {
		...template,
		runsScripts: false,
	}).catch(() => undefined);
	if (filled?.html === original) return original;

	// Protecting a text also reads its inline markup, so it is compared as the text that it was made from.
	const sources = prose
		.map(([, text]) => [unescaped(protect(onOneLine(text))), unescaped(text).trim()] as const)
		.filter(([safe, text]) => safe && safe !== text);
	const withoutSpaces = (html: string): string => html.replaceAll(" ", "");
	const expected = unescaped(original);
	const isFaithful = (html: string): boolean =>
		withoutSpaces(
			sources.reduce((all, [safe, text]) => all.replaceAll(safe, () => text), unescaped(html)),
		) === withoutSpaces(expected);
	// In Markdown, a text's asterisks change the original even if no filter looks at them.
	if (filled && (isMarkdown(template.file) ? filled.warnings.length === 0 : isFaithful(filled.html)))
		return filled.html;
	// A template that uses random numbers or the clock differs in every render, so no render can be compared with the original.
	if (filled && (await render({ ...data, ...Object.fromEntries(prose) })) !== original) return filled.html;

	// The template works on some text's markup, as `striptags` does. Protect only the texts that it leaves alone.
	let html = original;
	const protectedTexts = new Set<string>();
	for (const [, text] of prose) {
		const attempt = await renderWith((each) =>
			each === text || protectedTexts.has(each) ? protect(onOneLine(each)) : each,
		).catch(() => undefined);
		if (attempt === undefined || !isFaithful(attempt)) continue;
		protectedTexts.add(text);
		html = attempt;
	}
	return html;
}
