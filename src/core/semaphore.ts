import { Semaphore } from "async-mutex";
import { clamp } from "./geometry.js";

/** Runs `work` once enough permits are free, in the order of the calls. It takes one permit unless `weight` says more. */
export type Limiter = <Result>(work: () => Promise<Result>, weight?: number) => Promise<Result>;

/** Work that needs more than all the permits runs alone. Work must not wait for other work of the same semaphore. */
export function semaphore(permits: number): Limiter {
	const free = new Semaphore(permits);
	return (work, weight = 1) => free.runExclusive(work, clamp(Math.ceil(weight), 1, permits));
}

/** A semaphore for work that holds a known number of bytes. A permit is a megabyte, as the library loops over its permits. */
export function memorySemaphore(
	megabytes: number,
): <Result>(bytes: number, work: () => Promise<Result>) => Promise<Result> {
	const limit = semaphore(megabytes);
	return (bytes, work) => limit(work, bytes / 2 ** 20);
}

/** `Promise.all` over a list, with at most `concurrency` items in flight. */
export async function mapConcurrently<Item, Result>(
	items: Item[],
	concurrency: number,
	work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
	const results: Result[] = [];
	// The workers share one iterator, so each item goes to the first that is free.
	const waiting = items.entries();
	const worker = async (): Promise<void> => {
		for (const [index, item] of waiting) results[index] = await work(item);
	};
	await Promise.all(Array.from({ length: concurrency }, worker));
	return results;
}
