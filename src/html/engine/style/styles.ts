import { pause } from "../../../core/pause.js";
import type { DeclaredValue } from "../../css/cascade.js";
import { ANIMATION_PROPERTY } from "../../css/keyframes.js";
import { fontSizeOf } from "../../css/lengths.js";
import { camelCase } from "../../css/property-names.js";
import type { Declaration } from "../../css/syntax.js";
import type { StyledDocument } from "../../document.js";
import { isTextNode, type StyledElement, valueIn } from "../../tree.js";
import { hasAny, isFlexOrGrid, LAYER_PROPERTIES, type Level, levelOf, opacityOf } from "../boxes.js";
import type { EngineStyle } from "../engine.js";
import { accepts } from "../support.js";
import { type PreparedAnimation, prepareAnimation } from "./animations.js";
import { caveatFor, type Subject } from "./caveats.js";
import { type DeclarationContext, type Translated, translate } from "./declarations.js";
import { notDrawn } from "./mends.js";
import { rewrite } from "./rewrite.js";
import { StyleWarnings } from "./warnings.js";

/** An element's style for the engine, and the computed values that are handled outside the engine. */
export interface ComputedStyle {
	style: EngineStyle;
	/** The `color` and `listStyleType` of a list item's marker, where `::marker` sets them. */
	marker?: EngineStyle;
	level: Level;
	/** Whether its children are flex or grid items. */
	hasItems: boolean;
	/** Whether the engine paints one of its ancestors on a separate layer. */
	isInLayer: boolean;
	fontSize: number;
	color: string;
	isDark: boolean;
	/** For `text-fit: shrink`: the smallest factor that its font size may be scaled by. */
	minScale?: number | undefined;
	isDisplayContents: boolean;
	hyphenates: boolean;
	keepsPhrases: boolean;
	animations?: PreparedAnimation[];
}

const INITIAL: ComputedStyle = {
	style: {},
	level: "block",
	hasItems: false,
	isInLayer: false,
	fontSize: 16,
	color: "#000",
	isDark: false,
	isDisplayContents: false,
	hyphenates: false,
	keepsPhrases: false,
};

const SHRINKS = /^shrink(?: consistent)?(?: ([\d.]+)%)?$/;
const DEFAULT_MIN_PERCENT = 40;

const isHandledOutsideEngine = ({ name, value }: Declaration): boolean =>
	(name === "text-fit" && SHRINKS.test(value.toLowerCase())) ||
	value === "auto-phrase" ||
	ANIMATION_PROPERTY.test(name) ||
	(name === "display" && value === "contents");

const unprefixed = (name: string): string => name.replace(/^-webkit-/, "");

class StyleResolver {
	readonly computed = new Map<StyledElement, ComputedStyle>();
	readonly warnings = new StyleWarnings();
	readonly #document: StyledDocument;
	#rem = 16;

	constructor(document: StyledDocument) {
		this.#document = document;
	}

	async resolve(element: StyledElement, parent: ComputedStyle): Promise<void> {
		await pause(this.#document.signal);
		const own = (name: string): string | undefined => valueIn(element.declarations, name)?.toLowerCase();
		const context = await this.#contextOf(element, parent);
		const declarations = element.declarations.filter((each) => !isHandledOutsideEngine(each));
		const translated = await translate(declarations, context);
		const style = { ...translated.style };
		const shrinks = SHRINKS.exec(own("text-fit") ?? "");
		const [hyphens, wordBreak] = [own("hyphens"), own("word-break")];
		const isDisplayContents = own("display") === "contents";
		const computed: ComputedStyle = {
			style,
			level: parent.hasItems ? "block" : levelOf(style, element.tag === "img" || element.isSvg),
			hasItems: isDisplayContents ? parent.hasItems : isFlexOrGrid(style),
			isInLayer: parent.isInLayer || opacityOf(parent.style) < 1 || hasAny(parent.style, LAYER_PROPERTIES),
			fontSize: context.em,
			color: context.color,
			isDark: context.isDark,
			minScale: shrinks ? Number(shrinks[1] ?? DEFAULT_MIN_PERCENT) / 100 : undefined,
			isDisplayContents,
			hyphenates: hyphens ? hyphens === "auto" : parent.hyphenates,
			keepsPhrases: wordBreak ? wordBreak === "auto-phrase" : parent.keepsPhrases,
		};
		this.computed.set(element, computed);
		this.#warnOf(declarations, translated, element);
		if (element.animations?.length) computed.animations = await this.#animationsOf(element, context);
		if (element.marker && style.display === "list-item")
			computed.marker = await this.#markerOf(element.marker, element, context);
		for (const child of element.children) if (!isTextNode(child)) await this.resolve(child, computed);
	}

	async #contextOf(element: StyledElement, parent: ComputedStyle): Promise<DeclarationContext> {
		const { viewport, root, dialect } = this.#document;
		const { declarations, isSvg } = element;
		const em = this.#fontSizeOf(element, parent.fontSize);
		if (element === root) this.#rem = em;
		const scheme = valueIn(declarations, "color-scheme")?.toLowerCase();
		const isDark = scheme ? /dark/.test(scheme) && (viewport.isDark || !/light/.test(scheme)) : parent.isDark;
		const color = element === root && isDark ? "#fff" : parent.color;
		const allowsBareNumbers = isSvg || dialect === "satori";
		const context = { viewport, em, rem: this.#rem, color, isDark, isSvg, allowsBareNumbers };
		const written = valueIn(declarations, "color")?.toLowerCase() ?? "inherit";
		const given = rewrite("color", written, context).declarations[0]?.[1] ?? "";
		const isOwn = !/^(inherit|unset|currentcolor)$/.test(given) && (await accepts("color", given));
		return isOwn ? { ...context, color: given } : context;
	}

	#fontSizeOf(element: StyledElement, em: number): number {
		const context = { viewport: this.#document.viewport, em, rem: this.#rem, percentBase: em };
		for (const declared of element.declarations.filter(({ name }) => name === "font-size").reverse()) {
			const size = fontSizeOf(declared.value.toLowerCase(), context);
			if (size >= 0 && Number.isFinite(size)) return size;
			this.warnings.add(declared, element, notDrawn(declared.name, declared.value, true));
		}
		return em;
	}

	/** A declaration that a later one overrides gets no warning, as it is often a fallback. */
	#warnOf(declarations: Declaration[], { problems }: Translated, element: StyledElement): void {
		const subject: Subject = { ...(this.computed.get(element) as ComputedStyle), ...element };
		for (const [index, declared] of declarations.entries()) {
			const { name, value } = declared;
			const problem = problems.get(index) ?? caveatFor(name, value, subject);
			if (problem && declarations.findLast((each) => unprefixed(each.name) === unprefixed(name)) === declared)
				this.warnings.add(declared, element, problem);
		}
	}

	async #styleOf(
		declarations: Declaration[],
		element: StyledElement,
		context: DeclarationContext,
	): Promise<EngineStyle> {
		const translated = await translate(declarations, context);
		this.#warnOf(declarations, translated, element);
		return { ...translated.style };
	}

	#markerOf(
		marker: DeclaredValue[],
		element: StyledElement,
		context: DeclarationContext,
	): Promise<EngineStyle> {
		const drawn = marker.flatMap((declared) => {
			const { name, value } = declared;
			if (name === "color") return declared;
			if (name === "content" && /^("[^"]*"|'[^']*'|none)$/.test(value))
				return { ...declared, name: "list-style-type" };
			this.warnings.add(declared, element, notDrawn("list-style", value, true));
			return [];
		});
		return this.#styleOf(drawn, element, context);
	}

	async #animationsOf(element: StyledElement, context: DeclarationContext): Promise<PreparedAnimation[]> {
		const { style, color, fontSize } = this.computed.get(element) as ComputedStyle;
		const own = { ...style, color, fontSize: `${fontSize}px`, fontWeight: String(element.text.weight) };
		const prepared: PreparedAnimation[] = [];
		for (const animation of element.animations ?? []) {
			const selector = `@keyframes ${animation.name}`;
			const styleOf = async (declarations: Declaration[]): Promise<EngineStyle> => {
				const inRule = declarations.map((each) => ({ ...each, selector }));
				const frame = await this.#styleOf(inRule, element, context);
				// `translate` skips font size and weight, but keyframes can change them.
				for (const { name, value } of declarations.filter((each) => /^font-(size|weight)$/.test(each.name)))
					if (await accepts(name, value)) frame[camelCase(name)] = value;
				return frame;
			};
			prepared.push(
				await prepareAnimation(animation, own, styleOf, (warning) => this.warnings.note(warning)),
			);
		}
		return prepared;
	}
}

/** Computes every element's style for the engine, with a warning for each declaration that it cannot draw. */
export async function resolveStyles(
	document: StyledDocument,
): Promise<Pick<StyleResolver, "computed" | "warnings">> {
	const resolver = new StyleResolver(document);
	await resolver.resolve(document.root, INITIAL);
	return resolver;
}
