interface Memory<Key, Value> {
	get(key: Key): Value | undefined;
	set(key: Key, value: Value): unknown;
}

/** Returns the value that is cached for `key`, and calls `make` if there is none yet. */
export function memo<Key, Value>(memory: Memory<Key, NoInfer<Value>>, key: Key, make: () => Value): Value {
	let value = memory.get(key);
	if (value === undefined) {
		value = make();
		memory.set(key, value);
	}
	return value;
}

/** Sets a key, and drops the oldest entry if the map is full. It spares a cached build from loading an LRU library. */
export function setBounded<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, most: number): void {
	map.set(key, value);
	if (map.size > most) map.delete(map.keys().next().value as Key);
}
