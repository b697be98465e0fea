import { split } from "../../../core/css/values.js";
import { memo } from "../../../core/memo.js";
import type { Cascade, DeclaredValue } from "../../../html/css/cascade.js";
import { presentationalHints } from "../../../html/css/hints.js";
import { fontSizeOf, pixelsOf } from "../../../html/css/lengths.js";
import { MatchBudget } from "../../../html/css/match-budget.js";
import { Variables } from "../../../html/css/variables.js";
import { type Element, isElement } from "../../../html/dom.js";
import { INITIAL_TEXT, resolveDeclarations, type TextStyle, textStyleOf } from "../../../html/text-style.js";
import { type ColorContext, canvasColors, colorIn, gradientOver, over, readColor } from "./colors.js";
import { type StyledPage, WINDOW } from "./document.js";

/** The few computed values that make up a site's look. */
export interface ComputedStyle {
	/** The site's own declarations, with `var()` resolved. The last of a property wins. */
	declarations: DeclaredValue[];
	variables: Variables | undefined;
	colors: ColorContext;
	/** Whether the site's CSS has set the text's colour, here or on an ancestor. */
	hasColor: boolean;
	/** The opaque colour that the element's text stands on. Background pictures are ignored. */
	behind: string;
	isShown: boolean;
	text: TextStyle;
	fontSize: number;
	/** In pixels. */
	letterSpacing: number;
}

const initialStyle = (isDark: boolean): ComputedStyle => ({
	declarations: [],
	variables: undefined,
	colors: { current: canvasColors(isDark).canvastext, isDark },
	hasColor: false,
	behind: canvasColors(isDark).canvas,
	isShown: true,
	text: INITIAL_TEXT,
	fontSize: 16,
	letterSpacing: 0,
});

const allowsOnlyDark = (scheme: string): boolean => /dark/i.test(scheme) && !/light/i.test(scheme);

const RESET = /^(inherit|unset|initial|revert(-layer)?|none)$/i;

/** What `read` makes of the last declaration that it understands. A browser drops the others as invalid. */
function lastValid<Value>(
	declarations: DeclaredValue[],
	names: RegExp,
	read: (value: string, name: string) => Value | undefined,
): Value | undefined {
	for (const { name, value } of declarations.toReversed()) {
		const result = names.test(name) ? read(value, name) : undefined;
		if (result !== undefined && !Number.isNaN(result)) return result;
	}
	return undefined;
}

export const declaredValue = (
	{ declarations }: Pick<ComputedStyle, "declarations">,
	names: RegExp,
): string | undefined => lastValid(declarations, names, (value) => value);

function behindOf(declarations: DeclaredValue[], outer: string, colors: ColorContext): string {
	// Such a background paints the letters, and not what is behind them.
	if (declaredValue({ declarations }, /background-clip$/) === "text") return outer;
	const color = lastValid(declarations, /^background(-color)?$/, (value, name) => {
		if (name === "background") return colorIn(split(value, ",").at(-1) ?? "", colors) ?? outer;
		return RESET.test(value) ? outer : readColor(value, colors);
	});
	const image = declaredValue({ declarations }, /^background(-image)?$/) ?? "";
	return gradientOver(image, over(color ?? outer, outer), colors);
}

/** Computes styles on demand, so that only a few elements and their ancestors are ever matched. */
export class ComputedStyles {
	readonly #budget = new MatchBudget("a page's CSS");
	readonly #cascade: Cascade;
	readonly #isPageDark: boolean;
	readonly #styles = new Map<Element, ComputedStyle>();
	#rem = 16;

	constructor({ cascade, dom }: StyledPage) {
		this.#cascade = cascade;
		const meta = dom.elements.find(
			({ name, attribs }) => name === "meta" && attribs.name?.toLowerCase() === "color-scheme",
		);
		this.#isPageDark = allowsOnlyDark(meta?.attribs.content ?? "");
	}

	of(element: Element): ComputedStyle {
		return memo(this.#styles, element, () => {
			const parent = element.parent as Element | null;
			return this.#compute(element, parent && isElement(parent) ? this.of(parent) : undefined);
		});
	}

	#compute(element: Element, outer: ComputedStyle | undefined): ComputedStyle {
		const matched =
			this.#cascade
				.match(element, presentationalHints(element), { directories: [] }, this.#budget)
				.declarations.get("") ?? [];
		const variables = new Variables(matched, this.#cascade.properties, outer?.variables);
		const all = resolveDeclarations(matched, variables);
		const declarations = all.filter(({ isDefault }) => !isDefault);

		const scheme = declaredValue({ declarations }, /^color-scheme$/);
		const isDark = scheme ? allowsOnlyDark(scheme) : (outer?.colors.isDark ?? this.#isPageDark);
		const parent = outer ?? initialStyle(isDark);
		const color = lastValid(declarations, /^color$/, (value) =>
			RESET.test(value) ? "" : readColor(value, { ...parent.colors, isDark }),
		);
		const colors = { current: color || parent.colors.current, isDark };

		const lengths = (em: number) => ({ viewport: WINDOW, em, rem: this.#rem, percentBase: em });
		const fontSize =
			lastValid(all, /^font-size$/, (value) => fontSizeOf(value, lengths(parent.fontSize))) ??
			parent.fontSize;
		if (!outer) this.#rem = fontSize;
		const letterSpacing = lastValid(all, /^letter-spacing$/, (value) =>
			value === "normal" ? 0 : RESET.test(value) ? parent.letterSpacing : pixelsOf(value, lengths(fontSize)),
		);
		// A page may hide its whole body until a script has run.
		const isHidden =
			declaredValue({ declarations: all }, /^display$/) === "none" && !/^(html|body)$/.test(element.name);
		return {
			declarations,
			variables,
			colors,
			hasColor: parent.hasColor || Boolean(color),
			behind: behindOf(declarations, parent.behind, colors),
			isShown: parent.isShown && !isHidden,
			text: textStyleOf(all, undefined, parent.text),
			fontSize,
			letterSpacing: letterSpacing ?? parent.letterSpacing,
		};
	}
}

/** The colour that an element's text is seen in. */
export const textColorOf = ({ colors, behind }: ComputedStyle): string => over(colors.current, behind);
