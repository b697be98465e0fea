import { isPlainObject } from "../../../core/collections.js";

// Writes values as code. A string is always read back as a string, whatever characters it has.

export type Members = Record<string, unknown>;

const LINE_WIDTH = 60;

const keyInJavaScript = (key: string): string => (/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key));

/** A JavaScript literal that Nunjucks can read too, and so has no trailing commas. A function keeps its source. */
export function javaScript(value: unknown): string {
	if (value === undefined || typeof value === "function") return String(value);
	if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
	if (!Array.isArray(value) && !isPlainObject(value)) return JSON.stringify(value);
	const [open, close, space] = Array.isArray(value) ? ["[", "]", ""] : ["{", "}", " "];
	const parts = Array.isArray(value) ? value.map(javaScript) : javaScriptMembers(value);
	const line = parts.join(", ");
	if (line.length <= LINE_WIDTH && !line.includes("\n")) return open + (line && space + line + space) + close;
	return `${open}\n${parts.join(",\n").replace(/^/gm, "  ")}\n${close}`;
}

export const javaScriptMembers = (members: Members): string[] =>
	Object.entries(members).map(([key, value]) => `${keyInJavaScript(key)}: ${javaScript(value)}`);

export type Language = "js" | "json" | "yaml" | "toml";

const WRITERS: Record<Language, (members: Members) => string | Promise<string>> = {
	js: (members) => `${javaScriptMembers(members).join(",\n")},`,
	json: (members) =>
		Object.entries(members)
			.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value, undefined, 2)},`)
			.join("\n"),
	// Eleventy reads dates and numbers as YAML 1.1 does, so whatever either version might misread is quoted.
	yaml: async (members) =>
		(await import("yaml"))
			.stringify(members, {
				compat: "yaml-1.1",
				blockQuote: false,
				lineWidth: 0,
				aliasDuplicateObjects: false,
			})
			.trimEnd(),
	toml: async (members) => (await import("smol-toml")).stringify(members).trim(),
};

/** Keys with their values, to put among the other keys of an object. */
export const writeMembers = (members: Members, language: Language): string | Promise<string> =>
	WRITERS[language](members);
