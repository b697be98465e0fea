const IN_FLIGHT = 4;

/** Draws `count` cards, and prints how long that took. */
export async function inLanes(draw, count) {
	const cards = [];
	let next = 0;
	const start = performance.now();
	const lanes = Array.from({ length: IN_FLIGHT }, async () => {
		while (next < count) cards.push(await draw(next++));
	});
	await Promise.all(lanes);
	console.log(`loop-ms ${performance.now() - start}`);
	return cards;
}
