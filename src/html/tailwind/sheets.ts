import { LRUCache } from "lru-cache";
import type { Config } from "tailwindcss";
import { digest } from "../../core/digest.js";
import { messageOf, optionError, ShareCardError } from "../../core/errors.js";
import { grouped } from "../../core/limits.js";
import { memo } from "../../core/memo.js";
import { IN_CLASS_ORDER } from "../css/cascade.js";
import { allNodes, atRuleOf, classesInNodes } from "../css/nodes.js";
import { type LinkedSheet, readSheet, type Sheet } from "../css/sheet.js";
import { type CssNode, isDeclaration } from "../css/syntax.js";
import type { FoundSheet, StyleContext } from "../style-context.js";
import { MARK } from "./compiler.js";
import { readConfig } from "./config.js";
import type { TailwindUse } from "./detect.js";
import { expansionOf, MAX_EXPANSION } from "./expansion.js";
import { compileLeniently } from "./recover.js";
import { BEFORE_ALL, joinSources, VERSION_3_LAYERS } from "./source.js";
import { resolveThemeValues } from "./theme-values.js";
import { rewriteAsIn3 } from "./version3.js";
import { classWarnings, codeWarning } from "./warnings.js";

/** A stretch of the compiled CSS. `place` and `origin` are indexes of the document's sheets, as source.ts marks them. */
interface Part {
	place: number;
	origin: number;
	nodes: CssNode[];
}

interface Compiled {
	parts: (Part & { sheet: Sheet; digest: string })[];
	classes: Set<string>;
	warnings: string[];
}

const compilations = new LRUCache<string, Promise<Compiled>>({ max: 64 });

const THEME_ADVICE =
	'Write the theme in <style type="text/tailwindcss">, as in @theme { --color-brand: navy }.';

function splitAtMarks(nodes: CssNode[]): Part[] {
	const parts: Part[] = [{ place: BEFORE_ALL, origin: BEFORE_ALL, nodes: [] }];
	for (const node of nodes) {
		const { name, params } = atRuleOf(node);
		const [place = 0, origin = 0] = name === MARK ? params.split(" ").map(Number) : [];
		if (name === MARK) parts.push({ place, origin, nodes: [] });
		else parts.at(-1)?.nodes.push(node);
	}
	return parts.filter((part) => part.nodes.length > 0);
}

async function compile(
	sources: (FoundSheet | undefined)[],
	use: TailwindUse,
	{ label, viewport }: StyleContext,
): Promise<Compiled> {
	const { version, classes, configScript } = use;
	const warnings: string[] = [];
	const config = configScript && version === 3 ? readConfig(configScript) : undefined;
	if (configScript && !config) {
		const why =
			version === 3
				? "is never run, and is not a plain literal"
				: "is read only beside version 3's CDN script";
		warnings.push(`tailwind.config ${why}. ${THEME_ADVICE}`);
	}
	const { corePlugins: _corePlugins, prefix, ...settings } = config ?? {};
	const tailwindConfig = config && (settings as Config);
	if (prefix) warnings.push("tailwind.config's prefix has no effect. Write the classes without it.");

	const code = sources
		.flatMap((each) => allNodes(each?.sheet.nodes ?? []))
		.map(atRuleOf)
		.filter(({ name }) => name === "plugin" || name === "config");
	if (code.length > 0) warnings.push(codeWarning(code));

	const source = joinSources(sources, classes, { ...use, config });
	if (expansionOf(source, classes) > MAX_EXPANSION)
		throw optionError(
			"over-limit",
			label,
			`its Tailwind classes expand to over the limit of ${grouped(MAX_EXPANSION)} declarations. Use fewer variants, or less @apply.`,
		);
	const resolved = await resolveThemeValues(source, tailwindConfig);
	const compiled = await compileLeniently(resolved.nodes, classes, tailwindConfig);
	const nodes = version === 4 ? compiled.nodes : rewriteAsIn3(compiled.nodes, version === "satori");
	const parts = splitAtMarks(nodes).map((part) => ({
		...part,
		sheet: readSheet(part.nodes, viewport),
		digest: digest(JSON.stringify(part.nodes)),
	}));
	return {
		parts,
		classes: classesInNodes(nodes),
		warnings: [...warnings, ...resolved.warnings, ...compiled.warnings],
	};
}

/** Returns a document's sheets with Tailwind's syntax compiled, and its utilities among them. */
export async function compileSheets(
	found: FoundSheet[],
	use: TailwindUse,
	context: StyleContext,
): Promise<LinkedSheet[]> {
	const needsCompiling = ({ sheet }: FoundSheet): boolean =>
		sheet.tailwind.size > 0 ||
		(use.version === 3 && sheet.layers.some((name) => VERSION_3_LAYERS.includes(name)));
	// A plain sheet is left out, as it may hold a card's text and so differ on every card.
	const sources = found.map((each) => (needsCompiling(each) ? each : undefined));
	const key = JSON.stringify([
		context.label,
		context.viewport,
		use,
		sources.map((each) => [each?.digest, each?.isReference]),
	]);
	const { parts, classes, warnings } = await memo(compilations, key, () =>
		compile(sources, use, context).catch((error) => {
			if (error instanceof ShareCardError) throw error;
			throw optionError(
				"invalid-option",
				context.label,
				`Tailwind cannot compile its CSS: ${messageOf(error)}. Link to your compiled stylesheet.`,
			);
		}),
	);
	if (context.warnings)
		for (const warning of [...warnings, ...classWarnings(use, found, classes)]) context.warnings.add(warning);

	const linkedAt = (place: number): LinkedSheet[] =>
		parts
			.filter((part) => part.place === place)
			.map(({ sheet, digest: id, origin, nodes }) => {
				const base = found[origin]?.base ?? context.base;
				const values = (): string =>
					allNodes(nodes)
						.filter(isDeclaration)
						.map(({ value }) => value)
						.join(";");
				context.links.noteStylesheet(values, base);
				return {
					sheet,
					digest: id,
					base,
					layer: found[place]?.layer ?? (context.dialect === "satori" ? IN_CLASS_ORDER : ""),
				};
			});
	return [
		...linkedAt(BEFORE_ALL),
		...found.flatMap((each, place) => (each.isReference ? [] : sources[place] ? linkedAt(place) : each)),
	];
}
