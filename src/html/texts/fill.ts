import { messageOf, optionError } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { restoreEncodedPlaceholders, unescaped } from "./encoded-texts.js";
import { mergeRenders } from "./merge-renders.js";
import { PLACEHOLDER, placeholderFor, protect, reveal } from "./placeholders.js";

// Filters and comparisons need a text's real characters, and the parser must get placeholders. So a template whose texts
// have special characters is rendered both ways. That works in any template language.

/** Converts a text for one render, with some or all of its special characters replaced by placeholders. */
export type Escape = (text: string) => string;
/** Renders a template, with each text passed through `escapeText`. */
export type Render = (escapeText: Escape) => Promise<string>;

export interface Filled {
	html: string;
	/** Has a warning if the render with the real characters could not be used. */
	warnings: string[];
}

interface TemplateName {
	/** Names the template in a warning. */
	label: string;
	file?: string;
	/** Whether a browser will run the scripts, so that a text must not become code either. */
	runsScripts: boolean;
}

/** These are placeholders in every render: `<` so that no text opens a tag, and a line break as it stands for `<br>`. */
const ALWAYS_HIDDEN = "<\n";
const MARKDOWN_SYNTAX = "*_`[]\\>{}";
/** A path or URL that can end no tag, string or declaration. It keeps its characters, as a template may open it. */
const ADDRESS = /^(?=[^./]*[./])(?:[\w./:%?=+~@#,-]|&(?=[\w.%-]+=))+$|^data:image\/[\w+]+;base64,[\w+/=]+$/;
const QUERY_SEPARATOR = /&(?:amp;)*(?=[\w.%-]+=)/gi;

const USE_PLAIN =
	"They stand for a text's special characters, which here could become HTML or CSS. Compare and compute with plain, as in plain.title.";

export const isMarkdown = (file = ""): boolean => /\.md$/i.test(file);

const isSameHtml = (one: string, other: string): boolean =>
	one === other || unescaped(one) === unescaped(other);

/** Counts the tags, attribute values, declarations and runs of text that only one of two renders has. */
function countDifferences(one: string, other: string): number {
	const balance = new Map<string, number>();
	const add = (html: string, step: number): void => {
		for (const part of unescaped(html).split(/[<>";]/)) balance.set(part, (balance.get(part) ?? 0) + step);
	};
	add(one, 1);
	add(other, -1);
	return [...balance.values()].reduce((sum, count) => sum + Math.abs(count), 0);
}

/** Renders a template so that it sees its texts' real characters, but no text becomes an element, attribute or declaration. */
export async function fill(render: Render, { label, file, runsScripts }: TemplateName): Promise<Filled> {
	const alwaysHidden = ALWAYS_HIDDEN + (isMarkdown(file) ? MARKDOWN_SYNTAX : "");
	const protectedTexts = new Map<string, string>();
	/** The protected form of each text that differs between the renders. */
	const varied = new Set<string>();
	let hasQuery = false;

	/** Without `hidden`, every special character is a placeholder. */
	async function renderWith(hidden?: string): Promise<string> {
		const html = await render((text) => {
			const safe = memo(protectedTexts, text, () => protect(text));
			if (!PLACEHOLDER.test(safe)) return safe;
			const real = reveal(safe, alwaysHidden);
			if (ADDRESS.test(text)) {
				hasQuery ||= text.includes("&");
				return real;
			}
			if (real !== safe) varied.add(safe);
			return hidden === undefined ? safe : reveal(safe, hidden);
		});
		const restored = restoreEncodedPlaceholders(html);
		// Escaped, an address's "&" would be wrong in a stylesheet. Unescaped, its "&copy=" would be wrong in text.
		return hasQuery ? restored.replace(QUERY_SEPARATOR, placeholderFor("&")) : restored;
	}

	let real: string;
	try {
		real = await renderWith(alwaysHidden);
	} catch (error) {
		if (varied.size === 0) throw error;
		const html = await renderWith().catch(() => Promise.reject(error));
		const warning = `${messageOf(error)} (A text's special characters caused this, so the template got placeholders for them instead.)`;
		return { html, warnings: [warning] };
	}
	if (varied.size === 0) return { html: real, warnings: [] };

	// A function that opens or parses a text may fail for placeholders.
	const safe = await renderWith().catch(() => undefined);
	if (safe !== undefined && isSameHtml(real, safe)) return { html: safe, warnings: [] };
	const { html, unsafe } = mergeRenders(real, safe ?? "", [...varied], alwaysHidden, runsScripts);
	if (!unsafe) return { html, warnings: [] };

	// The template often does not look at the unsafe characters, and then they can be placeholders with no loss.
	const partial = await renderWith(alwaysHidden + unsafe).catch(() => undefined);
	if (partial !== undefined && isSameHtml(real, partial)) {
		const merged = mergeRenders(partial, safe ?? "", [...varied], alwaysHidden + unsafe, runsScripts);
		if (!merged.unsafe) return { html: merged.html, warnings: [] };
	}

	if (safe === undefined)
		throw optionError("user-code-failed", label, `it fails for placeholders. ${USE_PLAIN}`);
	// A template that uses random numbers or the clock differs in every render, so one more render estimates by how much.
	// If the real texts changed no more than that, the placeholders probably did no harm.
	const again = await renderWith().catch(() => safe);
	const isOnlyRandomness = again !== safe && countDifferences(real, safe) <= countDifferences(again, safe);
	const warning = `${label}: its filters and comparisons got placeholders. ${USE_PLAIN}`;
	return { html: safe, warnings: isOnlyRandomness ? [] : [warning] };
}
