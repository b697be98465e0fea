import { show } from "../../../core/errors.js";
import { memo } from "../../../core/memo.js";
import type { DeclaredValue } from "../../css/cascade.js";
import type { StyledElement } from "../../tree.js";

const PICTURE_KEY = /(?<=url\()\w+-[\da-f]+/g;
const MAX_PLACES = 3;

/** Names an element by its tag, and its id or classes, so that the author can find its `style` attribute. */
function tagOf({ tag, attributes: { id, class: classes } }: StyledElement): string {
	const name = id ? ` id=${show(id)}` : classes?.trim() ? ` class=${show(classes.trim())}` : "";
	return `<${tag}${name}>`;
}

/** Collects what is wrong with a document's declarations. Each gets one warning, which names the rules that have it. */
export class StyleWarnings {
	readonly #found = new Map<string, { declaration: string; problem: string; places: Set<string> }>();
	readonly #others = new Set<string>();

	/** Adds a warning that is not about one declaration. */
	note(warning: string): void {
		this.#others.add(warning);
	}

	/** `problem` ends the sentence that starts with the declaration, and then says how to fix it. */
	add({ name, value, selector }: Omit<DeclaredValue, "base">, element: StyledElement, problem: string): void {
		const declaration = show(`${name}: ${value.replace(PICTURE_KEY, "…").replace(/\s+/g, " ")}`);
		const entry = memo(this.#found, declaration + problem, () => ({
			declaration,
			problem,
			places: new Set<string>(),
		}));
		entry.places.add(selector ? show(selector) : tagOf(element));
	}

	list(): string[] {
		const found = Array.from(this.#found.values(), ({ declaration, problem, places }) => {
			const more = places.size > MAX_PLACES ? ` and ${places.size - MAX_PLACES} more` : "";
			return `${declaration} in ${[...places].slice(0, MAX_PLACES).join(", ")}${more} ${problem}`;
		});
		return [...found, ...this.#others];
	}
}
