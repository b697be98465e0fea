import { setImmediate } from "node:timers/promises";
import test from "ava";
import { memorySemaphore } from "../../compiled/core/semaphore.js";

test("work shares a budget, runs alone if it needs more, and gives its room back if it fails", async (t) => {
	const whenThereIsRoom = memorySemaphore(10);
	const [running, seen] = [new Set(), []];
	const run = (megabytes) =>
		whenThereIsRoom(megabytes * 2 ** 20, async () => {
			seen.push([...running.add(megabytes)]);
			await setImmediate();
			running.delete(megabytes);
			if (megabytes === 500) throw new Error("damaged");
		});
	await Promise.allSettled([3, 7, 500, 10].map(run));
	t.deepEqual(seen, [[3], [3, 7], [500], [10]]);
});
