import { pickKeys } from "../../../core/collections.js";
import { memo } from "../../../core/memo.js";
import { clusters } from "../../../text/segment.js";
import { INHERITED, levelOf } from "../boxes.js";
import { box, type EngineStyle, type Node } from "../engine.js";

// Turns an inline element into one inline block for each line that it is on. CSS calls those pieces its fragments.

const FRAGMENT_TAG = "share-card-fragment";
/** The properties that do nothing on an inline element, but would on an inline block. */
const ONLY_FOR_BLOCKS =
	/^((min|max)?(width|height|(inline|block)Size)$|aspectRatio|overflow|transform|translate|rotate|scale|offset|contain|lineClamp|alignContent)/i;
/** An inline block takes up its whole height in the line, unless margins cancel that. */
const LIKE_INLINE = {
	display: "inline-block",
	lineHeight: "normal",
	marginBlock: "-1000px",
	textIndent: "0",
	textWrapMode: "nowrap",
};
/** An invisible character that gives the line the element's own `line-height`. */
const STRUT: Node = { type: "text", text: "\u2060" };

const isSpace = (unit: string): boolean => /^[ \t\n\u200b]/.test(unit);
export const isLetter = (unit: string): boolean => unit !== "" && !isSpace(unit);

/** The children of a node, if they flow in the same lines as the node does. */
export function inlineChildrenOf(node: Node): Node[] | undefined {
	if (node.type !== "container" || !node.children?.length) return undefined;
	const isInline = levelOf((node.style ?? {}) as EngineStyle, false) === "inline";
	return isInline || node.tagName === FRAGMENT_TAG ? node.children : undefined;
}

/** The units of some inline content: its characters, and "" for each picture or box. */
export const unitsIn = (nodes: Node[]): string[] =>
	nodes.flatMap((node) => {
		const children = inlineChildrenOf(node);
		return node.type === "text" ? clusters(node.text) : children ? unitsIn(children) : [""];
	});

/** Copies inline content, with each of its characters changed. */
export const mapCharacters = (nodes: Node[], change: (cluster: string) => string): Node[] =>
	nodes.map((node) => {
		if (node.type === "text") return { ...node, text: clusters(node.text).map(change).join("") };
		const children = inlineChildrenOf(node);
		return children ? ({ ...node, children: mapCharacters(children, change) } as Node) : node;
	});

/** Numbers the piece that each unit belongs to. Line `n` is piece `2n + 1`, and the spaces around it are the even pieces. */
function piecesOf(units: string[], lettersByLine: number[]): number[] {
	const end = units.findLastIndex((unit) => !isSpace(unit)) + 1;
	let [piece, lettersLeft] = [0, 0];
	return units.map((unit, index) => {
		const isLastLine = piece === 2 * lettersByLine.length - 1;
		const endsLine = piece % 2 === 1 && (isLastLine ? index >= end : lettersLeft <= 0);
		if (endsLine) piece++;
		if (piece % 2 === 0 && !isSpace(unit)) lettersLeft = lettersByLine[piece++ / 2] ?? 0;
		if (isLetter(unit)) lettersLeft--;
		return piece;
	});
}

/** Sorts inline content into pieces, in one pass. `nextPiece` gives the piece of each unit in turn. */
function cut(nodes: Node[], nextPiece: () => number): Map<number, Node[]> {
	const pieces = new Map<number, Node[]>();
	const add = (piece: number, node: Node): unknown => memo(pieces, piece, (): Node[] => []).push(node);
	for (const node of nodes) {
		const children = inlineChildrenOf(node);
		if (children) {
			// Spaces between the lines must not repeat an inner element's padding and background.
			for (const [piece, inside] of cut(children, nextPiece))
				for (const each of piece % 2 === 0 ? inside : [{ ...node, children: inside } as Node])
					add(piece, each);
		} else if (node.type === "text") {
			const texts = new Map<number, string>();
			for (const cluster of clusters(node.text)) {
				const piece = nextPiece();
				texts.set(piece, (texts.get(piece) ?? "") + cluster);
			}
			for (const [piece, text] of texts) add(piece, { ...node, text });
		} else add(nextPiece(), node);
	}
	return pieces;
}

/** Whether an element's box is cut in pieces where it wraps, and not drawn whole on each line. */
export const isSliced = (style: EngineStyle): boolean =>
	(style.boxDecorationBreak ?? style.WebkitBoxDecorationBreak) !== "clone";

/** Where an element is broken over lines, it has no margin, border or padding. */
const openAt = (side: "Start" | "End"): EngineStyle => ({
	[`marginInline${side}`]: "0",
	[`paddingInline${side}`]: "0",
	[`borderInline${side}Width`]: "0",
	[`borderStart${side}Radius`]: "0",
	[`borderEnd${side}Radius`]: "0",
});

/** `lettersByLine` has the number of characters, other than spaces, that the element has on each of its lines. */
export function splitIntoFragments(node: Node & { type: "container" }, lettersByLine: number[]): Node {
	const [style, children = []] = [node.style as EngineStyle, node.children];
	const isForLine = (name: string): boolean => INHERITED.test(name) || name === "verticalAlign";
	const own = pickKeys(style, (name) => !isForLine(name) && !ONLY_FOR_BLOCKS.test(name));
	const numbers = piecesOf(unitsIn(children), lettersByLine).values();
	const pieces = cut(children, () => numbers.next().value ?? 0);
	const lines = lettersByLine.flatMap((_letters, line) => {
		const isLast = line === lettersByLine.length - 1;
		const open = isSliced(style) && { ...(line > 0 && openAt("Start")), ...(!isLast && openAt("End")) };
		const fragment = box({ ...own, ...LIKE_INLINE, ...open }, pieces.get(2 * line + 1));
		return [{ ...fragment, tagName: FRAGMENT_TAG }, STRUT, ...(pieces.get(2 * line + 2) ?? [])];
	});
	return { ...node, style: pickKeys(style, isForLine), children: [...(pieces.get(0) ?? []), ...lines] };
}
