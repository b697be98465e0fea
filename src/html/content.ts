import { split } from "../core/css/values.js";
import { show } from "../core/errors.js";
import { unquoted, urlsIn } from "./css/syntax.js";

const QUOTES: Record<string, string> = {
	"open-quote": "“",
	"close-quote": "”",
	"no-open-quote": "",
	"no-close-quote": "",
};

const STRING_OR_BRACKET = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\)/gs;

const COUNTER_STYLES = new Map<string, (count: number) => string>([
	["decimal", String],
	["decimal-leading-zero", (count) => String(count).padStart(2, "0")],
	["lower-alpha", (count) => String.fromCharCode(97 + ((count - 1) % 26))],
	["upper-alpha", (count) => String.fromCharCode(65 + ((count - 1) % 26))],
]);

/** Evaluates `content` for pseudo-elements. Call it in document order, as it keeps the CSS counters. */
export class GeneratedContent {
	readonly #counters = new Map<string, number>();
	readonly #warnings: Set<string>;

	constructor(warnings: Set<string>) {
		this.#warnings = warnings;
	}

	/** Applies an element's `counter-*` properties. `valueFor` returns the element's value of a property. */
	updateCounters(valueFor: (name: string) => string | undefined): void {
		for (const name of ["counter-reset", "counter-increment", "counter-set"]) {
			for (const [, counter = "", amount] of valueFor(name)?.matchAll(/([a-z_][\w-]*)\s*(-?\d+)?/gi) ?? []) {
				const isStep = name === "counter-increment";
				const start = isStep ? (this.#counters.get(counter) ?? 0) : 0;
				this.#counters.set(counter, start + Number(amount ?? isStep));
			}
		}
	}

	partsOf(content: string, attributes: Record<string, string>): ({ text: string } | { src: string })[] {
		// Strings and calls need no space around them, so spaces are added to split at. What follows a slash is
		// alternative text for screen readers.
		const spaced = content.replace(STRING_OR_BRACKET, (part) => (part === ")" ? ") " : ` ${part} `));
		const parts = split(spaced, " ");
		return parts.slice(0, parts.includes("/") ? parts.indexOf("/") : undefined).map((part) => {
			const [src] = /^url\(/i.test(part) ? urlsIn(part) : [];
			if (src) return { src };
			const text = this.#textOf(part, attributes);
			if (text === undefined) this.#warnings.add(`${show(`content: ${part}`)} is not drawn.`);
			return { text: text ?? "" };
		});
	}

	#textOf(part: string, attributes: Record<string, string>): string | undefined {
		if (/^["']/.test(part)) return unquoted(part);
		const [, call, name = "", style = "decimal"] =
			/^(attr|counter)\(\s*([\w-]+)\s*(?:,\s*([\w-]+)\s*)?\)$/.exec(part) ?? [];
		if (call === "attr") return attributes[name] ?? "";
		if (call) return COUNTER_STYLES.get(style)?.(this.#counters.get(name) ?? 0);
		return Object.hasOwn(QUOTES, part) ? QUOTES[part] : undefined;
	}
}
