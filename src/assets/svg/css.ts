import type { ComponentValue, FunctionNode } from "@csstools/css-parser-algorithms";
import { parseColor } from "../../core/css/color.js";
import { parseValues } from "../../core/css/values.js";
import dependencies from "../../core/dependencies.cjs";

const { isFunctionNode, isSimpleBlockNode } = dependencies.csstools().parser;

type Scheme = "light" | "dark";

/** What the CSS of an SVG would get from the web page around it, which a card does not have. */
export interface SvgCssContext {
	scheme: Scheme;
	/** The value of `var(name, fallback)`. */
	variable(name: string, fallback: string | undefined): string;
}

export interface SvgRule {
	selector: string;
	body: string;
}

/** How deeply variables may refer to one another. This also stops a variable that refers to itself. */
const MAX_VARIABLE_DEPTH = 8;

/** A stylesheet's rules. Those for `scheme` are moved out of their `@media` block, as sharp skips such blocks. */
export function rulesOf(css: string, scheme: Scheme): SvgRule[] {
	const rules: SvgRule[] = [];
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

function resolveFunction(node: FunctionNode, context: SvgCssContext, depth: number): string {
	const name = node.getName().toLowerCase();
	const comma = node.value.findIndex((child) => child.toString() === ",");
	const first = (comma < 0 ? node.value : node.value.slice(0, comma)).join("");
	const rest = comma < 0 ? undefined : node.value.slice(comma + 1).join("");
	if (name === "var") return resolveCss(context.variable(first.trim(), rest), context, depth + 1);
	if (name === "light-dark")
		return resolveCss((context.scheme === "dark" && rest) || first, context, depth + 1);

	const call = `${node.getName()}(${resolveNodes(node.value, context, depth)})`;
	const color = parseColor(call);
	return color ? dependencies.csstools().colors.serializeRGB(color).toString() : call;
}

const resolveNodes = (nodes: ComponentValue[], context: SvgCssContext, depth: number): string =>
	nodes
		.map((node) => (isFunctionNode(node) ? resolveFunction(node, context, depth) : node.toString()))
		.join("");

/** Resolves `var()` and `light-dark()` in declarations or in one value, and rewrites colour functions as `rgb()`. */
export const resolveCss = (css: string, context: SvgCssContext, depth = 0): string =>
	depth > MAX_VARIABLE_DEPTH ? "currentColor" : resolveNodes(parseValues(css), context, depth).trim();
