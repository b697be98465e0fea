/** Binary search for the least integer from `low` that passes, or else `high`. Every larger integer must pass too. */
export function firstPassing(low: number, high: number, passes: (value: number) => boolean): number {
	let [from, to] = [low, high];
	while (from < to) {
		const middle = Math.floor((from + to) / 2);
		if (passes(middle)) to = middle;
		else from = middle + 1;
	}
	return from;
}

/** Binary search for the index of the first item that passes, or else the length. */
export function firstIndex<Item>(sorted: readonly Item[], passes: (item: Item) => boolean): number {
	return firstPassing(0, sorted.length, (index) => passes(sorted[index] as Item));
}

/** Returns the result for the largest size at which `attempt` succeeds. Sizes go down from `max` in whole pixels. */
export function atLargestSize<Result>(
	min: number,
	max: number,
	attempt: (size: number) => Result | undefined,
): Result | undefined {
	let best = attempt(max);
	if (best !== undefined || min >= max) return best;
	firstPassing(1, Math.ceil(max - min) + 1, (step) => {
		const result = attempt(Math.max(min, max - step));
		best = result ?? best;
		return result !== undefined;
	});
	return best;
}

/** Returns the first result of `attempt`, starting at `min` and shrinking by 10% each time. */
export function atOrBelowSize<Result>(
	min: number,
	attempt: (size: number) => Result | undefined,
): Result | undefined {
	for (let size = min; size >= 1; size = Math.floor(size * 0.9)) {
		const result = attempt(size);
		if (result !== undefined) return result;
	}
	return undefined;
}
