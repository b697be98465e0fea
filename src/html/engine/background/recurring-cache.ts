import { LRUCache } from "lru-cache";
import { setBounded } from "../../../core/memo.js";

const MAX_COUNTED = 10_000;

/**
 * Making a value costs about what three uses of it save, so it is made at the fourth miss. If it is evicted unused, the
 * next tries are at the 16th, the 64th and so on, so that too many keys in turn do not keep replacing each other.
 */
const isDue = (misses: number): boolean => misses > 1 && Math.log2(misses) % 2 === 0;

/**
 * An LRU cache, bounded by bytes, for values that only speed work up. Unlike with `reuseCache`, a caller can do without
 * the value, so a value is made only after its key has been requested several times.
 */
export class RecurringCache<Value extends object> {
	readonly #kept: LRUCache<string, Value>;
	readonly #misses = new Map<string, number>();

	constructor(megabytes: number, bytesOf: (value: Value) => number) {
		this.#kept = new LRUCache({
			maxSize: megabytes * 2 ** 20,
			sizeCalculation: (value) => bytesOf(value) + 256,
		});
	}

	/** Returns `undefined` while the key is rare. Callers never wait for each other's `make`, nor get its errors. */
	async get(key: string, make: () => Promise<Value>): Promise<Value | undefined> {
		const known = this.#kept.get(key);
		if (known) {
			this.#misses.delete(key);
			return known;
		}
		const misses = (this.#misses.get(key) ?? 0) + 1;
		setBounded(this.#misses, key, misses, MAX_COUNTED);
		if (!isDue(misses)) return undefined;
		const value = await make();
		this.#kept.set(key, value);
		return value;
	}
}
