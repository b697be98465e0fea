import { pickKeys } from "../../core/collections.js";
import type { StyledDocument } from "../document.js";
import { TEXT_WRAPPER } from "../dom.js";
import { isTextNode, type StyledElement } from "../tree.js";
import { INHERITED, isFlexOrGrid } from "./boxes.js";
import { box, type EngineStyle, type Node } from "./engine.js";
import type { EngineFonts } from "./fonts.js";
import { svgMarkup } from "./inline-svg.js";
import { type SatoriText, satoriTextItem } from "./satori/text-items.js";
import type { ComputedStyle } from "./style/styles.js";

/** Changes an element's node, for measuring. Return `undefined` to omit the node. */
export type NodeTransform = (node: Node, element: StyledElement) => Node | undefined;

export interface NodeOptions {
	/** Factors for the font sizes of these elements and their descendants. */
	scales: Map<StyledElement, number>;
	transform?: NodeTransform;
	/** What these elements' CSS animations set, at the time that is drawn. */
	animated: Map<StyledElement, EngineStyle>;
	/** The device pixels in a CSS pixel, when the nodes are for drawing. */
	pixelRatio?: number;
}

/** The attributes that the engine's lists and tables read. */
const ENGINE_ATTRIBUTES = ["colspan", "rowspan", "span", "start", "value"];

/** Converts a document to the engine's nodes. */
export class NodeBuilder {
	readonly #document: StyledDocument;
	readonly #computed: Map<StyledElement, ComputedStyle>;
	readonly #fonts: EngineFonts;
	readonly #satoriTexts: Map<StyledElement, SatoriText> | undefined;

	constructor(
		document: StyledDocument,
		computed: Map<StyledElement, ComputedStyle>,
		fonts: EngineFonts,
		satoriTexts?: Map<StyledElement, SatoriText>,
	) {
		this.#document = document;
		this.#computed = computed;
		this.#fonts = fonts;
		this.#satoriTexts = satoriTexts;
	}

	/** Returns the node for the viewport. As in a browser, the viewport takes the background of `<html>`, or else of `<body>`. */
	build(options: NodeOptions): Node {
		const { root, viewport } = this.#document;
		const { isDark, color, fontSize } = this.#computedOf(root);
		const [html = box({})] = this.#nodes(root, 1, options);
		const children = (html.type === "container" && html.children) || [];
		const bodies = children.filter(({ tagName }) => tagName === "body");
		const outer = [html, ...bodies].flatMap(({ style }) => (style ? [style as EngineStyle] : []));
		const isBackground = (name: string): boolean => name.startsWith("background");
		const hasPaint = (style: EngineStyle): boolean =>
			Object.entries(style).some(
				([name, value]) => /^background(Color|Image)?$/.test(name) && !/^(none|transparent)$/.test(value),
			);
		const painted = outer.find(hasPaint) ?? {};
		const background = pickKeys(painted, isBackground);
		for (const name of Object.keys(background)) delete painted[name];
		for (const style of outer) for (const name of ["overflow", "overflowX", "overflowY"]) delete style[name];
		const window = {
			display: "block",
			position: "relative",
			width: `${viewport.width}px`,
			height: `${viewport.height}px`,
			fontSize: `${fontSize}px`,
		};
		const canvas = box({ ...window, color, ...background }, [html]);
		return isDark ? box({ ...window, backgroundColor: "#121212" }, [canvas]) : canvas;
	}

	#computedOf(element: StyledElement): ComputedStyle {
		return this.#computed.get(element) as ComputedStyle;
	}

	#styleOf(element: StyledElement, scale: number, family: string): EngineStyle {
		const { style: own, fontSize, keepsPhrases } = this.#computedOf(element);
		const style: EngineStyle = {
			...own,
			fontFamily: family,
			fontSize: `${fontSize * scale}px`,
			fontWeight: String(element.face?.variations.wght ?? element.text.weight),
		};
		if (keepsPhrases) style.wordBreak = "keep-all";
		// The engine would draw an empty table or list item in the place of the picture.
		if ((element.tag === "img" || element.isSvg) && /table$|list-item/.test(style.display ?? ""))
			style.display = style.display === "inline-table" ? "inline-block" : "block";
		// An SVG picture has no intrinsic minimum size, so the engine would squeeze it in a flex row.
		const isVector = this.#document.pictures.get(element.attributes.src ?? "")?.picture.format === "svg";
		if (isVector && !style.flex && !style.minWidth) style.flexShrink ??= "0";
		return style;
	}

	/** Animated properties go last, so that they override any shorthand. */
	#animated(style: EngineStyle, element: StyledElement, { animated }: NodeOptions): EngineStyle {
		const now = animated.get(element);
		return now ? { ...pickKeys(style, (name) => !(name in now)), ...now } : style;
	}

	#nodes(element: StyledElement, outerScale: number, options: NodeOptions): Node[] {
		const { tag, attributes, children, text } = element;
		const scale = outerScale * (options.scales.get(element) ?? 1);
		if (tag === "br") return [{ type: "text", text: "\n", style: { whiteSpace: "pre" } }];
		if (tag === "wbr") return [{ type: "text", text: "\u200b" }];
		if (tag === "img" && (!attributes.src || this.#computedOf(element).isDisplayContents)) return [];

		const { family, nodesOf } = this.#fonts.forTexts(element);
		const style = this.#animated(this.#styleOf(element, scale, family), element, options);
		let node: Node;
		if (tag === "img") node = { type: "image", src: attributes.src ?? "", style };
		else if (element.isSvg) {
			const styleOf = (each: StyledElement): EngineStyle =>
				each === element ? this.#svgStyle(each) : this.#animated(this.#svgStyle(each), each, options);
			node = { type: "image", src: svgMarkup(element, styleOf, options.pixelRatio), style };
		} else {
			const inside = children.flatMap((child) =>
				isTextNode(child) ? nodesOf(child) : this.#nodes(child, scale, options),
			);
			if (this.#computedOf(element).isDisplayContents) {
				const inherited = pickKeys(style, (name) => INHERITED.test(name));
				return inside.map((each) => ({ ...each, style: { ...inherited, ...each.style } }));
			}
			const passed = pickKeys(attributes, (name) => ENGINE_ATTRIBUTES.includes(name));
			const items = isFlexOrGrid(style)
				? this.#asItems(inside, element, style, options)
				: this.#withMarker(inside, element, style);
			node = {
				type: "container",
				tagName: tag,
				attributes: passed,
				...(text.lang && { lang: text.lang }),
				style,
				children: items,
			};
		}
		const transformed = options.transform ? options.transform(node, element) : node;
		return transformed ? [transformed] : [];
	}

	#svgStyle(element: StyledElement): EngineStyle {
		const { family } = this.#fonts.forTexts(element);
		const { style, color, fontSize } = this.#computedOf(element);
		const font = /^(text|tspan|textPath|a)$/.test(element.tag)
			? { fontFamily: family, fontSize: `${fontSize}px`, fontWeight: String(element.text.weight) }
			: undefined;
		return { ...style, ...font, ...(element.tag === "svg" && { color }) };
	}

	/** In a flex or grid container, each stretch of text between elements becomes one anonymous item. */
	#asItems(nodes: Node[], element: StyledElement, style: EngineStyle, options: NodeOptions): Node[] {
		const satoriText = this.#satoriTexts?.get(element);
		const itemOf = (text: Node[]): Node => {
			if (!satoriText) return box({ display: "block" }, text);
			const item = satoriTextItem(text, style, satoriText);
			// The item has the element's line clamp, which measuring must be able to lift.
			return (satoriText.lineClamp && options.transform?.(item, element)) || item;
		};
		const items: (Node | Node[])[] = [];
		for (const node of nodes) {
			const last = items.at(-1);
			// A container without a tag is not an element, but a run of text in another font.
			const isText = !node.tagName || (satoriText && node.tagName === TEXT_WRAPPER);
			if (node.type === "image" || !isText) items.push(node);
			else if (Array.isArray(last)) last.push(node);
			else items.push([node]);
		}
		const isBlank = (node: Node): boolean => node.type === "text" && !/[^ \t\n]/.test(node.text);
		return items.flatMap((item) => (Array.isArray(item) ? (item.every(isBlank) ? [] : itemOf(item)) : item));
	}

	/** The engine draws a marker in its item's colour. So the item gets the marker's colour, and an inner box the text's. */
	#withMarker(nodes: Node[], element: StyledElement, style: EngineStyle): Node[] {
		const { marker, color } = this.#computedOf(element);
		Object.assign(style, marker);
		return marker?.color ? [box({ display: "block", color }, nodes)] : nodes;
	}
}
