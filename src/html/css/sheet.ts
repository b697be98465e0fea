import type { Base } from "../../assets/linked.js";
import { split } from "../../core/css/values.js";
import { show } from "../../core/errors.js";
import { isSupported, matchesMedia, type Viewport } from "./conditions.js";
import { type Keyframe, keyframesIn } from "./keyframes.js";
import { classesIn, readSelector, type Selector } from "./selectors.js";
import {
	type CssNode,
	type CssRule,
	type Declaration,
	isDeclaration,
	parseCss,
	unquoted,
	urlsIn,
} from "./syntax.js";

export interface StyleRule {
	selector: Selector;
	/** The selector, for messages. */
	selectorText: string;
	declarations: Declaration[];
	/** Its cascade layer, as "outer.inner". */
	layer: string;
	/** Set if the rule is inside an unsupported at-rule. A match then warns of that at-rule, and applies nothing. */
	unsupported?: string | undefined;
}

export type Descriptors = Record<string, string | undefined>;

/** A parsed stylesheet, with nesting flattened and conditions evaluated for one viewport. */
export interface Sheet {
	rules: StyleRule[];
	/** Cascade layers, in the order in which they are first named. */
	layers: string[];
	imports: { href: string; layer: string }[];
	fontFaces: Descriptors[];
	/** `@property` rules, by the name of the custom property. */
	properties: Map<string, Descriptors>;
	keyframes: Map<string, Keyframe[]>;
	classes: Set<string>;
	/** Unsupported at-rules and selectors, which get a warning whether or not they match. */
	unsupported: string[];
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
	unsupported?: string;
}

/** At-rules that change nothing in a picture. */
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

export function readSheet(css: string, viewport: Viewport): Sheet {
	const sheet: Sheet = {
		rules: [],
		layers: [],
		imports: [],
		fontFaces: [],
		unsupported: [],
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
			try {
				const selectorText = readableSelector(text);
				sheet.rules.push({ selector: readSelector(text), selectorText, declarations, layer, unsupported });
				for (const name of classesIn(text)) sheet.classes.add(name);
			} catch {
				if (!/:-\w/.test(text)) sheet.unsupported.push(`the selector ${show(text)}`);
			}
		}
		return declarations;
	}

	function readAtRule({ prelude, body }: CssRule, scope: Scope): void {
		const name = /^@([\w-]*)/.exec(prelude)?.[1]?.toLowerCase() ?? "";
		const rest = prelude.slice(name.length + 1).trim();
		const items = body ?? [];
		if (name === "media") read(matchesMedia(rest, viewport) ? items : [], scope);
		else if (name === "supports") read(isSupported(rest) ? items : [], scope);
		else if (name === "container") read(items, { ...scope, unsupported: show(prelude) });
		else if (name === "import") readImport(rest);
		else if (name === "font-face") sheet.fontFaces.push(descriptorsOf(items));
		else if (name === "property") sheet.properties.set(rest, descriptorsOf(items));
		else if (name === "keyframes") sheet.keyframes.set(unquoted(rest), keyframesIn(items));
		else if (name === "layer") {
			const layers = split(rest || `#${sheet.layers.length}`, ",").map((each) =>
				joinLayers(scope.layer, each),
			);
			sheet.layers.push(...layers);
			read(items, { ...scope, layer: layers[0] ?? "" });
		} else if (!IGNORED_AT_RULES.test(name)) sheet.unsupported.push(show(prelude));
	}

	function readImport(rest: string): void {
		const [address = "", ...conditions] = split(rest, " ");
		const layer = conditions.find((each) => /^layer\b/.test(each))?.replace(/^layer\(?|\)$/g, "");
		const media = conditions.filter((each) => !/^(layer|supports|source)\b/.test(each)).join(" ");
		if (!matchesMedia(media, viewport)) return;
		sheet.imports.push({
			href: urlsIn(address)[0] ?? unquoted(address),
			layer: layer === "" ? address : (layer ?? ""),
		});
	}

	read(parseCss(css), { layer: "" });
	return sheet;
}
