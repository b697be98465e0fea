import { toHex } from "../../core/css/color.js";
import { hexToRgb } from "../../core/css/color-math.js";
import { split } from "../../core/css/values.js";
import { bodyOf, isStyleRule, mapNodes } from "../css/nodes.js";
import { type CssNode, type Declaration, isDeclaration, parseCss } from "../css/syntax.js";
import type { InlineConfig } from "./config.js";
import { PALETTE_VARIABLES } from "./palette.js";

// Makes Tailwind 4 give what version 3 gives: by a theme and some utilities before it runs, and by rewriting its CSS.

const OPACITIES = ["bg", "text", "border", "divide", "ring"];

/** Version 4 moved each of these scales down by one name, and made the ring thinner. */
export const THEME = parseCss(`
@theme default inline {
	${PALETTE_VARIABLES}
	--font-sans: ui-sans-serif, system-ui, sans-serif;
	--radius-sm: 0.125rem;
	--blur-0: 0;
	--blur-sm: 4px;
	--shadow-sm: 0 1px 2px 0 rgb(0 0 0 / 0.05);
	--drop-shadow-sm: 0 1px 1px rgb(0 0 0 / 0.05);
	--drop-shadow-md: 0 4px 3px rgb(0 0 0 / 0.07), 0 2px 2px rgb(0 0 0 / 0.06);
	--drop-shadow-lg: 0 10px 8px rgb(0 0 0 / 0.04), 0 4px 3px rgb(0 0 0 / 0.1);
	--drop-shadow-xl: 0 20px 13px rgb(0 0 0 / 0.03), 0 8px 5px rgb(0 0 0 / 0.08);
	--default-ring-width: 3px;
	--default-ring-color: rgb(59 130 246 / var(--tw-ring-opacity, 0.5));
	--default-outline-width: 3px;
	--breakpoint-sm: 640px; --breakpoint-md: 768px; --breakpoint-lg: 1024px; --breakpoint-xl: 1280px; --breakpoint-2xl: 1536px;
}
${OPACITIES.map(
	(name) => `
@property --tw-${name}-opacity { syntax: "*"; inherits: ${name === "divide"} }
@utility ${name}-opacity-* { --tw-${name}-opacity: calc(--value(integer) / 100); --tw-${name}-opacity: --value([*]) }`,
).join("")}`);

/** Version 3's line heights are lengths, which children inherit unscaled. Satori and version 4 use ratios. */
export const LINE_HEIGHTS = parseCss(`
@theme default inline {
	${Object.entries({ xs: 1, sm: 1.25, base: 1.5, lg: 1.75, xl: 1.75, "2xl": 2, "3xl": 2.25, "4xl": 2.5 })
		.map(([size, rem]) => `--text-${size}--line-height: ${rem}rem;`)
		.join("")}
}`);

/** Version 3 resets the margins of only some elements, and its borders are grey. */
export function preflightFor({ theme, corePlugins }: InlineConfig = {}): CssNode[] {
	if (corePlugins?.preflight === false) return [];
	const hasBorderColor = [theme, theme?.extend].some((each) => Object(each?.borderColor).DEFAULT);
	return parseCss(`
		@import "preflight-with-margins";
		*, ::before, ::after { border-color: theme(${hasBorderColor ? "borderColor.DEFAULT" : "colors.gray.200, currentColor"}) }
		body, h1, h2, h3, h4, h5, h6, p, pre, blockquote, figure, hr, dl, dd { margin: 0 }
		ul, ol, menu, fieldset, button { margin: 0; padding: 0 }`);
}

const SIZE_WITH_UNIT =
	/^([mp][trblxy]?|(?:min-|max-)?[wh]|text|leading|top|right|bottom|left|inset)-(\d+(?:px|rem|vw|vh))$/;

/** Satori reads `mt-30px` as `mt-[30px]`. */
export const sizesWithUnits = (classes: string[]): CssNode[] =>
	classes
		.filter((name) => SIZE_WITH_UNIT.test(name))
		.flatMap((name) => parseCss(name.replace(SIZE_WITH_UNIT, "@utility $& { @apply $1-[$2] }")));

const BETWEEN_CHILDREN = /^:where\((.*) > :not\(:last-child\)\)$/s;
const OTHER_SIDE: Record<string, string> = { start: "end", end: "start", top: "bottom", bottom: "top" };

function opacityOf(property: string, isBetweenChildren: boolean): string | undefined {
	if (/^border(-[a-z-]+)?-color$/.test(property)) return isBetweenChildren ? "divide" : "border";
	return new Map(Object.entries({ "background-color": "bg", color: "text", "--tw-ring-color": "ring" })).get(
		property,
	);
}

function valueAsIn3({ name, value }: Declaration, isBetweenChildren: boolean, isSatori: boolean): string {
	const opacity = opacityOf(name, isBetweenChildren);
	const hex = opacity && /^(#|rgb|hsl)/.test(value) && toHex(value);
	if (hex && hex.length === 7) return `rgb(${hexToRgb(hex).join(" ")} / var(--tw-${opacity}-opacity, 1))`;
	if (name === "--tw-gradient-position") return value.replace(/ in oklab$/, "");
	// A later font size resets the line height. In Satori, a line height without a unit outlasts it.
	if (name === "--tw-leading") return isSatori && /^[\d.]+$/.test(value) ? value : "initial";
	if (/^grid-(template|auto)-(columns|rows)$|^object-position$/.test(name))
		return split(value, ",").join(" ");
	// `bg-[--brand]` is short for `bg-[var(--brand)]`.
	return /^--[\w-]+$/.test(value) && !/name$|timeline$|anchor$|property$|palette$/.test(name)
		? `var(${value})`
		: value;
}

/** Rewrites the CSS that version 4 has compiled. */
export function rewriteAsIn3(nodes: CssNode[], isSatori: boolean): CssNode[] {
	return mapNodes(nodes, (node) => {
		if (isDeclaration(node)) return { ...node, value: valueAsIn3(node, false, isSatori) };
		const parent = isStyleRule(node) && BETWEEN_CHILDREN.exec(node.prelude)?.[1];
		if (!parent) return node;
		// `space-*` and `divide-*` go before each child but the first, where version 4 puts them after each but the last.
		const body = mapNodes(bodyOf(node), (each) => {
			if (!isDeclaration(each)) return each;
			const name = each.name.replace(/\b(start|end|top|bottom)\b/, (side) => OTHER_SIDE[side] ?? side);
			return { ...each, name, value: valueAsIn3(each, true, isSatori) };
		});
		return { prelude: `${parent} > :not([hidden]) ~ :not([hidden])`, body };
	});
}
