import { setImmediate } from "node:timers/promises";
import test from "ava";
import { mapConcurrently, memorySemaphore } from "../../compiled/core/semaphore.js";

test("jobs share a memory limit, a larger job runs alone, and a failed job frees its share", async (t) => {
	const limitMemory = memorySemaphore(10);
	const [running, seen] = [new Set(), []];
	const run = (megabytes) =>
		limitMemory(megabytes * 2 ** 20, async () => {
			seen.push([...running.add(megabytes)]);
			await setImmediate();
			running.delete(megabytes);
			if (megabytes === 500) throw new Error("damaged");
		});
	await Promise.allSettled([3, 7, 500, 10].map(run));
	t.deepEqual(seen, [[3], [3, 7], [500], [10]]);
});

test("a list is mapped in its order, with no more in flight than was asked for", async (t) => {
	let [running, most] = [0, 0];
	const doubled = await mapConcurrently([1, 2, 3, 4, 5], 2, async (item) => {
		most = Math.max(most, ++running);
		await setImmediate();
		running--;
		return 2 * item;
	});
	t.deepEqual([doubled, most], [[2, 4, 6, 8, 10], 2]);
});
