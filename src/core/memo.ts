interface Memory<Key, Value> {
	get(key: Key): Value | undefined;
	set(key: Key, value: Value): unknown;
}

/** The value that `memory` holds for `key`, made and put there the first time. */
export function memo<Key, Value>(memory: Memory<Key, NoInfer<Value>>, key: Key, make: () => Value): Value {
	let value = memory.get(key);
	if (value === undefined) {
		value = make();
		memory.set(key, value);
	}
	return value;
}

/** Drops the oldest entry of a map that is full. For maps that a cached build uses, which loads no LRU library. */
export function setBounded<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, most: number): void {
	map.set(key, value);
	if (map.size > most) map.delete(map.keys().next().value as Key);
}
