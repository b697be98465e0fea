import type { Face } from "../../assets/fonts/font-file.js";
import type { StyledDocument } from "../document.js";
import { isTextNode, type StyledElement, valueIn } from "../tree.js";
import { styleAt } from "./animations.js";
import { box, type Node, type Style } from "./engine.js";
import type { EngineFonts } from "./fonts.js";
import { svgMarkup } from "./inline-svg.js";
import type { Computed } from "./styles.js";

/** Changes the node that an element has become, for measuring. Nothing leaves it out. */
export type Adapt = (node: Node, element: StyledElement) => Node | undefined;

export interface Tuning {
	/** The share of its font size that an element, with all in it, is drawn at. */
	scales: Map<StyledElement, number>;
	adapt?: Adapt;
	/** Of its CSS animations, in ms. Without it, they have ended. */
	time?: number | undefined;
}

/** What an element with no box of its own still hands down. */
const INHERITED =
	/^(color|font|text(Align|Indent|Shadow|Transform|Wrap)|lineHeight|letterSpacing|wordSpacing|whiteSpace|direction|visibility|listStyle)/;
const SETTLED_MS = 600_000;
/** The attributes that the engine's lists and tables read. */
const COUNTED = ["colspan", "rowspan", "span", "start", "value"];

const pick = (style: Style, wanted: (name: string) => boolean): Style =>
	Object.fromEntries(Object.entries(style).filter(([name]) => wanted(name)));

export const laysOutItems = (style: Style): boolean => /flex|grid/.test(style.display ?? "");

/** Turns a page into the engine's nodes. */
export class NodeBuilder {
	readonly #page: StyledDocument;
	readonly #computed: Map<StyledElement, Computed>;
	readonly #fonts: EngineFonts;

	constructor(page: StyledDocument, computed: Map<StyledElement, Computed>, fonts: EngineFonts) {
		this.#page = page;
		this.#computed = computed;
		this.#fonts = fonts;
	}

	/** The window, which takes the background of `<html>`, or else of `<body>`. */
	build(tuning: Tuning): Node {
		const { root, viewport } = this.#page;
		const { isDark, color, fontSize } = this.#of(root);
		const [html = box({})] = this.#nodes(root, 1, tuning);
		const outer = [
			html,
			...(html.type === "container" ? (html.children ?? []) : []).filter(({ tagName }) => tagName === "body"),
		].flatMap(({ style }) => (style ? [style as Style] : []));
		const isBackground = (name: string): boolean => name.startsWith("background");
		const hasPaint = (style: Style): boolean =>
			Object.entries(style).some(
				([name, value]) => /^background(Color|Image)?$/.test(name) && !/^(none|transparent)$/.test(value),
			);
		const painted = outer.find(hasPaint) ?? {};
		const background = pick(painted, isBackground);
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

	#of(element: StyledElement): Computed {
		return this.#computed.get(element) as Computed;
	}

	#styleOf(element: StyledElement, scale: number, family: string): Style {
		const { style: own, fontSize, keepsPhrases } = this.#of(element);
		const style: Style = {
			...own,
			fontFamily: family,
			fontSize: `${fontSize * scale}px`,
			fontWeight: String(element.face?.variations.wght ?? element.text.weight),
		};
		if (keepsPhrases) style.wordBreak = "keep-all";
		// A vector picture has no size of its own to stop at, so the engine would squeeze it in a flex row.
		const isVector = this.#page.pictures.get(element.attributes.src ?? "")?.picture.format === "svg";
		if (isVector && !style.flex && !style.minWidth) style.flexShrink ??= "0";
		return style;
	}

	/** What is animated goes last, to win over a shorthand. */
	#animated(style: Style, element: StyledElement, { time = SETTLED_MS }: Tuning): Style {
		const { animations } = this.#of(element);
		const now = animations && styleAt(animations, time);
		return now ? { ...pick(style, (name) => !(name in now)), ...now } : style;
	}

	#nodes(element: StyledElement, outerScale: number, tuning: Tuning): Node[] {
		const { tag, attributes, children, text } = element;
		const scale = outerScale * (tuning.scales.get(element) ?? 1);
		if (tag === "br") return [{ type: "text", text: "\n", style: { whiteSpace: "pre" } }];
		if (tag === "wbr") return [{ type: "text", text: "\u200b" }];
		if (tag === "img" && !attributes.src) return [];

		const { family, nodesOf } = this.#fonts.forTexts(element.face as Face, children.filter(isTextNode));
		const style = this.#animated(this.#styleOf(element, scale, family), element, tuning);
		let node: Node;
		if (tag === "img") node = { type: "image", src: attributes.src ?? "", style };
		else if (element.isSvg)
			node = {
				type: "image",
				src: svgMarkup(element, (each) =>
					each === element ? this.#svgStyle(each) : this.#animated(this.#svgStyle(each), each, tuning),
				),
				style,
			};
		else {
			const inside = children.flatMap((child) =>
				isTextNode(child) ? nodesOf(child) : this.#nodes(child, scale, tuning),
			);
			if (this.#of(element).hasNoBox) {
				const handed = pick(style, (name) => INHERITED.test(name));
				return inside.map((each) => ({ ...each, style: { ...handed, ...each.style } }));
			}
			const counted = Object.fromEntries(
				COUNTED.flatMap((name) => (attributes[name] === undefined ? [] : [[name, attributes[name]]])),
			);
			const items = laysOutItems(style)
				? this.#asItems(inside, style)
				: this.#withMarker(inside, element, style);
			node = {
				type: "container",
				tagName: tag,
				attributes: counted,
				...(text.lang && { lang: text.lang }),
				style,
				children: items,
			};
		}
		const adapted = tuning.adapt ? tuning.adapt(node, element) : node;
		return adapted ? [adapted] : [];
	}

	#svgStyle(element: StyledElement): Style {
		const { family } = this.#fonts.forTexts(element.face as Face, element.children.filter(isTextNode));
		const { style, color, fontSize } = this.#of(element);
		const font =
			element.tag === "text" || element.tag === "tspan"
				? { fontFamily: family, fontSize: `${fontSize}px`, fontWeight: String(element.text.weight) }
				: undefined;
		return { ...style, ...font, ...(element.tag === "svg" && { color }) };
	}

	/** In a flex or grid container, each stretch of text is one item. */
	#asItems(nodes: Node[], parent: Style): Node[] {
		const isClipped = this.#page.dialect === "satori" && parent.textOverflow;
		const style = { display: "block", ...(isClipped && { textOverflow: "inherit", overflow: "hidden" }) };
		const items: (Node | Node[])[] = [];
		for (const node of nodes) {
			const last = items.at(-1);
			// Only an element has a tag. What else is in a text is a run in another font.
			if (node.type === "image" || node.tagName) items.push(node);
			else if (Array.isArray(last)) last.push(node);
			else items.push([node]);
		}
		const isBlank = (node: Node): boolean => node.type === "text" && !/[^ \t\n]/.test(node.text);
		return items.flatMap((item) =>
			Array.isArray(item) ? (item.every(isBlank) ? [] : box(style, item)) : item,
		);
	}

	/** The engine draws a marker in the item's colour, so the item takes the marker's, and its content its own. */
	#withMarker(nodes: Node[], element: StyledElement, style: Style): Node[] {
		if (!element.marker || style.display !== "list-item") return nodes;
		const [color, content] = ["color", "content"].map((name) => valueIn(element.marker ?? [], name));
		if (content && /^("[^"]*"|'[^']*'|none)$/.test(content)) style.listStyleType = content;
		if (!color) return nodes;
		style.color = color;
		return [box({ display: "block", color: this.#of(element).color }, nodes)];
	}
}
