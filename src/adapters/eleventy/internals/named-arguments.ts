import { isRecord } from "../../../core/schema/check.js";

/**
 * Merges named arguments into the overrides object at `position`. Liquid, which has no object literals, passes
 * `size: "square"` as a pair. Nunjucks passes `size="square"` as an object marked with `__keywords`.
 */
export function withNamedOverrides(parameters: unknown[], position: number): unknown[] {
	const isPair = (value: unknown): value is [string, unknown] => Array.isArray(value) && value.length === 2;
	const pairsOf = (value: unknown, index: number): [string, unknown][] => {
		if (isRecord(value) && value.__keywords)
			return Object.entries(value).filter(([name]) => name !== "__keywords");
		return index > 0 && isPair(value) ? [value] : [];
	};
	const named = parameters.flatMap(pairsOf);
	if (named.length === 0) return parameters;
	const positional = parameters.filter((value, index) => pairsOf(value, index).length === 0);
	positional[position] = { ...(positional[position] as object), ...Object.fromEntries(named) };
	return positional;
}
