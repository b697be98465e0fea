import { isRecord } from "../../core/schema/check.js";
import type { CompiledTemplate, TemplateData } from "./host.js";

/** Checks the constructor's name, as front matter in JavaScript runs in its own context, with another `Object`. */
const isMergeable = (value: unknown): value is TemplateData =>
	isRecord(value) && value.constructor?.name === "Object";

/** Merges objects at every depth, as Eleventy's data cascade does. A key that starts with "override:" is not merged. */
export function mergeData(below: TemplateData, above: TemplateData, lists: "join" | "replace"): TemplateData {
	const merged = Object.entries(above).map(([key, value]): [string, unknown] => {
		const under = below[key];
		if (isMergeable(under) && isMergeable(value)) return [key, mergeData(under, value, lists)];
		if (lists === "join" && Array.isArray(under) && Array.isArray(value)) return [key, [...under, ...value]];
		return [key.replace(/^override:/, ""), value];
	});
	return { ...below, ...Object.fromEntries(merged) };
}

/** The source of each string and function in a computed value. */
const sourceOf = (value: unknown): string =>
	typeof value === "object" && value !== null ? Object.values(value).map(sourceOf).join("\n") : String(value);

/** Orders the keys so that each comes after those that its source names. */
function inOrderOfUse(computed: TemplateData): string[] {
	const [seen, ordered] = [new Set<string>(), [] as string[]];
	const visit = (key: string): void => {
		if (seen.has(key) || !Object.hasOwn(computed, key)) return;
		seen.add(key);
		for (const word of sourceOf(computed[key]).match(/[\p{L}\d_$]+/gu) ?? []) visit(word);
		ordered.push(key);
	};
	Object.keys(computed).forEach(visit);
	return ordered;
}

export interface ComputedDataHost {
	compile(source: string): Promise<CompiledTemplate>;
	/** The `this` of a function. */
	functions: object | undefined;
}

async function compute(value: unknown, data: TemplateData, host: ComputedDataHost): Promise<unknown> {
	if (typeof value === "function") return value.call(host.functions, data);
	if (typeof value === "string") return (await host.compile(value))(data);
	if (Array.isArray(value)) return Promise.all(value.map((each) => compute(each, data, host)));
	if (!isMergeable(value)) return value;
	const values = (await compute(Object.values(value), data, host)) as unknown[];
	return Object.fromEntries(Object.keys(value).map((key, index) => [key, values[index]]));
}

/** Puts a template's front matter over its other data, and then works out its `eleventyComputed`. `texts` win over both. */
export async function withFrontMatter(
	given: TemplateData,
	{ eleventyComputed, buildawesomeComputed, ...matter }: TemplateData,
	texts: string[],
	host: ComputedDataHost,
): Promise<TemplateData> {
	const isFree = (key: string): boolean => !texts.includes(key) || (given[key] ?? "") === "";
	const free = Object.entries(matter).filter(([key]) => isFree(key));
	let data = mergeData(given, Object.fromEntries(free), "replace");
	const computed: TemplateData = Object.assign({}, eleventyComputed, buildawesomeComputed);
	for (const key of inOrderOfUse(computed).filter(isFree))
		data = mergeData(data, { [key]: await compute(computed[key], data, host) }, "replace");
	return data;
}
