import type { Config } from "tailwindcss";
import { messageOf, show } from "../../core/errors.js";
import { allNodes, atRuleOf, bodyOf, classesInNodes, mapNodes } from "../css/nodes.js";
import { type CssNode, isDeclaration } from "../css/syntax.js";
import { tailwindFeatureOf, usesTailwindFunction } from "../css/tailwind-syntax.js";
import { runTailwind } from "./compiler.js";
import { unknownClassesWarning } from "./warnings.js";

// Tailwind refuses a whole stylesheet for one error, and does not say where it is. This finds what is at fault, and
// leaves out only that.

/** Finding each error takes a binary search, with a compilation at every step. */
const MAX_ERRORS = 12;
const DEFINITIONS = ["import", "theme", "custom-variant", "utility"];

const textOf = (node: CssNode): string =>
	isDeclaration(node) ? `${node.name}: ${node.value}` : node.prelude;

export const appliedClassesOf = (node: CssNode): string[] => {
	const { name, params } = atRuleOf(node);
	return name === "apply" ? params.split(/\s+/).filter(Boolean) : [];
};

/** The nodes that Tailwind may refuse, each after those that it may depend on. */
function suspectsIn(nodes: CssNode[]): CssNode[] {
	const all = allNodes(nodes);
	const isUse = (node: CssNode): boolean => {
		if (isDeclaration(node)) return usesTailwindFunction(node.value);
		const { name, params } = atRuleOf(node);
		return !DEFINITIONS.includes(name) && tailwindFeatureOf(name, params) !== undefined;
	};
	return [
		...DEFINITIONS.flatMap((name) => all.filter((node) => atRuleOf(node).name === name)),
		...all
			.filter((node) => atRuleOf(node).name === "theme")
			.flatMap(bodyOf)
			.filter((node) => !textOf(node).startsWith("--")),
		...all.filter(isUse),
	];
}

function without(nodes: CssNode[], dropped: CssNode[]): CssNode[] {
	const set = new Set(dropped);
	return mapNodes(nodes, (node) => (set.has(node) ? [] : node));
}

class Recovery {
	readonly warnings: string[] = [];
	readonly #config: Config | undefined;

	constructor(config: Config | undefined) {
		this.#config = config;
	}

	errorIn(nodes: CssNode[]): Promise<string | undefined> {
		return runTailwind(nodes, [], this.#config).then(() => undefined, messageOf);
	}

	/** Leaves out one node after another, until Tailwind accepts the rest. */
	async dropErrors(nodes: CssNode[], count = 1): Promise<CssNode[]> {
		let error = await this.errorIn(nodes);
		const suspects = suspectsIn(nodes);
		if (error === undefined || suspects.length === 0) return nodes;
		// The first `accepted` suspects compile together, and the first `refused` do not.
		let [accepted, refused] = [0, suspects.length];
		while (refused - accepted > 1) {
			const middle = (accepted + refused) >> 1;
			const found = await this.errorIn(without(nodes, suspects.slice(middle)));
			if (found === undefined) accepted = middle;
			else [refused, error] = [middle, found];
		}
		const culprit = suspects[accepted] as CssNode;
		const isLast = count === MAX_ERRORS;
		const more = isLast ? `, and after ${MAX_ERRORS} errors so is the rest of Tailwind's syntax` : "";
		this.warnings.push(`${show(textOf(culprit))} is left out${more}. Tailwind says: ${error.split("\n")[0]}`);
		if (isLast) return without(nodes, suspects.slice(accepted));
		const copies = suspects.filter((each) => JSON.stringify(each) === JSON.stringify(culprit));
		// A nested at-rule may be at fault for its place alone, so only declarations are left out wherever they repeat.
		return this.dropErrors(without(nodes, isDeclaration(culprit) ? copies : [culprit]), count + 1);
	}

	/** A missing theme can make hundreds of classes unknown, so all are tried at once, as utilities. */
	async dropUnknownClasses(nodes: CssNode[]): Promise<CssNode[]> {
		const applied = [...new Set(allNodes(nodes).flatMap(appliedClassesOf))];
		if (applied.length === 0) return nodes;
		const probe = mapNodes(nodes, (node) => (atRuleOf(node).name === "apply" ? [] : node));
		const definitions = probe.filter((node) =>
			/^(import|theme|custom-variant|utility|layer)$/.test(atRuleOf(node).name),
		);
		const accepted = await new Recovery(this.#config).dropErrors([
			{ prelude: "@tailwind utilities" },
			...definitions,
		]);
		const [withClasses, alone] = [
			classesInNodes(await runTailwind(accepted, applied, this.#config)),
			classesInNodes(await runTailwind(accepted, [], this.#config)),
		];
		const unknown = new Set(applied.filter((name) => !withClasses.has(name) && !alone.has(name)));
		if (unknown.size > 0) this.warnings.push(unknownClassesWarning([...unknown], "@apply"));
		return mapNodes(nodes, (node) => {
			if (atRuleOf(node).name !== "apply") return node;
			const known = appliedClassesOf(node).filter((name) => !unknown.has(name));
			return known.length > 0 ? { prelude: `@apply ${known.join(" ")}` } : [];
		});
	}
}

/** Compiles all that Tailwind accepts, with a warning for the rest. */
export async function compileLeniently(
	nodes: CssNode[],
	classes: string[],
	config: Config | undefined,
): Promise<{ nodes: CssNode[]; warnings: string[] }> {
	const compiled = await runTailwind(nodes, classes, config).catch(() => undefined);
	if (compiled) return { nodes: compiled, warnings: [] };
	const configError = config && (await new Recovery(config).errorIn([]));
	if (configError) {
		const rest = await compileLeniently(nodes, classes, undefined);
		return {
			...rest,
			warnings: [`tailwind.config is left out. Tailwind says: ${configError}`, ...rest.warnings],
		};
	}
	const recovery = new Recovery(config);
	const accepted = await recovery.dropErrors(await recovery.dropUnknownClasses(nodes));
	return { nodes: await runTailwind(accepted, classes, config), warnings: recovery.warnings };
}
