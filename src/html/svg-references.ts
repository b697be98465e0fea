import { limits } from "../core/limits.js";
import { urlsIn } from "./css/syntax.js";
import { type Dom, type Element, isElement, isSvg } from "./dom.js";
import type { StyledElement } from "./tree.js";

/** Styles an element as a child of the element that refers to it. Returns `undefined` if it is not displayed. */
type StyleAsChild = (element: Element) => StyledElement | undefined;

const localId = (address: string): string | never[] => (address.startsWith("#") ? address.slice(1) : []);

const subtreeOf = (element: StyledElement): StyledElement[] => [
	element,
	...element.children.flatMap((child) => ("tag" in child ? subtreeOf(child) : [])),
];

const sizeOf = ({ children }: Element): number =>
	children.filter(isElement).reduce((size, child) => size + sizeOf(child), 1);

function idsUsedBy({ attributes, declarations }: StyledElement): string[] {
	const values = [...Object.values(attributes), ...declarations.map(({ value }) => value)];
	return [attributes.href ?? "", ...values.flatMap(urlsIn)].flatMap(localId);
}

/** An `<svg>` is drawn as a separate picture, so it needs copies of the elements that it refers to. */
export class SvgReferences {
	readonly #byId = new Map<string, Element>();
	readonly #warnings: Set<string>;
	/** How many elements have been copied for a `<use>`. */
	#copied = 0;
	#isCopying = false;

	constructor({ elements }: Dom, warnings: Set<string>) {
		this.#warnings = warnings;
		// The first element with an id wins.
		for (const element of elements.filter(isSvg).reverse())
			if (element.attribs.id) this.#byId.set(element.attribs.id, element);
	}

	/** Copies into an outermost `<svg>` the symbols, gradients and so on that it takes from other `<svg>` elements. */
	addDefinitions(svg: StyledElement, style: StyleAsChild): void {
		if (this.#isCopying) return;
		const inside = subtreeOf(svg);
		const present = new Set(inside.map(({ attributes }) => attributes.id));
		const wanted = new Set(inside.flatMap(idsUsedBy));
		const children: StyledElement[] = [];
		// The loop also visits the ids that it adds, which are those that the copies refer to.
		for (const id of wanted) {
			const copy = present.has(id) ? undefined : this.#copy(this.#byId.get(id), style);
			if (!copy) continue;
			children.push(copy);
			for (const element of subtreeOf(copy)) {
				present.add(element.attributes.id);
				for (const used of idsUsedBy(element)) wanted.add(used);
			}
		}
		if (children.length > 0)
			svg.children.push({
				tag: "defs",
				isSvg: true,
				text: svg.text,
				attributes: {},
				declarations: [],
				children,
			});
	}

	/** Copies a `<use>`'s target into it. Variables and fonts are resolved in our tree, where only a child inherits them. */
	instantiate(use: StyledElement, style: StyleAsChild): void {
		const { href = "" } = use.attributes;
		const target = href.startsWith("#") ? this.#byId.get(href.slice(1)) : undefined;
		if (!target || this.#isCopying) return;
		if (this.#copied > limits.htmlElements) {
			this.#warnings.add("too many <use> elements set variables or fonts. Set those on the <svg>.");
			return;
		}
		this.#copied += sizeOf(target);
		const copy = this.#copy(target, style);
		if (!copy) return;
		copy.attributes.id = `share-card-copy-${this.#copied}`;
		use.attributes.href = `#${copy.attributes.id}`;
		use.children.push(copy);
	}

	#copy(element: Element | undefined, style: StyleAsChild): StyledElement | undefined {
		this.#isCopying = true;
		const copy = element && style(element);
		this.#isCopying = false;
		return copy;
	}
}
