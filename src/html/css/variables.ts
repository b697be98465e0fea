import { limits } from "../../core/limits.js";
import type { Descriptors } from "./sheet.js";
import { type Declaration, replaceCalls } from "./syntax.js";

/** The longest chain of variables that refer to one another. */
const LONGEST_CHAIN = 100;

/** An element's custom properties. */
export class Variables {
	readonly #registered: Map<string, Descriptors>;
	readonly #parent: Variables | undefined;
	readonly #own = new Map<string, string>();
	readonly #resolved = new Map<string, string | undefined>();

	constructor(
		declarations: Declaration[],
		registered: Map<string, Descriptors>,
		parent: Variables | undefined,
	) {
		this.#registered = registered;
		this.#parent = parent;
		for (const { name, value } of declarations) if (name.startsWith("--")) this.#own.set(name, value);
	}

	/** Resolves each `var()`. Returns `undefined` if a variable has no value and no fallback, or a limit is passed. */
	substitute(value: string, depth = 0): string | undefined {
		if (!/var\(/i.test(value)) return value;
		let length = depth > LONGEST_CHAIN ? Infinity : 0;
		const result = replaceCalls(value, /^var$/, (_name, inside) => {
			if (length > limits.htmlBytes) return "";
			const comma = inside.indexOf(",");
			const found =
				this.#get(inside.slice(0, comma < 0 ? undefined : comma).trim(), depth + 1) ??
				(comma < 0 ? undefined : this.substitute(inside.slice(comma + 1).trim(), depth + 1));
			length += found?.length ?? Infinity;
			return found ?? "";
		});
		return length > limits.htmlBytes ? undefined : result.trim();
	}

	#get(name: string, depth: number): string | undefined {
		if (this.#resolved.has(name)) return this.#resolved.get(name);
		// Cached as `undefined` first, so that a variable which refers to itself has no value.
		this.#resolved.set(name, undefined);
		const { inherits, "initial-value": initial } = this.#registered.get(name) ?? {};
		const own = this.#own.get(name) ?? "unset";
		const isInherited = own === "inherit" || (own === "unset" && inherits !== "false");
		const inherited = isInherited && this.#parent ? this.#parent.#get(name, depth) : undefined;
		const value =
			(/^(initial|inherit|unset)$/.test(own) ? inherited : this.substitute(own, depth)) ?? initial;
		this.#resolved.set(name, value);
		return value;
	}
}
