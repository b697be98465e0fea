/** An element or a pseudo-element, as counters see it. */
export interface CountedElement {
	tag: string;
	attributes: Record<string, string>;
	/** How many ancestors it has. */
	depth: number;
	valueFor(property: string): string | undefined;
}

interface Counter {
	value: number;
	/** The depth of the element that made it. */
	depth: number;
}

const LIST_ITEM = "list-item";
const NO_COUNTER = /^(none|initial|inherit|unset)$/;

function amountsIn(value: string | undefined, fallback: number): Map<string, number> {
	const named = [...(value ?? "").matchAll(/([a-z_][\w-]*)\s*([-+]?\d+)?/gi)];
	return new Map(
		named.flatMap(([, name = "", amount]) =>
			NO_COUNTER.test(name) ? [] : [[name, Number(amount ?? fallback)]],
		),
	);
}

/** What an element's `counter-*` properties do, and the implicit changes that lists make to the `list-item` counter. */
function changesOf({ tag, attributes, valueFor }: CountedElement) {
	const resets = amountsIn(valueFor("counter-reset"), 0);
	const increments = amountsIn(valueFor("counter-increment"), 1);
	const sets = amountsIn(valueFor("counter-set"), 0);
	const [start = 1, value] = [attributes.start, attributes.value].map((each) =>
		/^-?\d+$/.test(each ?? "") ? Number(each) : undefined,
	);
	if (/^(ol|ul|menu)$/.test(tag) && !resets.has(LIST_ITEM)) resets.set(LIST_ITEM, start - 1);
	if (valueFor("display") === LIST_ITEM && !increments.has(LIST_ITEM)) increments.set(LIST_ITEM, 1);
	if (tag === "li" && value !== undefined) sets.set(LIST_ITEM, value);
	return { resets, increments, sets };
}

/** The CSS counters that are in scope, as a document's elements are visited in order. */
export class Counters {
	/** The counters of each name, from the outermost to the innermost. */
	readonly #byName = new Map<string, Counter[]>();

	update(element: CountedElement): void {
		const { depth } = element;
		// A counter reaches its element's descendants. It also reaches the later siblings, unless they inherit an outer one.
		const hasEnded = (counter: Counter, index: number): boolean =>
			counter.depth > depth || (counter.depth === depth && index > 0);
		for (const [name, nested] of this.#byName) {
			while (nested.length > 0 && hasEnded(nested.at(-1) as Counter, nested.length - 1)) nested.pop();
			if (nested.length === 0) this.#byName.delete(name);
		}
		const start = (name: string, value: number): Counter => {
			const outer = this.#byName.get(name)?.filter((each) => each.depth < depth) ?? [];
			const counter = { value, depth };
			this.#byName.set(name, [...outer, counter]);
			return counter;
		};
		const innermost = (name: string): Counter => this.#byName.get(name)?.at(-1) ?? start(name, 0);
		const { resets, increments, sets } = changesOf(element);
		for (const [name, value] of resets) start(name, value);
		for (const [name, step] of increments) innermost(name).value += step;
		for (const [name, value] of sets) innermost(name).value = value;
	}

	/** The values of the counters of a name, from the outermost to the innermost. */
	valuesOf(name: string): number[] {
		return this.#byName.get(name)?.map(({ value }) => value) ?? [0];
	}
}

const NUMERALS = Object.entries({
	M: 1000,
	CM: 900,
	D: 500,
	CD: 400,
	C: 100,
	XC: 90,
	L: 50,
	XL: 40,
	X: 10,
	IX: 9,
	V: 5,
	IV: 4,
	I: 1,
});

function roman(count: number): string {
	const [letters = "", worth = 0] = NUMERALS.find(([, each]) => each <= count) ?? [];
	return letters && letters + roman(count - worth);
}

const alphabetic = (count: number): string =>
	count > 0 ? alphabetic(Math.floor((count - 1) / 26)) + String.fromCharCode(65 + ((count - 1) % 26)) : "";

/** Writes a counter's value in a `list-style-type`. Returns `undefined` for a style that is not known. */
export function formatCounter(count: number, style: string): string | undefined {
	if (style === "decimal-leading-zero") return String(count).padStart(2, "0");
	const [, letterCase, kind] = /^(lower|upper)-(alpha|latin|roman)$/.exec(style) ?? [];
	if (!kind) return style === "decimal" ? String(count) : undefined;
	if (count < 1 || count > 3999) return String(count);
	const text = kind === "roman" ? roman(count) : alphabetic(count);
	return letterCase === "lower" ? text.toLowerCase() : text;
}
