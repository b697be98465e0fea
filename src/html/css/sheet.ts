import type { Base } from "../../assets/linked.js";
import { split } from "../../core/css/values.js";
import { show } from "../../core/errors.js";
import { isSupported, matchesMedia, type Viewport } from "./conditions.js";
import { type Keyframe, keyframesIn } from "./keyframes.js";
import { atRuleOf } from "./nodes.js";
import { classesIn, readSelector, type Selector } from "./selectors.js";
import { type CssNode, type CssRule, type Declaration, isDeclaration, unquoted, urlsIn } from "./syntax.js";
import { tailwindFeatureOf, tailwindImportOf, usesTailwindFunction } from "./tailwind-syntax.js";
import { approximateSelector } from "./unknown-selectors.js";

/** An at-rule or a selector that cannot be applied. Entries with the same `cause` share one warning. */
export interface Unsupported {
	cause: string;
	warning: string;
}

export interface StyleRule {
	selector: Selector;
	/** The selector, for messages. */
	selectorText: string;
	declarations: Declaration[];
	/** Its cascade layer, as "outer.inner". */
	layer: string;
	/** If this is set, a matching element gets the warning instead of the declarations. */
	unsupported?: Unsupported | undefined;
}

export interface Import {
	href: string;
	layer: string;
	/** Tailwind's `@reference`, which takes only a sheet's theme, utilities and variants. */
	isReference?: boolean;
	/** For one of Tailwind's own sheets, the `@tailwind` directive that stands for it. */
	directive?: string | undefined;
}

export type Descriptors = Record<string, string | undefined>;

/** A parsed stylesheet, with nesting flattened and conditions evaluated for one viewport. */
export interface Sheet {
	nodes: CssNode[];
	rules: StyleRule[];
	/** Cascade layers, in the order in which they are first named. */
	layers: string[];
	/** The layers that are named before the first import. */
	leadingLayers: string[];
	imports: Import[];
	fontFaces: Descriptors[];
	/** `@property` rules, by the name of the custom property. */
	properties: Map<string, Descriptors>;
	keyframes: Map<string, Keyframe[]>;
	classes: Set<string>;
	/** The Tailwind features that the sheet uses, such as "apply" or "tailwind base". If there are any, it needs compiling. */
	tailwind: Set<string>;
}

/** A stylesheet as one document includes it. */
export interface LinkedSheet {
	sheet: Sheet;
	/** The digest of its CSS. */
	digest: string;
	base: Base;
	/** The cascade layer that it is imported into, or "". */
	layer: string;
}

interface Scope {
	selector?: string;
	layer: string;
	unsupported?: Unsupported;
}

/** At-rules whose rules change nothing in a picture. */
const IGNORED_AT_RULES =
	/^(charset|namespace|page|starting-style|view-transition|-(moz|ms|o)-.*|-webkit-keyframes)$/;
/** Nesting can double the length of a selector at each level. Rules past this bound are dropped. */
const MAX_SELECTOR_GROWTH = 200_000;

export const joinLayers = (...names: string[]): string => names.filter(Boolean).join(".");

const descriptorsOf = (body: CssNode[]): Descriptors =>
	Object.fromEntries(body.filter(isDeclaration).map(({ name, value }) => [name, value]));

function flattenSelector(prelude: string, parent: string | undefined): string {
	const nest = (selector: string): string => {
		// Escaped ampersands are skipped: Tailwind's class names contain them.
		const replaced = selector.replace(/(?<!\\)&/g, () => (parent ? `:is(${parent})` : ":root"));
		return replaced === selector && parent ? `:is(${parent}) ${selector}` : replaced;
	};
	// `:is()` cannot hold a pseudo-element, so a lone `&` becomes the parent selector as it was written.
	return prelude === "&" && parent ? parent : split(prelude, ",").map(nest).join(", ");
}

/** A selector as its author would know it: with no escapes, and without the `:is()` that flattening put in. */
const readableSelector = (text: string): string =>
	text
		.replace(/^(?::is\()+(?:[^(),]*\))+/, (parents) => parents.replace(/:is\(|\)/g, ""))
		.replace(/\\(?:3(\d) |(\W))/g, "$1$2");

export function readSheet(nodes: CssNode[], viewport: Viewport): Sheet {
	const sheet: Sheet = {
		nodes,
		rules: [],
		layers: [],
		leadingLayers: [],
		imports: [],
		fontFaces: [],
		tailwind: new Set(),
		keyframes: new Map(),
		properties: new Map(),
		classes: new Set(),
	};

	function read(items: CssNode[], scope: Scope): void {
		let declarations: Declaration[] | undefined;
		for (const item of items) {
			if (isDeclaration(item)) {
				declarations ??= startRule(scope);
				declarations.push(item);
				if (usesTailwindFunction(item.value)) sheet.tailwind.add("function");
				continue;
			}
			declarations = undefined;
			if (item.prelude.startsWith("@")) readAtRule(item, scope);
			else if (item.prelude && item.prelude.length * (scope.selector?.length ?? 1) < MAX_SELECTOR_GROWTH)
				read(item.body ?? [], { ...scope, selector: flattenSelector(item.prelude, scope.selector) });
		}
	}

	function startRule({ selector: list, layer, unsupported }: Scope): Declaration[] {
		const declarations: Declaration[] = [];
		for (const text of list ? split(list, ",") : []) {
			const rule = { selectorText: readableSelector(text), declarations, layer, unsupported };
			try {
				sheet.rules.push({ ...rule, selector: readSelector(text) });
				for (const name of classesIn(text)) sheet.classes.add(name);
			} catch {
				const { selector, cause = "" } = approximateSelector(text) ?? {};
				const warning = `the selector ${show(rule.selectorText)} is not drawn.`;
				if (selector) sheet.rules.push({ ...rule, selector, unsupported: unsupported ?? { cause, warning } });
			}
		}
		return declarations;
	}

	function readAtRule(rule: CssRule, scope: Scope): void {
		const { name, params } = atRuleOf(rule);
		const items = rule.body ?? [];
		const feature = tailwindFeatureOf(name, params);
		if (feature) sheet.tailwind.add(feature);
		if (name === "import" || name === "reference") readImport(params, scope, name === "reference");
		else if (feature || IGNORED_AT_RULES.test(name)) return;
		else if (name === "media") read(matchesMedia(params, viewport) ? items : [], scope);
		else if (name === "supports") read(isSupported(params) ? items : [], scope);
		else if (name === "font-face") sheet.fontFaces.push(descriptorsOf(items));
		else if (name === "property") sheet.properties.set(params, descriptorsOf(items));
		else if (name === "keyframes") sheet.keyframes.set(unquoted(params), keyframesIn(items));
		else if (name === "layer") {
			const layers = split(params || `#${sheet.layers.length}`, ",").map((each) =>
				joinLayers(scope.layer, each),
			);
			sheet.layers.push(...layers);
			read(items, { ...scope, layer: layers[0] ?? "" });
		} else readUnsupported(rule, scope);
	}

	/**
	 * An unsupported at-rule gets a warning only if a style rule inside or around it matches an element. An at-rule that
	 * only defines a name, such as `@position-try`, gets none: the declarations that use the name get their own.
	 */
	function readUnsupported(rule: CssRule, scope: Scope): void {
		const { name, params } = atRuleOf(rule);
		const inside = { ...scope, unsupported: { cause: name, warning: `${show(rule.prelude)} is not drawn.` } };
		const root = name === "scope" && /^\((.+)\)$/s.exec(split(params, " ")[0] ?? "")?.[1];
		if (root) inside.selector = flattenSelector(root, scope.selector);
		if (!rule.body) startRule(inside);
		const fromScopeRoot = (item: CssNode): CssNode =>
			isDeclaration(item) ? item : { ...item, prelude: item.prelude.replace(/:scope\b/g, "&") };
		read(rule.body?.map(fromScopeRoot) ?? [], inside);
	}

	function readImport(params: string, scope: Scope, isReference: boolean): void {
		const [address = "", ...conditions] = split(params, " ");
		const layer = conditions.find((each) => /^layer\b/.test(each))?.replace(/^layer\(?|\)$/g, "");
		const options = conditions.filter((each) => /^(source\(|theme\(|prefix\(|important$)/.test(each));
		const media = conditions.filter((each) => !/^(layer|supports)\b/.test(each) && !options.includes(each));
		if (!matchesMedia(media.join(" "), viewport)) return;
		if (sheet.imports.length === 0) sheet.leadingLayers = [...sheet.layers];
		const href = urlsIn(address)[0] ?? unquoted(address);
		sheet.imports.push({
			href,
			layer: joinLayers(scope.layer, layer === "" ? address : (layer ?? "")),
			isReference,
			directive: tailwindImportOf(
				href,
				options.filter((each) => !each.startsWith("source(")),
			),
		});
	}

	read(nodes, { layer: "" });
	return sheet;
}
