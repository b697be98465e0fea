import { memo } from "../../core/memo.js";

/** Counts how many different holders, such as pages, have each value. */
export class Tally {
	readonly #holders = new Map<string, Set<string>>();

	add(value: string | undefined, holder: string): void {
		if (value) memo(this.#holders, value, () => new Set<string>()).add(holder);
	}

	count(value: string): number {
		return this.#holders.get(value)?.size ?? 0;
	}

	/** The values with at least `least` holders, the commonest first. The order never depends on that of the pages. */
	common(least: number): string[] {
		return [...this.#holders.keys()]
			.filter((value) => this.count(value) >= least)
			.sort((a, b) => this.count(b) - this.count(a) || (a < b ? -1 : 1));
	}
}

export function tallyOf<Item>(
	items: Item[],
	valuesOf: (item: Item) => (string | undefined)[],
	holderOf: (item: Item) => string,
): Tally {
	const tally = new Tally();
	for (const item of items) {
		const holder = holderOf(item);
		for (const value of valuesOf(item)) tally.add(value, holder);
	}
	return tally;
}
