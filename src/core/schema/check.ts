import { closest, distance } from "fastest-levenshtein";
import * as v from "valibot";
import { ShareCardError, show } from "../errors.js";

// Every schema's message is the phrase that follows "expected", so all errors read alike.

/** The names that each checked object could have used. valibot can only drop or reject the others. */
const knownNames = new WeakMap<object, string[]>();

export function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An object of options. Unknown names in it are left out, and `check` warns of them. */
export function options<const Entries extends v.ObjectEntries>(entries: Entries, expected = "an object") {
	const names = Object.keys(entries);
	// valibot reports a missing name on the object; the entry's own schema knows what should stand there.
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

/** ` Did you mean "…"?`, when one of `names` is near enough to be what was meant. */
export function suggestion(name: string, names: readonly string[]): string {
	if (names.length === 0) return "";
	const nearest = closest(name, names);
	return distance(name, nearest) <= Math.max(2, name.length / 2) ? ` Did you mean "${nearest}"?` : "";
}

function pathTo(parent: string, key: unknown): string {
	if (typeof key === "number") return `${parent}[${key}]`;
	return parent ? `${parent}.${key}` : String(key);
}

/** The unknown names in a value that has been through `check`. `hint` suggests the name that may have been meant. */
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

/** Throws for a wrong option, with its path, its value and what belongs there. A text at `secretAt` is not shown. */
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
		(issue.path ?? []).reduce((parent, { key }) => pathTo(parent, key), root) || "options";
	const lines = result.issues.slice(0, 10).map((issue) => {
		const got =
			pathOf(issue) === secretAt && typeof issue.input === "string" ? "a string" : show(issue.input);
		return `${pathOf(issue)}: expected ${issue.message}, got ${got}`;
	});
	throw new ShareCardError("invalid-option", lines.join("\n"), { option: pathOf(result.issues[0]) });
}

/** Without the names whose value is `undefined`, so that spreading it overrides nothing by accident. */
export function defined<Value extends object>(value: Value): Value {
	return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== undefined)) as Value;
}
