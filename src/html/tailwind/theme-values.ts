import type { Config } from "tailwindcss";
import { allNodes, atRuleOf, bodyOf, mapNodes } from "../css/nodes.js";
import { type CssNode, isDeclaration } from "../css/syntax.js";
import { compileLeniently } from "./recover.js";

/** Also finds a call inside quotes, so that nothing depends on Tailwind reading quotes as we do. */
export const THEME_CALL = /theme\(|--spacing\(|--alpha\(/;

/**
 * Tailwind loops forever if a theme's value refers to itself, as `--a: theme(--a)` does, and a card's text can be such a
 * value. So the values that call Tailwind's functions are resolved first, against a theme without those values.
 */
export async function resolveThemeValues(
	source: CssNode[],
	config: Config | undefined,
): Promise<{ nodes: CssNode[]; warnings: string[] }> {
	const themes = allNodes(source).filter((node) => atRuleOf(node).name === "theme");
	const calls = allNodes(themes.flatMap(bodyOf)).filter(
		(node) => isDeclaration(node) && THEME_CALL.test(node.value),
	);
	if (calls.length === 0) return { nodes: source, warnings: [] };

	const selectors = new Map(calls.map((node, index) => [node, `#value-${index}`]));
	const definitions = allNodes(source).filter((node) => /^(import|theme)$/.test(atRuleOf(node).name));
	const probe = [
		...mapNodes(definitions, (node) => (selectors.has(node) ? [] : node)),
		...Array.from(selectors, ([node, prelude]) => ({ prelude, body: [node] })),
	];
	const { nodes, warnings } = await compileLeniently(probe, [], config);
	const resolved = new Map(nodes.map((node) => [isDeclaration(node) ? "" : node.prelude, bodyOf(node)]));
	return {
		nodes: mapNodes(source, (node) =>
			selectors.has(node) ? (resolved.get(selectors.get(node) ?? "") ?? []) : node,
		),
		warnings,
	};
}
