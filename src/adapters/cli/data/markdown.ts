import { messageOf, ShareCardError } from "../../../core/errors.js";
import { rowsOfJson } from "./json.js";
import type { Row } from "./source.js";

type Entries = Row["entries"];

const OPENING = /^\s*(---|\+\+\+)[ \t]*(\w*)[ \t]*\n/;
const CLOSING = { "---": /^(---|\.\.\.)[ \t]*$/m, "+++": /^\+\+\+[ \t]*$/m };
/** Hugo's, which has no fence. */
const BARE_JSON = /^\s*\{\s*"(.*\}[ \t]*$|[\s\S]*?^\})/my;

export const hasFence = (text: string): boolean => OPENING.test(text);

async function fromYaml(text: string, name: string): Promise<Entries> {
	const { parseDocument, isMap, isScalar } = await import("yaml");
	const document = parseDocument(text, { merge: true });
	const [fault] = document.errors;
	if (fault) {
		const { line = 1, col = 1 } = fault.linePos?.[0] ?? {};
		const why = fault.message.replace(/ at line .*/s, "");
		const mend =
			fault.code === "DUPLICATE_KEY" ? "" : " A text with a colon or another sign may need quotes.";
		throw new ShareCardError("invalid-data", `${name}:${line}:${col}: this is not YAML (${why}).${mend}`);
	}
	if (document.toJS() === null) return [];
	if (!isMap(document.contents))
		throw new ShareCardError(
			"invalid-data",
			`${name}:2: expected front matter with keys, such as "title: Hello".`,
		);
	return Object.entries(document.toJS()).map(([key, value]) => {
		const node = document.get(key, true);
		// As it was typed: 1.10 is a version.
		return [key, typeof value === "number" && isScalar(node) ? node.source : value];
	});
}

async function fromToml(text: string, name: string): Promise<Entries> {
	const { parse, TomlError } = await import("smol-toml");
	try {
		// These dates write themselves as they were typed, with their offset.
		return Object.entries(parse(text)).map(([key, value]) => [
			key,
			value instanceof Date ? value.toISOString() : value,
		]);
	} catch (error) {
		const place = error instanceof TomlError ? `:${error.line}:${error.column}` : "";
		const why = messageOf(error).replace(/^Invalid TOML document: |\n.*/gs, "");
		throw new ShareCardError("invalid-data", `${name}${place}: this is not TOML (${why}).`);
	}
}

const fromJson = (text: string, name: string): Entries => rowsOfJson(text, name)[0]?.entries ?? [];

const READERS = new Map<string, (text: string, name: string) => Entries | Promise<Entries>>([
	["yaml", fromYaml],
	["yml", fromYaml],
	["toml", fromToml],
	["json", fromJson],
]);

async function split(text: string, name: string): Promise<{ entries: Entries; body: string }> {
	const [opening, fence, named] = OPENING.exec(text) ?? [];
	if (!opening) {
		const [json = ""] = new RegExp(BARE_JSON).exec(text) ?? [];
		return { entries: fromJson(json, name), body: text.slice(json.length) };
	}
	const language = named || (fence === "+++" ? "toml" : "yaml");
	const read = READERS.get(language.toLowerCase());
	if (!read)
		throw new ShareCardError(
			"invalid-data",
			`${name}:1: front matter in "${language}" is not read. Use YAML, TOML or JSON.`,
		);
	const rest = text.slice(opening.length);
	const end = rest.search(CLOSING[fence as keyof typeof CLOSING]);
	if (end < 0)
		throw new ShareCardError(
			"invalid-data",
			`${name}:1: the front matter has no end. Close it with a line of ${fence}.`,
		);
	// The lines before it stay, so that errors name the right one.
	const entries = await read(opening.replace(/[^\n]/g, "") + rest.slice(0, end), name);
	return { entries, body: rest.slice(end) };
}

/** Throws for front matter that cannot be read. */
export async function rowOfMarkdown(text: string, name: string): Promise<Row> {
	const { entries, body } = await split(text, name);
	const prose = body.replace(/^(```|~~~).*?^\1/gms, "");
	const [, hashed, underlined] = /^# +(.+?)(?: +#+)? *$|^(\S.*)\n={3,} *$/m.exec(prose) ?? [];
	return { place: name, entries, isPage: true, heading: hashed ?? underlined };
}
