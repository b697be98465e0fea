import { closest, distance } from "fastest-levenshtein";
import * as v from "valibot";
import { ShareCardError, show } from "../errors.js";

// Every schema's message is the phrase that follows "expected" in an error, so that all errors read alike.

/**
 * The valid keys of each object that has been checked, to warn of the others. valibot can only drop or reject them.
 */
const knownNames = new WeakMap<object, string[]>();

export function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The schema for an object of options. Unknown keys are dropped, and `check` warns of them. */
export function options<const Entries extends v.ObjectEntries>(entries: Entries, expected = "an object") {
	const names = Object.keys(entries);
	// valibot reports a missing key on the object, so the message is taken from that key's own schema.
	const schema = v.object(entries, (issue) => {
		const entry = entries[issue.expected.slice(1, -1)];
		return (entry && v.safeParse(entry, undefined).issues?.[0].message) ?? expected;
	});
	const refusal = v.never(expected);
	return v.lazy((input) => {
		if (!isRecord(input)) return refusal;
		knownNames.set(input, names);
		return schema;
	});
}

/** Returns ` Did you mean "…"?` if one of `names` is close to `name`, and otherwise "". */
export function suggestion(name: string, names: readonly string[]): string {
	if (names.length === 0) return "";
	const nearest = closest(name, names);
	return distance(name, nearest) <= Math.max(2, name.length / 2) ? ` Did you mean "${nearest}"?` : "";
}

function pathTo(parent: string, key: unknown): string {
	if (typeof key === "number") return `${parent}[${key}]`;
	return parent ? `${parent}.${key}` : String(key);
}

/** Lists the unknown keys in a value that has been through `check`, each with a suggestion or "". */
export function unknownOptions(value: unknown, path = ""): { option: string; hint: string }[] {
	if (Array.isArray(value)) return value.flatMap((item, index) => unknownOptions(item, pathTo(path, index)));
	const names = isRecord(value) && knownNames.get(value);
	if (!names) return [];
	return Object.entries(value).flatMap(([name, child]) =>
		names.includes(name)
			? unknownOptions(child, pathTo(path, name))
			: { option: pathTo(path, name), hint: suggestion(name, names) },
	);
}

export interface Checked<Value> {
	value: Value;
	warnings: string[];
}

/**
 * Validates `input`, and throws with the path, the value and the expected form of each wrong option. `root` starts
 * every path. A string at the path `secretAt` is kept out of the message.
 */
export function check<Schema extends v.GenericSchema>(
	schema: Schema,
	input: unknown,
	root = "",
	secretAt?: string,
): Checked<v.InferOutput<Schema>> {
	const result = v.safeParse(schema, input, { abortPipeEarly: true });
	if (result.success) {
		const warnings = unknownOptions(input, root).map(
			({ option, hint }) => `${option}: unknown option, ignored.${hint}`,
		);
		return { value: result.output, warnings };
	}
	const pathOf = (issue: v.BaseIssue<unknown>): string =>
		(issue.path ?? []).reduce((parent, { key }) => pathTo(parent, key), root);
	const lines = result.issues.slice(0, 10).map((issue) => {
		const got =
			pathOf(issue) === secretAt && typeof issue.input === "string" ? "a string" : show(issue.input);
		return `${pathOf(issue) || "options"}: expected ${issue.message}, got ${got}`;
	});
	throw new ShareCardError("invalid-option", lines.join("\n"), {
		option: pathOf(result.issues[0]) || undefined,
	});
}

/** Copies an object without its `undefined` values, so that spreading it overrides no defaults. */
export function defined<Value extends object>(value: Value): Value {
	return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== undefined)) as Value;
}
