import { allNodes, atRuleOf, bodyOf } from "../css/nodes.js";
import type { CssNode } from "../css/syntax.js";
import { appliedClassesOf } from "./recover.js";

// Tailwind runs in this process and cannot be interrupted, and a short source can ask it for exponentially much CSS:
// utilities may apply each other twice over, and some variants repeat their rule.

export const MAX_EXPANSION = 200_000;

/** About how many classes and declarations compiling adds to the source. */
export function expansionOf(source: CssNode[], classes: string[]): number {
	const named = (kind: string): [string, CssNode[]][] =>
		source.flatMap((node): [string, CssNode[]][] => {
			const { name, params } = atRuleOf(node);
			return name === kind ? [[params.replace(/-\*$|\s.*/s, ""), bodyOf(node)]] : [];
		});
	const [utilities, variants] = [named("utility"), named("custom-variant")];
	const sizes = new Map<CssNode[], number>();

	function copiesFor(variant: string): number {
		if (variant === "marker" || variant === "selection") return 4;
		const body = variants.findLast(([name]) => name === variant)?.[1];
		return Math.max(1, body ? sizeOf(body) : 1);
	}

	function sizeOfClass(name: string): number {
		const parts = name.replaceAll("!", "").split(":");
		const utility = parts.pop() ?? "";
		const own = utilities.filter(([root]) => utility === root || utility.startsWith(`${root}-`));
		const size = own.reduce((sum, [, body]) => sum + sizeOf(body), 1);
		return parts.reduce((product, variant) => product * copiesFor(variant), size);
	}

	function sizeOf(nodes: CssNode[]): number {
		if (sizes.has(nodes)) return sizes.get(nodes) ?? 0;
		// Tailwind itself refuses a circle.
		sizes.set(nodes, 0);
		let size = 0;
		for (const node of nodes) {
			const { name, params } = atRuleOf(node);
			const copies =
				name === "variant"
					? params.split(",").reduce((sum, each) => sum + sizeOfClass(`${each.trim()}:`), 0)
					: 1;
			size += bodyOf(node).length > 0 ? copies * sizeOf(bodyOf(node)) : 1;
			for (const each of appliedClassesOf(node)) size += sizeOfClass(each);
		}
		sizes.set(nodes, size);
		return size;
	}

	return classes.reduce((sum, name) => sum + sizeOfClass(name), sizeOf(source)) - allNodes(source).length;
}
