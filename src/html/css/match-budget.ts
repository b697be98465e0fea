import * as domutils from "domutils";
import { optionError } from "../../core/errors.js";
import { grouped, limits } from "../../core/limits.js";
import { type DomNode, type Element, isElement } from "../dom.js";

// A selector with several combinators can take exponential time, so the steps through the tree are counted.

/** The steps left in the active budget. This is module state, as compiled selectors are shared between documents. */
let stepsLeft = 0;

/** The work that matching selectors may still take in one document. */
export class MatchBudget {
	readonly #label: string;
	#left: number = limits.selectorSteps;

	constructor(label: string) {
		this.#label = label;
	}

	/** Calls `match`, which must be synchronous, and throws as soon as its steps pass the limit. */
	spend(selector: string, match: () => boolean): boolean {
		stepsLeft = this.#left - 1;
		try {
			return match();
		} catch (error) {
			if (stepsLeft >= 0) throw error;
			const limit = `the limit of ${grouped(limits.selectorSteps)} steps`;
			const finding = `matching its selectors is over ${limit}, at ${JSON.stringify(selector)}. Use fewer combinators or elements.`;
			throw optionError("over-limit", this.#label, finding);
		} finally {
			this.#left = stepsLeft;
		}
	}
}

/** css-select's view of the tree. It calls `isTag` for every node that it visits. */
export const countingAdapter = {
	...domutils,
	// css-select puts a selector's tag in lower case, and SVG has names such as `linearGradient`.
	getName: ({ name }: Element): string => name.toLowerCase(),
	isTag(node: DomNode): node is Element {
		if (--stepsLeft < 0) throw new RangeError("too many steps");
		return isElement(node);
	},
};
