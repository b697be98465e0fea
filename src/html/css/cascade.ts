import { LRUCache } from "lru-cache";
import type { Base } from "../../assets/linked.js";
import { memo } from "../../core/memo.js";
import { classesOf, type Element } from "../dom.js";
import type { Keyframe } from "./keyframes.js";
import { type Descriptors, joinLayers, type LinkedSheet, type StyleRule } from "./sheet.js";
import { type Declaration, isDeclaration, parseCss } from "./syntax.js";

/** A declaration that applies to an element. */
export interface Declared extends Declaration {
	/** What its URLs are relative to. */
	base: Base;
	/** Whether it is the browser's own. */
	isDefault?: boolean;
}

export interface Matched {
	/** By pseudo-element, "" being the element itself. The last of a name wins. */
	declarations: Map<string, Declared[]>;
	undrawn: string[];
}

interface Ranked extends StyleRule {
	declarations: Declared[];
	layerRank: number;
	rank: number;
}

/** The layer of the browser's own styles, below all of a page's. */
export const DEFAULTS = "#defaults";

const inlineStyles = new LRUCache<string, Declaration[]>({
	maxSize: 2 ** 20,
	sizeCalculation: (_read, css) => css.length,
});
const inlineStyle = (css: string): Declaration[] =>
	memo(inlineStyles, css, () => parseCss(css).filter(isDeclaration));

/** Each layer's place. Its own rules come after those of the layers inside it, and rules in no layer last. */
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

/** A page's rules, in the order of their precedence. */
export class Cascade {
	readonly properties: Map<string, Descriptors>;
	readonly keyframes: Map<string, Keyframe[]>;
	readonly #byKey = new Map<string, Ranked[]>();

	constructor(sheets: LinkedSheet[]) {
		const ranks = layerRanks(sheets);
		const rules = sheets.flatMap(({ sheet, base, layer }) =>
			sheet.rules.map((rule) => ({
				...rule,
				declarations: rule.declarations.map((declaration) => ({
					...declaration,
					base,
					isDefault: layer === DEFAULTS,
				})),
				layerRank: ranks.get(joinLayers(layer, rule.layer)) ?? 0,
			})),
		);
		rules.sort((a, b) => a.layerRank - b.layerRank || a.selector.specificity - b.selector.specificity);
		for (const [rank, rule] of rules.entries())
			memo(this.#byKey, rule.selector.key, (): Ranked[] => []).push({ ...rule, rank });
		this.properties = new Map(sheets.flatMap(({ sheet }) => [...sheet.properties]));
		this.keyframes = new Map(sheets.flatMap(({ sheet }) => [...sheet.keyframes]));
	}

	/** `hints` is the CSS that an element's attributes stand for, and `base` that of its `style`. */
	match(element: Element, hints: string, base: Base): Matched {
		const keys = new Set(["", element.name.toLowerCase(), ...classesOf(element).map((name) => `.${name}`)]);
		const rules = [...keys]
			.flatMap((key) => this.#byKey.get(key) ?? [])
			.filter(({ selector }) => selector.matches(element))
			.sort((a, b) => a.rank - b.rank);
		const read = (css = ""): Declared[] => (css ? inlineStyle(css).map((item) => ({ ...item, base })) : []);

		const declarations = new Map<string, Declared[]>();
		for (const pseudo of new Set(["", ...rules.map(({ selector }) => selector.pseudo)])) {
			const own = rules.filter(({ selector, undrawn }) => selector.pseudo === pseudo && !undrawn);
			const of = (list: Ranked[]): Declared[] => list.flatMap((rule) => rule.declarations);
			const [hinted, inline] = pseudo ? [[], []] : [read(hints), read(element.attribs.style)];
			const [defaults, page] = [
				own.filter(({ layerRank }) => layerRank === 0),
				own.filter(({ layerRank }) => layerRank > 0),
			];
			const all = [...of(defaults), ...hinted, ...of(page), ...inline];
			const normal = all.filter(({ important }) => !important);
			// Among important declarations, the earlier layer wins.
			const reversed =
				normal.length < all.length
					? [...of(own.toSorted((a, b) => b.layerRank - a.layerRank)), ...inline]
					: [];
			declarations.set(pseudo, [...normal, ...reversed.filter(({ important }) => important)]);
		}
		return { declarations, undrawn: rules.flatMap(({ undrawn }) => undrawn ?? []) };
	}
}
