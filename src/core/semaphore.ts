import { Semaphore } from "async-mutex";
import { clamp } from "./geometry.js";

/** Runs work that holds so many bytes once there is room for them. */
export type Budget = <Result>(bytes: number, work: () => Promise<Result>) => Promise<Result>;

/** Work that needs more than the whole budget runs alone. It must not wait for other work of the same budget. */
export function memorySemaphore(megabytes: number): Budget {
	// In whole megabytes, as the semaphore takes a step for each of its units.
	const room = new Semaphore(megabytes);
	return (bytes, work) => room.runExclusive(work, clamp(Math.ceil(bytes / 2 ** 20), 1, megabytes));
}
