import { classesIn } from "./selectors.js";
import { type CssNode, type CssRule, isDeclaration } from "./syntax.js";

// Walking and rewriting parsed CSS.

/** The name is "" for a node that is not an at-rule. */
export function atRuleOf(node: CssNode): { name: string; params: string } {
	const [, name = "", params = ""] = (!isDeclaration(node) && /^@([\w-]*)(.*)/s.exec(node.prelude)) || [];
	return { name: name.toLowerCase(), params: params.trim() };
}

export const bodyOf = (node: CssNode): CssNode[] => (isDeclaration(node) ? [] : (node.body ?? []));

/** Every node at any depth, in source order. */
export const allNodes = (nodes: CssNode[]): CssNode[] =>
	nodes.flatMap((node) => [node, ...allNodes(bodyOf(node))]);

/** Returns a copy with each node replaced by what `replace` returns for it. It goes on into the nodes that are returned. */
export function mapNodes(nodes: CssNode[], replace: (node: CssNode) => CssNode | CssNode[]): CssNode[] {
	return nodes
		.flatMap(replace)
		.map((node) =>
			isDeclaration(node) || !node.body ? node : { ...node, body: mapNodes(node.body, replace) },
		);
}

export const isStyleRule = (node: CssNode): node is CssRule =>
	!isDeclaration(node) && !node.prelude.startsWith("@");

/** Every class that a selector names, even under a condition that does not hold. */
export function classesInNodes(nodes: CssNode[]): Set<string> {
	const inRule = ({ prelude }: CssRule): string[] => {
		try {
			return classesIn(prelude.replace(/(?<!\\)&/g, ":scope"));
		} catch {
			return [];
		}
	};
	return new Set(allNodes(nodes).filter(isStyleRule).flatMap(inRule));
}
