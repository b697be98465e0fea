import { split } from "../core/css/values.js";
import { show } from "../core/errors.js";
import { type Counters, formatCounter } from "./counters.js";
import { unquoted, urlsIn } from "./css/syntax.js";

const DEFAULT_QUOTES = ["“", "”", "‘", "’"];

const STRING_OR_BRACKET = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\)/gs;

/** Strings and calls need no space around them, so spaces are added to split at. */
const partsIn = (value: string): string[] =>
	split(
		value.replace(STRING_OR_BRACKET, (part) => (part === ")" ? ") " : ` ${part} `)),
		" ",
	);

/** The pseudo-element whose `content` is evaluated. */
interface PseudoElement {
	/** The attributes of its originating element, for `attr()`. */
	attributes: Record<string, string>;
	quotes: string;
	selector: string | undefined;
}

/** Evaluates `content` for pseudo-elements. Call it in document order, as it counts the open quotes. */
export class GeneratedContent {
	readonly #counters: Counters;
	readonly #warnings: Set<string>;
	#openQuotes = 0;

	constructor(counters: Counters, warnings: Set<string>) {
		this.#counters = counters;
		this.#warnings = warnings;
	}

	partsOf(content: string, pseudo: PseudoElement): ({ text: string } | { src: string })[] {
		const parts = partsIn(content);
		// What follows a slash is alternative text for screen readers.
		return parts.slice(0, parts.includes("/") ? parts.indexOf("/") : undefined).map((part) => {
			const [src] = /^url\(/i.test(part) ? urlsIn(part) : [];
			if (src) return { src };
			const text = this.#textOf(part, pseudo);
			if (text === undefined)
				this.#warnings.add(
					`${show(`content: ${part}`)} in ${show(pseudo.selector)} is not drawn. Write the text in quotes.`,
				);
			return { text: text ?? "" };
		});
	}

	#textOf(part: string, { attributes, quotes }: PseudoElement): string | undefined {
		if (/^["']/.test(part)) return unquoted(part);
		if (/^(no-)?(open|close)-quote$/.test(part)) return this.#quote(part, quotes);
		const [, call, inside = ""] = /^(attr|counters?)\((.*)\)$/s.exec(part) ?? [];
		const [name = "", second, third] = split(inside, ",");
		if (!call || !/^[\w-]+$/.test(name)) return undefined;
		if (call === "attr") return Object.hasOwn(attributes, name) ? attributes[name] : unquoted(second ?? "");
		const [values, style] = [this.#counters.valuesOf(name), call === "counter" ? second : third];
		const texts = values.map((value) => formatCounter(value, style ?? "decimal"));
		if (texts.includes(undefined)) return undefined;
		return call === "counter" ? texts.at(-1) : texts.join(unquoted(second ?? ""));
	}

	#quote(keyword: string, quotes: string): string {
		const opens = keyword.includes("open");
		const depth = opens ? this.#openQuotes++ : Math.max(0, this.#openQuotes - 1);
		if (!opens) this.#openQuotes = depth;
		if (keyword.startsWith("no-") || quotes === "none") return "";
		const marks = /["']/.test(quotes) ? partsIn(quotes).map(unquoted) : DEFAULT_QUOTES;
		return marks[Math.min(2 * depth, marks.length - 2) + Number(!opens)] ?? "";
	}
}
