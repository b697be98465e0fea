import { allNodes, atRuleOf, bodyOf, isStyleRule, mapNodes } from "../css/nodes.js";
import { type CssNode, isDeclaration, parseCss } from "../css/syntax.js";
import type { FoundSheet } from "../style-context.js";
import { MARK } from "./compiler.js";
import type { InlineConfig } from "./config.js";
import type { TailwindUse } from "./detect.js";
import { appliedClassesOf } from "./recover.js";
import { LINE_HEIGHTS, preflightFor, sizesWithUnits, THEME } from "./version3.js";

// Joins a document's sheets into the one source that Tailwind compiles, as they share a theme.

/** The place of the CSS that belongs to no sheet, which goes before them all. */
export const BEFORE_ALL = -1;

export const VERSION_3_LAYERS = ["base", "components", "utilities"];

/** What follows goes in the cascade where the sheet at `place` is, and its URLs are relative to the sheet at `origin`. */
const mark = (place: number, origin = place): CssNode => ({ prelude: `@${MARK} ${place} ${origin}` });

/** The default theme's values are inlined, so that its variables cannot clash with a template's own. */
const DEFAULT_THEME = parseCss('@import "theme" layer(tailwind-theme) theme(inline);');

export interface SourceOptions extends Pick<TailwindUse, "version" | "placesUtilities"> {
	config: InlineConfig | undefined;
}

/** The theme is imported as `static`, or Tailwind would drop the variables that only plain CSS uses. */
function expandDirective(params: string, { version, config }: SourceOptions): CssNode[] {
	const [part = "", ...options] = params.split(/\s+/);
	if (part === "base") return version === 3 ? preflightFor(config) : [];
	if (!/^(index|theme|preflight|utilities)$/.test(part)) return [];
	return [{ prelude: `@import "${part}" ${options.join(" ")} theme(static)` }];
}

/** Drops what would have Tailwind open files or run code, and spells version 3's syntax as version 4 does. */
function translate(node: CssNode): CssNode | CssNode[] {
	if (isDeclaration(node)) return node;
	const { name, params } = atRuleOf(node);
	if (/^(import|reference|source|plugin|config|charset)$/.test(name) || name === MARK) return [];
	if (name === "screen") return { ...node, prelude: `@variant ${params}` };
	if (name === "variants" || name === "responsive") return { ...node, prelude: "@media all" };
	if (name === "media")
		return {
			...node,
			prelude: node.prelude.replace(/\bscreen\(([\w-]+)\)/g, "(width >= theme(screens.$1))"),
		};
	const applied = appliedClassesOf(node);
	if (applied.at(-1) !== "!important") return node;
	return { prelude: `@apply ${applied.slice(0, -1).join("! ")}!` };
}

/** In version 3, a plain class of the sheets can be applied, and takes variants. Version 4 needs `@utility` for that. */
function classesAsUtilities(nodes: CssNode[], wanted: Set<string>): CssNode[] {
	const rules = nodes
		.flatMap((node) => (atRuleOf(node).name === "layer" ? bodyOf(node) : node))
		.filter(isStyleRule);
	return rules.flatMap(({ prelude, body = [] }) =>
		prelude.split(",").flatMap((selector) => {
			const name = /^\.([a-z][\w-]*)$/.exec(selector.trim())?.[1];
			return name && wanted.has(name) && body.length > 0 ? { prelude: `@utility ${name}`, body } : [];
		}),
	);
}

/** `sheets` has `undefined` in the place of each sheet that is not compiled. */
export function joinSources(
	sheets: (FoundSheet | undefined)[],
	classes: string[],
	options: SourceOptions,
): CssNode[] {
	const { version, placesUtilities } = options;
	const sources = sheets.map((found) => {
		const nodes = mapNodes(found?.sheet.nodes ?? [], translate);
		const isDefinition = (node: CssNode): boolean =>
			/^(theme|utility|custom-variant)$/.test(atRuleOf(node).name);
		return found?.isReference ? nodes.filter(isDefinition) : nodes;
	});

	// Version 3's `@layer` is no cascade layer. It moves its rules to the `@tailwind` directive of the same name.
	const moved = VERSION_3_LAYERS.filter(
		(layer) => version === 3 && sheets.some((found) => found?.sheet.tailwind.has(`tailwind ${layer}`)),
	);
	const isIn = (layers: string[], node: CssNode): boolean =>
		atRuleOf(node).name === "layer" &&
		layers.includes(atRuleOf(node).params) &&
		!bodyOf(node).some((each) => atRuleOf(each).name === "tailwind");
	const rulesOf = (layer: string, place: number): CssNode[] => [
		...sources.flatMap((nodes, origin) => [
			mark(place, origin),
			...nodes.filter((node) => isIn([layer], node)).flatMap(bodyOf),
		]),
		mark(place),
	];
	const filled = new Set<string>();
	const joined = sources.flatMap((nodes, place) => [
		mark(place),
		...mapNodes(
			nodes.filter((node) => !isIn(moved, node)),
			(node) => {
				const { name, params } = atRuleOf(node);
				if (name !== "tailwind") return node;
				const isFirst = moved.includes(params) && !filled.has(params) && filled.add(params);
				return [...expandDirective(params, options), ...(isFirst ? rulesOf(params, place) : [])];
			},
		),
	]);

	const withVariants = classes.filter((name) => name.includes(":"));
	const wanted = [...allNodes(sources.flat()).flatMap(appliedClassesOf), ...withVariants];
	const bareNames = new Set(wanted.map((name) => name.replace(/^.*:|!/g, "")));
	return [
		...DEFAULT_THEME,
		...(version === 4 ? [] : THEME),
		...(version === 3 ? [...LINE_HEIGHTS, ...classesAsUtilities(sources.flat(), bareNames)] : []),
		...(version === "satori" ? sizesWithUnits(classes) : []),
		...(placesUtilities ? [] : [{ prelude: '@import "utilities"' }]),
		...joined,
		mark(BEFORE_ALL),
	];
}
