// Compares runs whose difference is small beside the machine's noise.

export function median(values) {
	const sorted = values.toSorted((a, b) => a - b);
	return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Calls each of the named `runs` once a turn, in reverse order every other turn, so that a drift in speed favours none.
 * Returns a function that gives the median of a figure, which is computed from each turn's results by name.
 */
export async function inTurns(count, runs) {
	const turns = [];
	while (turns.length < count) {
		const names = turns.length % 2 ? Object.keys(runs).reverse() : Object.keys(runs);
		const turn = {};
		for (const name of names) turn[name] = await runs[name]();
		turns.push(turn);
	}
	return (figureOf) => median(turns.map(figureOf));
}

/** The figures of `count` pairs of runs, with the package and without. Each run returns its milliseconds. */
export async function inPairs(count, runs) {
	const medianOf = await inTurns(count, runs);
	return {
		slowdown: medianOf(({ ours, bare }) => ours / bare),
		addedMs: medianOf(({ ours, bare }) => ours - bare),
		seconds: medianOf(({ ours }) => ours) / 1000,
	};
}
