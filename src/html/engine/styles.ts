import { LRUCache } from "lru-cache";
import { show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import type { Declared } from "../css/cascade.js";
import { OF_ANIMATION } from "../css/keyframes.js";
import type { Declaration } from "../css/syntax.js";
import { isTooDeep } from "../css/syntax.js";
import type { StyledDocument } from "../document.js";
import { isTextNode, type StyledElement, valueIn } from "../tree.js";
import { type Playing, prepare } from "./animations.js";
import { caveatFor, lacksUnit } from "./caveats.js";
import type { Style } from "./engine.js";
import { fontSizeOf } from "./lengths.js";
import { rewrite, type Surroundings } from "./rewrite.js";
import { accepts, camelCase, isKnown } from "./support.js";

/** An element's style in the engine's terms, and what is done about the rest outside it. */
export interface Computed {
	style: Style;
	fontSize: number;
	color: string;
	isDark: boolean;
	/** For `text-fit: shrink`: the least share of its font size that it may have. */
	leastScale?: number | undefined;
	/** For `display: contents`. */
	hasNoBox: boolean;
	hyphenates: boolean;
	keepsPhrases: boolean;
	animations?: Playing[];
}

/** Properties that change nothing in a picture, and those that are seen to before the engine. */
const NOT_THE_ENGINES = new RegExp(
	`^(-(moz|ms|o)-|(-webkit-)?(${`transition scroll overscroll caret view-transition container counter- contain-intrinsic font-smoothing
	tap-highlight touch- user- text-size-adjust appearance print-color-adjust font-smooth text-rendering will-change cursor
	pointer-events resize accent-color backface-visibility forced-color-adjust content-visibility interpolate-size overflow-anchor
	overflow-scrolling speak background-attachment box-orient`
		.split(/\s+/)
		.join("|")})|(content|color-scheme|font-(family|size|weight))$)`,
);
const HAS_NO_EFFECT = /^(none|auto|normal|initial|unset|inherit|revert|0|horizontal-tb|flat)$/;
const PICTURE_KEY = /(?<=url\()\w+-[\da-f]+/g;
const SHRINKS = /^shrink(?: consistent)?(?: ([\d.]+)%)?$/;
const LEAST_SCALE = 40;

/** `-webkit-line-clamp` counts only in a `-webkit-box`, and is then the same as `line-clamp` in a block. */
function withPlainClamp({ WebkitLineClamp: lineClamp, ...style }: Style): Style {
	return lineClamp && style.display === "-webkit-box" ? { ...style, display: "block", lineClamp } : style;
}

interface Translated {
	style: Style;
	warnings: string[];
}

/** The cards of a template mostly share their elements' declarations. */
const translated = new LRUCache<string, Promise<Translated>>({
	maxSize: 2 ** 22,
	sizeCalculation: (_style, key) => key.length,
});

class StyleResolver {
	readonly computed = new Map<StyledElement, Computed>();
	readonly warnings = new Set<string>();
	readonly #page: StyledDocument;
	#rem = 16;

	constructor(page: StyledDocument) {
		this.#page = page;
	}

	async resolve(element: StyledElement, parent: Computed): Promise<void> {
		const { viewport, root } = this.#page;
		const { declarations } = element;
		const own = (name: string): string | undefined => valueIn(declarations, name)?.toLowerCase();
		const fontSize = this.#fontSize(declarations, parent.fontSize);
		if (element === root) this.#rem = fontSize;
		const scheme = own("color-scheme");
		const isDark = scheme ? /dark/.test(scheme) && (viewport.isDark || !/light/.test(scheme)) : parent.isDark;
		const around = {
			viewport,
			em: fontSize,
			rem: this.#rem,
			color: element === root && isDark ? "#fff" : parent.color,
			isDark,
		};
		const given = rewrite("color", own("color") ?? "inherit", around).declarations[0]?.[1] ?? "";
		if (!/^(inherit|unset|currentcolor)$/.test(given) && (await accepts("color", given)))
			around.color = given;

		const shrinks = SHRINKS.exec(own("text-fit") ?? "");
		const [hyphens, wordBreak] = [own("hyphens"), own("word-break")];
		const isDoneHere = ({ name, value }: Declared): boolean =>
			(name === "text-fit" && shrinks !== null) ||
			value === "auto-phrase" ||
			OF_ANIMATION.test(name) ||
			(name === "display" && value === "contents");
		const computed: Computed = {
			...{ fontSize, isDark, color: around.color },
			style: await this.#styleOf(
				declarations.filter((each) => !isDoneHere(each)),
				around,
				element,
			),
			leastScale: shrinks ? Number(shrinks[1] ?? LEAST_SCALE) / 100 : undefined,
			hasNoBox: own("display") === "contents",
			hyphenates: hyphens ? hyphens === "auto" : parent.hyphenates,
			keepsPhrases: wordBreak ? wordBreak === "auto-phrase" : parent.keepsPhrases,
		};
		if (element.animations?.length) computed.animations = await this.#animationsOf(element, computed, around);
		this.computed.set(element, computed);
		for (const { name, value } of element.marker ?? [])
			if (name !== "color" && name !== "content")
				this.warnings.add(`${show(`::marker { ${name}: ${value} }`)} is not drawn.`);
		for (const child of element.children) if (!isTextNode(child)) await this.resolve(child, computed);
	}

	async #animationsOf(
		element: StyledElement,
		{ style, color, fontSize }: Computed,
		around: Surroundings,
	): Promise<Playing[]> {
		const own = { ...style, color, fontSize: `${fontSize}px`, fontWeight: String(element.text.weight) };
		const translate = async (declarations: Declaration[]): Promise<Style> => {
			const translated = await this.#styleOf(declarations, around, element);
			// An element's own font is seen to before the engine, and so was left out.
			for (const { name, value } of declarations.filter((each) => /^font-(size|weight)$/.test(each.name)))
				if (await accepts(name, value)) translated[camelCase(name)] = value;
			return translated;
		};
		const playing: Playing[] = [];
		for (const animation of element.animations ?? [])
			playing.push(await prepare(animation, own, translate, (warning) => this.warnings.add(warning)));
		return playing;
	}

	#fontSize(declarations: Declared[], em: number): number {
		for (const { value } of declarations.filter(({ name }) => name === "font-size").reverse()) {
			const size = fontSizeOf(value.toLowerCase(), {
				viewport: this.#page.viewport,
				em,
				rem: this.#rem,
				whole: em,
			});
			if (size >= 0) return size;
			this.warnings.add(`${show(`font-size: ${value}`)} is not drawn.`);
		}
		return em;
	}

	async #styleOf(declarations: Declaration[], around: Surroundings, element: StyledElement): Promise<Style> {
		const list = declarations.map(({ name, value }) => `${name}\0${value}`).join("\0");
		const key = JSON.stringify([around, element.tag, element.isSvg, this.#page.dialect]) + list;
		const { style, warnings } = await memo(translated, key, () =>
			this.#translate(declarations, around, element),
		);
		for (const warning of warnings) this.warnings.add(warning);
		return { ...style };
	}

	async #translate(
		declarations: Declaration[],
		around: Surroundings,
		element: StyledElement,
	): Promise<Translated> {
		const style: Style = {};
		const warnings: string[] = [];
		const plain = (name: string): string => name.replace(/^-webkit-/, "");
		for (const declared of declarations) {
			const { name, value } = declared;
			const failure = NOT_THE_ENGINES.test(name)
				? undefined
				: await this.#apply(declared, style, around, element.isSvg);
			const finding = failure ?? caveatFor(name, value, element.tag, element.isSvg);
			if (finding && declarations.findLast((each) => plain(each.name) === plain(name)) === declared)
				warnings.push(
					`${show(`${name}: ${value.replace(PICTURE_KEY, "…").replace(/\s+/g, " ")}`)} ${finding}`,
				);
		}
		return { style: withPlainClamp(style), warnings };
	}

	/** Resolves to what is to be said of the declaration, if anything. */
	async #apply(
		{ name: given, value: written }: Declaration,
		style: Style,
		around: Surroundings,
		isSvg: boolean,
	): Promise<string | undefined> {
		if (isTooDeep(written)) return "is not drawn.";
		if (!isSvg && this.#page.dialect === "browser" && lacksUnit(given, written))
			return "needs a unit, such as px.";
		const name =
			given.startsWith("-webkit-") && !(await isKnown(given)) ? given.slice("-webkit-".length) : given;
		const { declarations, caveat } = rewrite(name, written, around);
		for (const [each, value] of declarations) {
			const isKnownName = await isKnown(each);
			// What is left of addresses once pictures have keys are ids, which only an <svg> knows.
			const isDrawn = /url\((?!whole-|picture-)/i.test(value)
				? isSvg
				: isKnownName && (await accepts(each, value));
			if (!isDrawn) return isKnownName || !HAS_NO_EFFECT.test(value) ? "is not drawn." : undefined;
			if (each === "width" && name === "max-width" && style.width) return undefined;
			// Its place decides against shorthands.
			delete style[camelCase(each)];
			style[camelCase(each)] = value;
		}
		return caveat;
	}
}

/** Puts every element's declarations to the engine, and says which of them it does not draw. */
export async function resolveStyles(
	page: StyledDocument,
): Promise<Pick<StyleResolver, "computed" | "warnings">> {
	const resolver = new StyleResolver(page);
	const flags = { isDark: false, hasNoBox: false, hyphenates: false, keepsPhrases: false };
	await resolver.resolve(page.root, { style: {}, fontSize: 16, color: "#000", ...flags });
	return resolver;
}
