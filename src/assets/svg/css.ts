import type { ComponentValue, FunctionNode } from "@csstools/css-parser-algorithms";
import { parseColor } from "../../core/css/color.js";
import { parseValues } from "../../core/css/values.js";
import dependencies from "../../core/dependencies.cjs";

const { isFunctionNode, isSimpleBlockNode } = dependencies.cssParser();

export type Scheme = "light" | "dark";

/** What CSS depends on, and a picture on a card has no page to get from. */
export interface Surroundings {
	scheme: Scheme;
	/** The value of `var(name, fallback)`. */
	variable(name: string, fallback: string | undefined): string;
}

export interface Rule {
	selector: string;
	body: string;
}

/** Also ends a variable that is defined by itself. */
const DEEPEST = 8;

/** A stylesheet's rules, with those for the colour scheme taken out of their `@media`, which sharp skips. */
export function rulesOf(css: string, scheme: Scheme): Rule[] {
	const rules: Rule[] = [];
	let prelude = "";
	for (const node of parseValues(css)) {
		if (!isSimpleBlockNode(node) || node.startToken[1] !== "{") {
			prelude += node.toString();
			continue;
		}
		const rule = { selector: prelude.replace(/\/\*.*?\*\//gs, "").trim(), body: node.value.join("") };
		const wanted = /^@media.*prefers-color-scheme:\s*(\w+)/is.exec(rule.selector)?.[1];
		rules.push(...(wanted === scheme ? rulesOf(rule.body, scheme) : [rule]));
		prelude = "";
	}
	return rules;
}

export const variablesIn = (declarations: string): [name: string, value: string][] =>
	Array.from(declarations.matchAll(/(?<![\w-])(--[\w-]+)\s*:([^;]*)/g), ([, name = "", value = ""]) => [
		name,
		value.replace(/!important/i, "").trim(),
	]);

function plainFunction(node: FunctionNode, around: Surroundings, depth: number): string {
	const name = node.getName().toLowerCase();
	const comma = node.value.findIndex((child) => child.toString() === ",");
	const first = (comma < 0 ? node.value : node.value.slice(0, comma)).join("");
	const rest = comma < 0 ? undefined : node.value.slice(comma + 1).join("");
	if (name === "var") return plainCss(around.variable(first.trim(), rest), around, depth + 1);
	if (name === "light-dark") return plainCss((around.scheme === "dark" && rest) || first, around, depth + 1);

	const call = `${node.getName()}(${plainNodes(node.value, around, depth)})`;
	const color = parseColor(call);
	return color ? dependencies.cssColorParser().serializeRGB(color).toString() : call;
}

const plainNodes = (nodes: ComponentValue[], around: Surroundings, depth: number): string =>
	nodes.map((node) => (isFunctionNode(node) ? plainFunction(node, around, depth) : node.toString())).join("");

/** Declarations, or one value, with variables filled in and every colour as `rgb()`. */
export const plainCss = (css: string, around: Surroundings, depth = 0): string =>
	depth > DEEPEST ? "currentColor" : plainNodes(parseValues(css), around, depth).trim();
