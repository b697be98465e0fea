import { type Element, isElement } from "../dom.js";

// The CSS that presentational attributes stand for.

/** An attribute may hold a card's text, so its value is used only if no character in it could end a declaration. */
const PLAIN_VALUE = /^[\p{L}\w\s#.,%'"()+-]*$/u;
const HOLDS_SVG_TEXT = /^(svg|g|symbol|use|text|tspan|textPath)$/;
const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
const LIST_TYPES = new Map(
	Object.entries({ 1: "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" }),
);
const BOX_ALIGNMENTS = new Map(
	Object.entries({
		"img left": "float:left",
		"img right": "float:right",
		"img top": "vertical-align:top",
		"img absmiddle": "vertical-align:middle",
		"table left": "float:left",
		"table right": "float:right",
		"table center": "margin-inline:auto",
		"hr left": "margin-left:0",
		"hr right": "margin-right:0",
	}),
);

/** Returns the CSS for an attribute's value, or nothing if it has no effect. */
type Hint = (value: string, tag: string) => string | false | undefined;

const keyword =
	(name: string): Hint =>
	(value) =>
		value && `${name}:${value}`;
const length =
	(name: string): Hint =>
	(value) =>
		value && `${name}:${/^[\d.]+$/.test(value) ? `${value}px` : value}`;
const color =
	(name: string): Hint =>
	(value) =>
		value && `${name}:${/^[\da-f]{6}$/i.test(value) ? `#${value}` : value}`;

/** `<font size>` counts from 1 to 7, or with a sign from 3. */
function fontSize(value: string): string | undefined {
	const size = Number.parseInt(value, 10) + (/^[+-]/.test(value) ? 3 : 0);
	return Number.isNaN(size) ? undefined : `font-size:${FONT_SIZES[Math.min(7, Math.max(1, size)) - 1]}`;
}

function listType(value: string): string | false {
	const type = LIST_TYPES.get(value) ?? value.toLowerCase();
	return (LIST_TYPES.has(value) || /^(none|disc|circle|square)$/.test(type)) && `list-style-type:${type}`;
}

const HINTS: [attribute: string, tags: RegExp, css: Hint][] = [
	["width", /^(img|svg|table|td|th|col|hr)$/, length("width")],
	["height", /^(img|svg|table|tr|td|th)$/, length("height")],
	["align", /^(div|p|h\d|thead|tbody|tfoot|tr|td|th)$/, keyword("text-align")],
	["align", /^(img|table|hr)$/, (value, tag) => BOX_ALIGNMENTS.get(`${tag} ${value.toLowerCase()}`)],
	["valign", /^(thead|tbody|tfoot|tr|td|th)$/, keyword("vertical-align")],
	["nowrap", /^(td|th)$/, () => "white-space:nowrap"],
	["cellspacing", /^table$/, length("border-spacing")],
	["cellpadding", /^(td|th)$/, length("padding")],
	["bgcolor", /^(body|table|thead|tbody|tfoot|tr|td|th)$/, color("background-color")],
	["text", /^body$/, color("color")],
	["color", /^(font|svg|g|use|hr)$/, color("color")],
	["color", /^hr$/, () => "border:1px solid;background-color:currentcolor"],
	["size", /^hr$/, (value) => Number(value) > 2 && `box-sizing:border-box;height:${Number(value)}px`],
	["border", /^img$/, (value) => Number(value) > 0 && `border:${Number(value)}px solid`],
	["hspace", /^img$/, length("margin-inline")],
	["vspace", /^img$/, length("margin-block")],
	["leftmargin", /^body$/, length("margin-inline")],
	["topmargin", /^body$/, length("margin-block")],
	["type", /^(ol|ul|li)$/, listType],
	["face", /^font$/, keyword("font-family")],
	["size", /^font$/, fontSize],
	["font-family", HOLDS_SVG_TEXT, keyword("font-family")],
	["font-weight", HOLDS_SVG_TEXT, keyword("font-weight")],
	["font-style", HOLDS_SVG_TEXT, keyword("font-style")],
	["font-size", HOLDS_SVG_TEXT, length("font-size")],
	["overflow", /^svg$/, (value) => value === "visible" && "overflow:visible"],
	// The engine reads SVG's other attributes itself, but does not know the page's colour scheme.
	...["fill", "stroke", "stop-color", "flood-color"].map((name): (typeof HINTS)[0] => [
		name,
		/./,
		(value) => value.includes("light-dark(") && `${name}:${value}`,
	]),
];

function tableOf({ parent }: Element): Element | undefined {
	const outer = parent as Element | null;
	if (!outer || !isElement(outer)) return undefined;
	return outer.name === "table" ? outer : tableOf(outer);
}

export function presentationalHints(element: Element): string {
	const { name } = element;
	return HINTS.flatMap(([attribute, tags, css]) => {
		if (!tags.test(name)) return [];
		const value = (attribute === "cellpadding" ? tableOf(element) : element)?.attribs[attribute]?.trim();
		return (value !== undefined && PLAIN_VALUE.test(value) && css(value, name)) || [];
	}).join(";");
}
