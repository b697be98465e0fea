import { messageOf } from "../../../core/errors.js";
import { parseYaml } from "../../../core/yaml.js";
import { dataError } from "../errors.js";
import { rowsOfJson } from "./json.js";
import type { Row } from "./source.js";

type RowEntries = Row["entries"];

const OPENING_FENCE = /^\s*(---|\+\+\+)[ \t]*(\w*)[ \t]*\n/;
const CLOSING_FENCE = { "---": /^(---|\.\.\.)[ \t]*$/m, "+++": /^\+\+\+[ \t]*$/m };
/** Hugo's JSON front matter, which has no fence. */
const BARE_JSON = /^\s*\{\s*"(.*\}[ \t]*$|[\s\S]*?^\})/my;

export const hasFence = (text: string): boolean => OPENING_FENCE.test(text);

async function fromYaml(text: string, name: string): Promise<RowEntries> {
	const { isMap, isScalar } = await import("yaml");
	const document = await parseYaml(text, name);
	if (document.toJS() === null) return [];
	if (!isMap(document.contents))
		throw dataError(`${name}:2: expected front matter with keys, such as "title: Hello".`);
	return Object.entries(document.toJS()).map(([key, value]) => {
		const node = document.get(key, true);
		// Keep a number as it was typed: 1.10 may be a version.
		return [key, typeof value === "number" && isScalar(node) ? node.source : value];
	});
}

async function fromToml(text: string, name: string): Promise<RowEntries> {
	const { parse, TomlError } = await import("smol-toml");
	try {
		// smol-toml's `toISOString` gives the date as it was typed, with its offset.
		return Object.entries(parse(text)).map(([key, value]) => [
			key,
			value instanceof Date ? value.toISOString() : value,
		]);
	} catch (error) {
		const place = error instanceof TomlError ? `:${error.line}:${error.column}` : "";
		const why = messageOf(error).replace(/^Invalid TOML document: |\n.*/gs, "");
		throw dataError(`${name}${place}: this is not TOML (${why}).`);
	}
}

const fromJson = (text: string, name: string): RowEntries => rowsOfJson(text, name)[0]?.entries ?? [];

const PARSERS = new Map<string, (text: string, name: string) => RowEntries | Promise<RowEntries>>([
	["yaml", fromYaml],
	["yml", fromYaml],
	["toml", fromToml],
	["json", fromJson],
]);

async function splitFrontMatter(text: string, name: string): Promise<{ entries: RowEntries; body: string }> {
	const [opening, fence, named] = OPENING_FENCE.exec(text) ?? [];
	if (!opening) {
		const [json = ""] = new RegExp(BARE_JSON).exec(text) ?? [];
		return { entries: fromJson(json, name), body: text.slice(json.length) };
	}
	const language = named || (fence === "+++" ? "toml" : "yaml");
	const read = PARSERS.get(language.toLowerCase());
	if (!read) throw dataError(`${name}:1: front matter in "${language}" is not read. Use YAML, TOML or JSON.`);
	const rest = text.slice(opening.length);
	const end = rest.search(CLOSING_FENCE[fence as keyof typeof CLOSING_FENCE]);
	if (end < 0) throw dataError(`${name}:1: the front matter has no end. Close it with a line of ${fence}.`);
	// Keep the line breaks before the front matter, so that errors give the right line.
	const entries = await read(opening.replace(/[^\n]/g, "") + rest.slice(0, end), name);
	return { entries, body: rest.slice(end) };
}

/** Throws if the front matter cannot be parsed. */
export async function rowOfMarkdown(text: string, name: string): Promise<Row> {
	const { entries, body } = await splitFrontMatter(text, name);
	const prose = body.replace(/^(```|~~~).*?^\1/gms, "");
	const [, hashed, underlined] = /^# +(.+?)(?: +#+)? *$|^(\S.*)\n={3,} *$/m.exec(prose) ?? [];
	return { place: name, entries, isPage: true, heading: hashed ?? underlined };
}
