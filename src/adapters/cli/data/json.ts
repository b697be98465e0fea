import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { dataError } from "../errors.js";
import { decodeDataFile, positionFinder, type Row } from "./source.js";

// Reads JSON with comments and trailing commas, and several values in a row, as in NDJSON.

/** Turns "CloseBraceExpected" into "close brace expected". */
const inWords = ({ error }: ParseError): string =>
	printParseErrorCode(error)
		.replace(/(?<=.)[A-Z]/g, " $&")
		.toLowerCase();

/** Parses the text inside `[` and `]`, to allow several values. So every node's offset is one too high. */
function valuesIn(text: string, name: string): Node[] {
	const errors: ParseError[] = [];
	const values = parseTree(`[${text}\n]`, errors, { allowTrailingComma: true })?.children ?? [];
	const starts = new Set(values.map(({ offset }) => offset));
	const error = errors.find((each) => !(inWords(each) === "comma expected" && starts.has(each.offset)));
	if (!error) return values;
	const isAtEnd = error.offset > text.length;
	const { line, column } = positionFinder(text)(isAtEnd ? text.trimEnd().length : error.offset - 1);
	const why = isAtEnd ? "it ends too soon" : inWords(error);
	throw dataError(`${name}:${line}:${column}: this is not JSON (${why}).`);
}

/** jsonc-parser's objects have no prototype, but templates and schemas expect one. */
const plainValue = (node: Node): unknown => structuredClone(getNodeValue(node));

export function readJsonValue(bytes: Buffer, name: string): unknown {
	const values = valuesIn(decodeDataFile(bytes, name), name);
	if (values.length === 1) return plainValue(values[0] as Node);
	throw dataError(`${name}: expected one object of options, got ${values.length} values.`);
}

const propertiesOf = (node: Node): [string, Node][] =>
	node.type === "object"
		? (node.children ?? []).map(({ children = [] }) => [children[0]?.value, children[1] as Node])
		: [];

/** Keeps a number as the text that was typed, so that version 1.10 and a long id lose no digits. */
function valueAsTyped(node: Node, text: string): unknown {
	if (node.type === "array") return node.children?.map((child) => valueAsTyped(child, text));
	return node.type === "number"
		? text.slice(node.offset - 1, node.offset - 1 + node.length)
		: plainValue(node);
}

/** Finds the list of rows: the node itself, or the only list with titles in `{ "total": 2, "posts": [ … ] }`. */
function listIn(node: Node): Node | undefined {
	if (node.type === "array") return node;
	const isTitled = (each: Node): boolean => propertiesOf(each).some(([key]) => /^\s*title\s*$/i.test(key));
	const lists = propertiesOf(node).filter(
		([, value]) => value.type === "array" && value.children?.some(isTitled),
	);
	return lists.length === 1 && !isTitled(node) ? lists[0]?.[1] : undefined;
}

/** Throws if the text is not JSON. */
export function rowsOfJson(text: string, name: string): Row[] {
	const values = valuesIn(text, name);
	const placeAt = positionFinder(text);
	const nodes = values.flatMap((value) => listIn(value)?.children ?? value);
	const isListed = values.length > 1 || nodes[0] !== values[0];
	return nodes.map((node, index): Row => {
		const place = `${name}:${placeAt(node.offset - 1).line}${isListed ? ` (row ${index + 1})` : ""}`;
		const row = { place, isListed, entries: [] };
		if (node.type === "object")
			return { ...row, entries: propertiesOf(node).map(([key, value]) => [key, valueAsTyped(value, text)]) };
		if (node.type === "boolean" || node.type === "number")
			return { ...row, error: `expected an object of texts, got ${node.value}.` };
		return { ...row, entries: [[node.type === "array" ? "texts" : "title", valueAsTyped(node, text)]] };
	});
}
