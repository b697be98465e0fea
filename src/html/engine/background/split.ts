import type { ContainerNode } from "@takumi-rs/core";
import { pickKeys } from "../../../core/collections.js";
import { INHERITED } from "../boxes.js";
import type { EngineStyle, Node } from "../engine.js";

/** A document, taken apart into what the engine paints first and the rest. */
export interface SplitDocument {
	/** The wrapper boxes with their backgrounds, but without the content inside them. */
	background: Node;
	/** The background tree and the whole document, each with one full-window picture instead of those backgrounds. */
	withPicture(src: string): { background: Node; whole: Node };
}

/** Properties that do not make the engine paint a box on its own layer, transform it, or cut it along a curve. */
const PLAIN_PROPERTIES =
	/^(background|border(?!.*Radius)|display|position|boxSizing|(min|max)?(width|height)|margin|padding|inset|top|right|bottom|left|flex|grid|(row|column)?gap|align|justify|place|overflow)/i;

const isBackground = (name: string): boolean => name.startsWith("background");
const styleOf = (node: Node): EngineStyle => (node.style ?? {}) as EngineStyle;
const childrenOf = (node: Node): Node[] => (node.type === "container" && node.children) || [];
const backgroundOf = (node: Node): string => Object.values(pickKeys(styleOf(node), isBackground)).join();

function isPlainBox(node: Node): node is ContainerNode {
	const style = styleOf(node);
	return (
		node.type === "container" &&
		/^(block|flex|grid)$/.test(style.display ?? "") &&
		!/\btext\b/.test(backgroundOf(node)) &&
		Object.keys(style).every((name) => PLAIN_PROPERTIES.test(name) || INHERITED.test(name))
	);
}

/** The plain boxes around all content, from the outside in. */
function wrappersFrom(node: Node): ContainerNode[] {
	if (!isPlainBox(node)) return [];
	const [only, another] = childrenOf(node).filter(
		(child) => child.type !== "text" || /[^ \t\n]/.test(child.text),
	);
	return [node, ...(only && !another ? wrappersFrom(only) : [])];
}

/** Whether a box can be painted under an outer background, inherit it, or blend with that background alone. */
function dependsOnOuterBackground(node: Node): boolean {
	const { zIndex = "0", mixBlendMode = "normal", all } = styleOf(node);
	return (
		!/^(\d+|auto)$/.test(zIndex) ||
		mixBlendMode !== "normal" ||
		/inherit/i.test(`${all} ${backgroundOf(node)}`) ||
		childrenOf(node).some(dependsOnOuterBackground)
	);
}

/** The function of each layer of a box's background, such as `url` or `radial-gradient`. */
const layersOf = (node: Node): string[] => backgroundOf(node).match(/[\w-]*(gradient|url)(?=\()/g) ?? [];

/** The engine paints colours and one linear gradient as fast as it copies a picture. */
const isSlowToPaint = (layers: string[]): boolean =>
	layers.length > 1 || layers.some((name) => name !== "linear-gradient");

/** Returns `undefined` if the background is quick to paint, or if a picture of it could change a pixel of the rest. */
export function splitBackground(root: Node): SplitDocument | undefined {
	const wrappers = wrappersFrom(root);
	const innermost = wrappers.findLast((node) => layersOf(node).length > 0);
	if (!innermost || !isSlowToPaint(wrappers.flatMap(layersOf)) || dependsOnOuterBackground(root))
		return undefined;
	const copy = (node: Node, content: Node[], restyle: (node: Node) => EngineStyle): Node => {
		if (node.type !== "container") return node;
		const children =
			node === innermost ? content : childrenOf(node).map((child) => copy(child, content, restyle));
		return { ...node, style: restyle(node), children };
	};
	return {
		background: copy(root, [], styleOf),
		withPicture(src) {
			const restyle = (node: Node): EngineStyle => ({
				...pickKeys(styleOf(node), (name) => !isBackground(name)),
				...(node === root && { background: `url(${src}) 0 0 / 100% 100% no-repeat` }),
			});
			return { background: copy(root, [], restyle), whole: copy(root, childrenOf(innermost), restyle) };
		},
	};
}
