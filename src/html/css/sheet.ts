import type { Base } from "../../assets/linked.js";
import { split } from "../../core/css/values.js";
import { show } from "../../core/errors.js";
import { isSupported, matchesMedia, type Viewport } from "./conditions.js";
import { type Keyframe, keyframesIn } from "./keyframes.js";
import { classesIn, readSelector, type Selector } from "./selectors.js";
import {
	type Declaration,
	type Item,
	isDeclaration,
	parseCss,
	type Rule,
	unquoted,
	urlsIn,
} from "./syntax.js";

export interface StyleRule {
	selector: Selector;
	declarations: Declaration[];
	/** Its cascade layer, as "outer.inner". */
	layer: string;
	/** What to warn of in place of applying it, if it matches. */
	undrawn?: string | undefined;
}

export type Descriptors = Record<string, string | undefined>;

/** A stylesheet for one window, with its nesting and conditions worked out. */
export interface Sheet {
	rules: StyleRule[];
	/** In the order in which they are first named. */
	layers: string[];
	imports: { href: string; layer: string }[];
	fontFaces: Descriptors[];
	/** By the name of the custom property. */
	properties: Map<string, Descriptors>;
	keyframes: Map<string, Keyframe[]>;
	classes: Set<string>;
	/** The rules that are not drawn, whatever they match. */
	undrawn: string[];
}

/** A sheet as a page uses it. */
export interface LinkedSheet {
	sheet: Sheet;
	/** Of its text. */
	digest: string;
	base: Base;
	/** The layer that it is imported into. */
	layer: string;
}

interface Scope {
	selector?: string;
	layer: string;
	undrawn?: string;
}

/** At-rules that change nothing in a picture. */
const IDLE = /^(charset|namespace|page|starting-style|view-transition|-(moz|ms|o)-.*|-webkit-keyframes)$/;
/** Nesting can double a selector at each level. */
const MOST_SELECTOR_GROWTH = 200_000;

export const joinLayers = (...names: string[]): string => names.filter(Boolean).join(".");

const descriptorsOf = (body: Item[]): Descriptors =>
	Object.fromEntries(body.filter(isDeclaration).map(({ name, value }) => [name, value]));

function nested(prelude: string, parent: string | undefined): string {
	const nest = (selector: string): string => {
		// Tailwind's classes hold escaped ampersands.
		const replaced = selector.replace(/(?<!\\)&/g, () => (parent ? `:is(${parent})` : ":root"));
		return replaced === selector && parent ? `:is(${parent}) ${selector}` : replaced;
	};
	// `:is()` takes no pseudo-element, so a lone `&` stays as its parent was written.
	return prelude === "&" && parent ? parent : split(prelude, ",").map(nest).join(", ");
}

class SheetReader {
	readonly sheet: Sheet = {
		...{ rules: [], layers: [], imports: [], fontFaces: [], undrawn: [] },
		...{ keyframes: new Map(), properties: new Map(), classes: new Set() },
	};
	readonly #viewport: Viewport;

	constructor(viewport: Viewport) {
		this.#viewport = viewport;
	}

	read(items: Item[], scope: Scope): void {
		let declarations: Declaration[] | undefined;
		for (const item of items) {
			if (isDeclaration(item)) {
				declarations ??= this.#startRule(scope);
				declarations.push(item);
				continue;
			}
			declarations = undefined;
			if (item.prelude.startsWith("@")) this.#atRule(item, scope);
			else if (item.prelude && item.prelude.length * (scope.selector?.length ?? 1) < MOST_SELECTOR_GROWTH)
				this.read(item.body ?? [], { ...scope, selector: nested(item.prelude, scope.selector) });
		}
	}

	#startRule({ selector: list, layer, undrawn }: Scope): Declaration[] {
		const declarations: Declaration[] = [];
		for (const text of list ? split(list, ",") : []) {
			try {
				this.sheet.rules.push({ selector: readSelector(text), declarations, layer, undrawn });
				for (const name of classesIn(text)) this.sheet.classes.add(name);
			} catch {
				if (!/:-\w/.test(text)) this.sheet.undrawn.push(`the selector ${show(text)}`);
			}
		}
		return declarations;
	}

	#atRule({ prelude, body }: Rule, scope: Scope): void {
		const { sheet } = this;
		const name = /^@([\w-]*)/.exec(prelude)?.[1]?.toLowerCase() ?? "";
		const rest = prelude.slice(name.length + 1).trim();
		const items = body ?? [];
		if (name === "media") this.read(matchesMedia(rest, this.#viewport) ? items : [], scope);
		else if (name === "supports") this.read(isSupported(rest) ? items : [], scope);
		else if (name === "container") this.read(items, { ...scope, undrawn: show(prelude) });
		else if (name === "import") this.#import(rest);
		else if (name === "font-face") sheet.fontFaces.push(descriptorsOf(items));
		else if (name === "property") sheet.properties.set(rest, descriptorsOf(items));
		else if (name === "keyframes") sheet.keyframes.set(unquoted(rest), keyframesIn(items));
		else if (name === "layer") {
			const layers = split(rest || `#${sheet.layers.length}`, ",").map((each) =>
				joinLayers(scope.layer, each),
			);
			sheet.layers.push(...layers);
			this.read(items, { ...scope, layer: layers[0] ?? "" });
		} else if (!IDLE.test(name)) sheet.undrawn.push(show(prelude));
	}

	#import(rest: string): void {
		const [address = "", ...conditions] = split(rest, " ");
		const layer = conditions.find((each) => /^layer\b/.test(each))?.replace(/^layer\(?|\)$/g, "");
		const media = conditions.filter((each) => !/^(layer|supports|source)\b/.test(each)).join(" ");
		if (!matchesMedia(media, this.#viewport)) return;
		this.sheet.imports.push({
			href: urlsIn(address)[0] ?? unquoted(address),
			layer: layer === "" ? address : (layer ?? ""),
		});
	}
}

export function readSheet(css: string, viewport: Viewport): Sheet {
	const reader = new SheetReader(viewport);
	reader.read(parseCss(css), { layer: "" });
	return reader.sheet;
}
