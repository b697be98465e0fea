import { memo } from "./memo.js";

/** A copy of an object with only the keys that `isKept` accepts. */
export const pickKeys = <Value>(
	record: Record<string, Value>,
	isKept: (key: string) => boolean,
): Record<string, Value> => Object.fromEntries(Object.entries(record).filter(([key]) => isKept(key)));

export const isEmpty = (record: object): boolean => Object.keys(record).length === 0;

/** Like `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
	const groups = new Map<string, Item[]>();
	for (const item of items) memo(groups, keyOf(item), (): Item[] => []).push(item);
	return groups;
}

/** Whether a value is an object literal, as opposed to a list or an instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
	if (typeof value !== "object" || value === null) return false;
	const prototype = Object.getPrototypeOf(value);
	return prototype === Object.prototype || prototype === null;
}
