// A site's sources as plain data, and the edits that the table in changing-sites.js is written in.
// An edit does nothing if an earlier edit removed the file or the text that it changes, so that any edits can be combined.
import { configWith } from "./site.js";

/** `config` holds lines of code by name, so that an edit can replace one. `packages` are linked into node_modules. */
export function sourcesAfter(edits) {
	const sources = { files: {}, options: {}, config: {}, env: {}, flags: [], packages: [], savedNow: [] };
	for (const apply of edits) apply(sources);
	const { files, options, config, ...rest } = sources;
	const code = configWith(toCode(options), Object.values(config).join("\n"));
	const imports = 'import { readFileSync, writeFileSync } from "node:fs";';
	return { ...rest, files: { ...files, "eleventy.config.js": `${imports}\n${code}` } };
}

/** Like JSON, but with functions as their source. They can use only globals and the config's imports. */
function toCode(value) {
	if (typeof value === "function") return String(value);
	if (Array.isArray(value)) return `[${value.map(toCode)}]`;
	if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "undefined";
	return `{${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${toCode(each)}`)}}`;
}

export const together =
	(...edits) =>
	(sources) => {
		for (const apply of edits) apply(sources);
	};

export const write = (files) => (sources) => Object.assign(sources.files, files);

export const remove =
	(...names) =>
	({ files }) => {
		for (const name of names) delete files[name];
	};

export const move =
	(from, to) =>
	({ files }) => {
		if (from in files) files[to] = files[from];
		delete files[from];
	};

export const replace =
	(name, from, to) =>
	({ files }) => {
		if (name in files) files[name] = files[name].replace(from, to);
	};

/** Puts a line of YAML into a page's front matter, in the place of any line with the same key. */
export const frontMatter = (name, line) =>
	together(
		replace(name, new RegExp(`^${line.split(":")[0]}:.*\n`, "m"), ""),
		replace(name, "---\n", `---\n${line}\n`),
	);

/** Sets options of the plugin. A key may be a path, such as `layers.1.color`. */
export const options = (values) => (sources) => {
	for (const [path, value] of Object.entries(values))
		sources.options = withValue(sources.options, path.split("."), value);
};

function withValue(object, [key, ...rest], value) {
	const copy = Array.isArray(object) ? [...object] : { ...(typeof object === "object" && object) };
	copy[key] = rest.length > 0 ? withValue(copy[key], rest, value) : value;
	return copy;
}

export const config = (lines) => (sources) => Object.assign(sources.config, lines);
export const env = (variables) => (sources) => Object.assign(sources.env, variables);
export const flag = (text) => (sources) => sources.flags.push(text);
export const install = (name) => (sources) => sources.packages.push(name);

/** These files get the time at which they are written. All others have one fixed time. */
export const savedNow =
	(...names) =>
	(sources) =>
		sources.savedNow.push(...names);

export const uninstall = (name) => (sources) => {
	sources.packages = sources.packages.filter((each) => each !== name);
};
