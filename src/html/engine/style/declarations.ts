import { LRUCache } from "lru-cache";
import { isTooDeep } from "../../../core/css/values.js";
import { memo } from "../../../core/memo.js";
import { camelCase } from "../../css/property-names.js";
import type { Declaration } from "../../css/syntax.js";
import type { EngineStyle } from "../engine.js";
import { accepts, isKnown } from "../support.js";
import { clipPathOf, withDependentProperties } from "./dependent-properties.js";
import { notDrawn } from "./mends.js";
import { rewrite, type ValueContext } from "./rewrite.js";

// The engine fails a whole document for one value that it cannot parse. So it gets only the values that it has accepted
// here, one at a time.

/** Properties that the engine never gets, as they have no effect on a picture or are handled before it. */
const SKIPPED_PROPERTY = new RegExp(
	`^(-(moz|ms|o|inkscape)-|(-webkit-)?(${`transition scroll overscroll caret view-transition container counter- contain-intrinsic font-smoothing
	tap-highlight touch- user- text-size-adjust appearance print-color-adjust font-smooth text-rendering will-change cursor
	pointer-events resize accent-color backface-visibility forced-color-adjust interpolate-size overflow-anchor
	overflow-scrolling speak background-attachment enable-background color-rendering solid-`
		.split(/\s+/)
		.join("|")})|(content|quotes|color-scheme|font-(family|size|weight))$)`,
);
const HAS_NO_EFFECT = /^(none|auto|normal|initial|unset|inherit|0|visible|horizontal-tb|flat)$/;
/** `url(#id)`, with an optional fallback colour. The engine does not validate such a value, so the pattern is strict. */
const LOCAL_REFERENCE = /^(url\(\s*(["']?)#[^\s"'()\\]+\2\s*\)\s*)+[#\w]*$/i;

export interface DeclarationContext extends ValueContext {
	isSvg: boolean;
	/** Whether a length may be a bare number of pixels, as in SVG and in Satori. */
	allowsBareNumbers: boolean;
}

export interface Translated {
	style: EngineStyle;
	/** The end of a warning, by the index of the declaration that needs one. */
	problems: Map<number, string>;
}

/** The engine reads a number without a unit as pixels, whereas a browser drops the declaration. */
const lacksUnit = ({ name, value }: Declaration): boolean =>
	/^((min-|max-)?(width|height)|top|right|bottom|left|gap|(margin|padding)(-\w+)?|border-radius)$/.test(
		name,
	) &&
	/^-?[\d.]+$/.test(value) &&
	Number(value) !== 0;

/** Writes a declaration into `style`. Returns the end of a warning about the declaration, if it needs one. */
async function apply(
	declared: Declaration,
	style: EngineStyle,
	context: DeclarationContext,
): Promise<string | undefined> {
	const { name: given, value: written } = declared;
	if (given === "clip" && clipPathOf(written)) return undefined;
	if (isTooDeep(written)) return notDrawn(given, "", true);
	if (!context.allowsBareNumbers && lacksUnit(declared)) return "needs a unit, such as px.";
	const name =
		given.startsWith("-webkit-") && !(await isKnown(given)) ? given.slice("-webkit-".length) : given;
	const { declarations, caveat } = rewrite(name, written, context);
	for (const [each, value] of declarations) {
		const isKnownName = await isKnown(each);
		// Pictures have keys by now, so any other `url()` refers to an id, which works only inside an <svg>.
		const isDrawn = /url\((?!whole-|picture-)/i.test(value)
			? context.isSvg && LOCAL_REFERENCE.test(value)
			: isKnownName && (await accepts(each, value));
		if (!isDrawn)
			return isKnownName || !HAS_NO_EFFECT.test(value) ? notDrawn(given, written, isKnownName) : undefined;
		if (each === "width" && name === "max-width" && style.width) return undefined;
		// Deleting the key moves it to the end, where it overrides any earlier shorthand.
		delete style[camelCase(each)];
		style[camelCase(each)] = value;
	}
	return caveat;
}

/** Cached, as the cards of a template mostly have the same declarations. */
const translated = new LRUCache<string, Promise<Translated>>({
	maxSize: 2 ** 22,
	sizeCalculation: (_style, key) => key.length,
});

/** Converts an element's declarations to a style for the engine. The result is shared, so do not change it. */
export function translate(declarations: Declaration[], context: DeclarationContext): Promise<Translated> {
	const list = declarations.map(({ name, value }) => `${name}\0${value}`).join("\0");
	return memo(translated, JSON.stringify(context) + list, async () => {
		const style: EngineStyle = {};
		const problems = new Map<number, string>();
		for (const [index, declared] of declarations.entries()) {
			const problem = !SKIPPED_PROPERTY.test(declared.name) && (await apply(declared, style, context));
			if (problem) problems.set(index, problem);
		}
		return { style: withDependentProperties(style, declarations), problems };
	});
}
