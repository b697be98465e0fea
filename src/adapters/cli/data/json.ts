import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { ShareCardError } from "../../../core/errors.js";
import { placesIn, type Row, type Source, textOf } from "./source.js";

// JSON as people write it, with comments and trailing commas, and as tools do, with one value after another.

/** "CloseBraceExpected" as "close brace expected". */
const inWords = ({ error }: ParseError): string =>
	printParseErrorCode(error)
		.replace(/(?<=.)[A-Z]/g, " $&")
		.toLowerCase();

/** The text's values, read as if they stood in a list. Their offsets are therefore one too high. */
function valuesIn(text: string, name: string): Node[] {
	const errors: ParseError[] = [];
	const values = parseTree(`[${text}\n]`, errors, { allowTrailingComma: true })?.children ?? [];
	const starts = new Set(values.map(({ offset }) => offset));
	const fault = errors.find((error) => !(inWords(error) === "comma expected" && starts.has(error.offset)));
	if (!fault) return values;
	const isAtEnd = fault.offset > text.length;
	const { line, column } = placesIn(text)(isAtEnd ? text.trimEnd().length : fault.offset - 1);
	throw new ShareCardError(
		"invalid-data",
		`${name}:${line}:${column}: this is not JSON (${isAtEnd ? "it ends too soon" : inWords(fault)}).`,
	);
}

/** The library's objects have no prototype, which templates and schemas expect. */
const plainValue = (node: Node): unknown => structuredClone(getNodeValue(node));

export function readJsonValue(source: Source): unknown {
	const values = valuesIn(textOf(source), source.name);
	if (values.length === 1) return plainValue(values[0] as Node);
	throw new ShareCardError(
		"invalid-data",
		`${source.name}: expected one object of options, got ${values.length} values.`,
	);
}

const propertiesOf = (node: Node): [string, Node][] =>
	node.type === "object"
		? (node.children ?? []).map(({ children = [] }) => [children[0]?.value, children[1] as Node])
		: [];

/** A number stays as it was typed: 1.10 is a version, and a long id has all its digits. */
function typedValue(node: Node, text: string): unknown {
	if (node.type === "array") return node.children?.map((child) => typedValue(child, text));
	return node.type === "number"
		? text.slice(node.offset - 1, node.offset - 1 + node.length)
		: plainValue(node);
}

/** An API's answer or an export, such as `{ "total": 2, "posts": [ … ] }`, stands for its one list of titled rows. */
function listIn(node: Node): Node | undefined {
	if (node.type === "array") return node;
	const isTitled = (each: Node): boolean => propertiesOf(each).some(([key]) => /^\s*title\s*$/i.test(key));
	const lists = propertiesOf(node).filter(
		([, value]) => value.type === "array" && value.children?.some(isTitled),
	);
	return lists.length === 1 && !isTitled(node) ? lists[0]?.[1] : undefined;
}

/** Throws for a text that is not JSON. */
export function rowsOfJson(text: string, name: string): Row[] {
	const values = valuesIn(text, name);
	const placeAt = placesIn(text);
	const nodes = values.flatMap((value) => listIn(value)?.children ?? value);
	const isListed = values.length > 1 || nodes[0] !== values[0];
	return nodes.map((node, index): Row => {
		const place = `${name}:${placeAt(node.offset - 1).line}${isListed ? ` (row ${index + 1})` : ""}`;
		const row = { place, isListed, entries: [] };
		if (node.type === "object")
			return { ...row, entries: propertiesOf(node).map(([key, value]) => [key, typedValue(value, text)]) };
		if (node.type === "boolean" || node.type === "number")
			return { ...row, fault: `expected an object of texts, got ${node.value}.` };
		return { ...row, entries: [[node.type === "array" ? "texts" : "title", typedValue(node, text)]] };
	});
}
