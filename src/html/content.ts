import { split } from "../core/css/values.js";
import { show } from "../core/errors.js";
import { unquoted, urlsIn } from "./css/syntax.js";

const QUOTES: Record<string, string> = {
	"open-quote": "“",
	"close-quote": "”",
	"no-open-quote": "",
	"no-close-quote": "",
};

const COUNTER_STYLES = new Map<string, (count: number) => string>([
	["decimal", String],
	["decimal-leading-zero", (count) => String(count).padStart(2, "0")],
	["lower-alpha", (count) => String.fromCharCode(97 + ((count - 1) % 26))],
	["upper-alpha", (count) => String.fromCharCode(65 + ((count - 1) % 26))],
]);

/** What `content` puts into pseudo-elements, with the counters as they stand in the order of the source. */
export class GeneratedContent {
	readonly #counters = new Map<string, number>();
	readonly #warnings: Set<string>;

	constructor(warnings: Set<string>) {
		this.#warnings = warnings;
	}

	/** `valueOf` gives an element's value for a property. */
	count(valueFor: (name: string) => string | undefined): void {
		for (const name of ["counter-reset", "counter-increment", "counter-set"]) {
			for (const [, counter = "", amount] of valueFor(name)?.matchAll(/([a-z_][\w-]*)\s*(-?\d+)?/gi) ?? []) {
				const isStep = name === "counter-increment";
				this.#counters.set(
					counter,
					(isStep ? (this.#counters.get(counter) ?? 0) : 0) + Number(amount ?? isStep),
				);
			}
		}
	}

	partsOf(content: string, attributes: Record<string, string>): ({ text: string } | { src: string })[] {
		// Quotes may touch what is beside them. After a slash comes the text for screen readers.
		const parts = split(
			content.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\)/gs, (part) =>
				part === ")" ? ") " : ` ${part} `,
			),
			" ",
		);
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
