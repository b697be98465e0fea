import { LRUCache } from "lru-cache";
import type { Base } from "../../assets/linked.js";
import { memo } from "../../core/memo.js";
import { classesOf, type Element } from "../dom.js";
import type { Keyframe } from "./keyframes.js";
import type { MatchBudget } from "./match-budget.js";
import { type Descriptors, joinLayers, type LinkedSheet, type StyleRule, type Unsupported } from "./sheet.js";
import { type Declaration, isDeclaration, parseCss } from "./syntax.js";

/** A declaration that applies to an element, with where it came from. */
export interface DeclaredValue extends Declaration {
	/** The base that relative URLs in the value are resolved against. */
	base: Base;
	/** Whether it comes from the default stylesheet. */
	isDefault?: boolean;
	/** The selector of its rule, for messages. A `style` attribute and a presentational attribute have none. */
	selector?: string | undefined;
}

interface MatchResult {
	/** Keyed by pseudo-element, with "" for the element itself. The last declaration of a property wins. */
	declarations: Map<string, DeclaredValue[]>;
	/** The unsupported at-rules and selectors that may apply to the element. */
	unsupported: Unsupported[];
}

interface RankedRule extends StyleRule {
	declarations: DeclaredValue[];
	layerRank: number;
	isInClassOrder: boolean;
	rank: number;
}

/** The cascade layer of the default stylesheet, which ranks below every layer of the document. */
export const DEFAULTS = "#defaults";
/** The cascade layer of Satori's Tailwind classes. Of two such classes, the later one in `class` wins. */
export const IN_CLASS_ORDER = "#in-class-order";

const DRAWN_PSEUDO_ELEMENTS = /^(|before|after|marker|first-letter|first-line)$/;

const inlineStyles = new LRUCache<string, Declaration[]>({
	maxSize: 2 ** 20,
	sizeCalculation: (_read, css) => css.length,
});
const inlineStyle = (css: string): Declaration[] =>
	memo(inlineStyles, css, () => parseCss(css).filter(isDeclaration));

/** Ranks the cascade layers from weakest to strongest. A layer beats the layers inside it, and "" beats all. */
function layerRanks(sheets: LinkedSheet[]): Map<string, number> {
	const inside = new Map<string, Set<string>>();
	for (const { sheet, layer } of sheets) {
		for (const name of [layer, ...sheet.layers.map((each) => joinLayers(layer, each))]) {
			const path = name.split(".").filter(Boolean).slice(0, 32);
			for (const depth of path.keys())
				memo(inside, path.slice(0, depth).join("."), () => new Set<string>()).add(
					path.slice(0, depth + 1).join("."),
				);
		}
	}
	const inOrder = (name: string): string[] => [...[...(inside.get(name) ?? [])].flatMap(inOrder), name];
	return new Map(inOrder("").map((name, rank) => [name, rank]));
}

/** A document's style rules, sorted by precedence and indexed by the class or tag that they require. */
export class Cascade {
	readonly properties: Map<string, Descriptors>;
	readonly keyframes: Map<string, Keyframe[]>;
	readonly #byKey = new Map<string, RankedRule[]>();

	constructor(sheets: LinkedSheet[]) {
		const ranks = layerRanks(sheets);
		const rules = sheets.flatMap(({ sheet, base, layer }) =>
			sheet.rules.map((rule) => ({
				...rule,
				declarations: rule.declarations.map((declaration) => ({
					...declaration,
					base,
					isDefault: layer === DEFAULTS,
					selector: rule.selectorText,
				})),
				isInClassOrder: layer === IN_CLASS_ORDER,
				layerRank: ranks.get(joinLayers(layer, rule.layer)) ?? 0,
			})),
		);
		rules.sort((a, b) => a.layerRank - b.layerRank || a.selector.specificity - b.selector.specificity);
		for (const [rank, rule] of rules.entries())
			memo(this.#byKey, rule.selector.key, (): RankedRule[] => []).push({ ...rule, rank });
		this.properties = new Map(sheets.flatMap(({ sheet }) => [...sheet.properties]));
		this.keyframes = new Map(sheets.flatMap(({ sheet }) => [...sheet.keyframes]));
	}

	/** `hints` is the CSS of the element's presentational attributes. `base` is for URLs in its `style` attribute. */
	match(element: Element, hints: string, base: Base, budget: MatchBudget): MatchResult {
		const keys = [
			...new Set(["", element.name.toLowerCase(), ...classesOf(element).map((name) => `.${name}`)]),
		];
		// A class with a variant, such as `md:p-4`, wins wherever it is written.
		const placeOf = ({ selector: { key } }: RankedRule): number =>
			key.includes(":") ? keys.length : keys.indexOf(key);
		const rules = keys
			.flatMap((key) => this.#byKey.get(key) ?? [])
			.filter(({ selector }) => selector.matches(element, budget))
			.sort((a, b) => (a.isInClassOrder && b.isInClassOrder && placeOf(a) - placeOf(b)) || a.rank - b.rank);
		const read = (css = ""): DeclaredValue[] =>
			css ? inlineStyle(css).map((item) => ({ ...item, base })) : [];

		const declarations = new Map<string, DeclaredValue[]>();
		for (const pseudo of new Set(["", ...rules.map(({ selector }) => selector.pseudo)])) {
			const own = rules.filter(({ selector, unsupported }) => selector.pseudo === pseudo && !unsupported);
			const flatten = (list: RankedRule[]): DeclaredValue[] => list.flatMap((rule) => rule.declarations);
			const [hinted, inline] = pseudo ? [[], []] : [read(hints), read(element.attribs.style)];
			const defaults = own.filter(({ layerRank }) => layerRank === 0);
			const authored = own.filter(({ layerRank }) => layerRank > 0);
			const all = [...flatten(defaults), ...hinted, ...flatten(authored), ...inline];
			// Among important declarations, the earlier layer wins.
			const reversed = [...flatten(own.toSorted((a, b) => b.layerRank - a.layerRank)), ...inline];
			const important = reversed.filter((each) => each.important);
			declarations.set(pseudo, [...all.filter((each) => !each.important), ...important]);
		}
		const unsupported = rules.flatMap((rule) =>
			rule.unsupported && DRAWN_PSEUDO_ELEMENTS.test(rule.selector.pseudo) ? rule.unsupported : [],
		);
		return { declarations, unsupported };
	}
}
