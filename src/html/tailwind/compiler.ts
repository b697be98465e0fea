import { readFileSync } from "node:fs";
import { type Config, compileAst } from "tailwindcss";
import dependencies from "../../core/dependencies.cjs";
import { atRuleOf } from "../css/nodes.js";
import { type CssNode, isDeclaration } from "../css/syntax.js";

// Tailwind is given our parser's tree, and never CSS as text. So a syntax error loses only what it would in a
// browser, and a card's text stays inside its string or value.

type AstNode = Parameters<typeof compileAst>[0][number];

/** An at-rule that passes through Tailwind untouched, to mark a place in the CSS. */
export const MARK = "share-card-mark";

const read = (file: string): string => readFileSync(file, "utf8");
const PREFLIGHT = read(dependencies.tailwindPreflight());

/** All that Tailwind can import. A document's own imports are opened before it sees them. */
const SHEETS = new Map(
	Object.entries({
		index: `@layer theme, base, components, utilities;
			@import "theme" layer(theme); @import "preflight" layer(base); @import "utilities" layer(utilities);`,
		theme: read(dependencies.tailwindTheme()),
		preflight: PREFLIGHT,
		"preflight-with-margins": PREFLIGHT.replace(/\b(margin|padding): 0;/g, ""),
		utilities: "@tailwind utilities;",
	}),
);

function toAst(node: CssNode): AstNode {
	if (isDeclaration(node))
		return { kind: "declaration", property: node.name, value: node.value, important: node.important };
	const { name, params } = atRuleOf(node);
	if (name === MARK) return { kind: "comment", value: node.prelude };
	const nodes = node.body?.map(toAst) ?? [];
	if (!name) return { kind: "rule", selector: node.prelude, nodes };
	// Tailwind refuses an empty definition, and a definition can become empty when its errors are dropped.
	if (node.body && (name === "utility" || name === "custom-variant"))
		nodes.push({ kind: "comment", value: "" });
	// Without `static`, Tailwind drops theme variables that look unused. It never sees `style` attributes or plain sheets.
	return { kind: "at-rule", name: `@${name}`, params: name === "theme" ? `${params} static` : params, nodes };
}

function fromAst(node: AstNode): CssNode | CssNode[] {
	if (node.kind === "comment") return node.value.startsWith(`@${MARK}`) ? { prelude: node.value } : [];
	if (node.kind === "declaration")
		return { name: node.property, value: node.value ?? "", important: node.important };
	const body = node.nodes.flatMap(fromAst);
	if (node.kind === "rule") return { prelude: node.selector, body };
	if (node.kind !== "at-rule") return body;
	const prelude = `${node.name} ${node.params}`.trim();
	return body.length > 0 ? { prelude, body } : { prelude };
}

/**
 * Throws Tailwind's error for CSS that it refuses. A compiler remembers its classes, so each call makes a new one.
 * `config` is plain data: no module is ever loaded.
 */
export async function runTailwind(
	nodes: CssNode[],
	classes: string[],
	config: Config | undefined,
): Promise<CssNode[]> {
	const all = config ? [...nodes, { prelude: '@config "inline"' }] : nodes;
	const compiler = await compileAst(all.map(toAst), {
		// No fallbacks for old browsers.
		polyfills: 0,
		loadStylesheet: async (path) => ({ path, base: "", content: SHEETS.get(path) ?? "" }),
		loadModule: async (path) => ({ path, base: "", module: config ?? {} }),
	});
	return compiler.build(classes).flatMap(fromAst);
}
