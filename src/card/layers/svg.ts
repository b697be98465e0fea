import * as v from "valibot";
import { isAnimatedSvg, mayNeedMending } from "../../assets/svg/needs.js";
import { digest } from "../../core/digest.js";
import type { Size } from "../../core/geometry.js";
import { options } from "../../core/schema/check.js";
import { callable } from "../../core/schema/values.js";
import { element, escapeXml } from "../../core/xml.js";
import type { TimeContext } from "../timing/options.js";
import { notStringError, userCodeError } from "../user-code.js";
import { boxEntries, boxIn, type LayerBox, type LayerContext, type LayerKind } from "./kind.js";

/** The argument of a `markup` function. */
export interface SvgContext extends TimeContext {
	/** The card's slug, escaped for XML. */
	slug: string;
	/** The card's texts, each escaped for XML: an object if they were given by name, or else an array. */
	texts: string[] & Record<string, string>;
	/** The width of the layer's box. */
	width: number;
	/** The height of the layer's box. */
	height: number;
	/** Like `Math.random`, but gives the same numbers for the same slug, so the card stays cached. */
	random(): number;
}

/**
 * Your own SVG, for lines, patterns and art. It is clipped to its box, and its origin is the box's top left corner.
 * @example { type: "svg", markup: ({ random }) => `<circle cx="${random() * 1200}" r="200" fill="gold"/>` }
 */
export interface SvgLayer extends LayerBox {
	type: "svg";
	/** SVG elements, or a whole `<svg>`, or a function that returns either. Required. */
	markup: string | ((context: SvgContext) => string);
}

const asFunction = callable<(context: SvgContext) => unknown>();
const asString = v.string("SVG markup, or a function that returns it");
const schema = options({
	type: v.literal("svg"),
	...boxEntries,
	markup: v.lazy((input) => (typeof input === "function" ? asFunction : asString)),
});
type CheckedSvg = v.InferOutput<typeof schema>;

/** A Lehmer generator: good enough for decoration, and the same on every machine. */
function seededRandom(seed: string): () => number {
	const modulus = 2 ** 31 - 1;
	let state = (Number.parseInt(digest(seed).slice(0, 8), 16) % (modulus - 1)) + 1;
	return () => {
		state = (state * 48_271) % modulus;
		return (state - 1) / (modulus - 1);
	};
}

function markupOf({ markup }: CheckedSvg, { width, height }: Size, context: LayerContext): string {
	if (typeof markup === "string") return markup;
	const { slug, names, clock } = context;
	const texts = (
		Array.isArray(context.texts)
			? context.texts.map(escapeXml)
			: Object.fromEntries(Object.entries(context.texts).map(([name, text]) => [name, escapeXml(text)]))
	) as SvgContext["texts"];
	let result: unknown;
	try {
		result = markup(
			clock.addTimeTo({ slug: escapeXml(slug), texts, width, height, random: seededRandom(slug) }),
		);
	} catch (error) {
		throw userCodeError(names.option("markup"), error);
	}
	if (typeof result === "string") return result;
	throw notStringError(names.option("markup"), result);
}

let loadModule: Promise<typeof import("./load-svg.js")> | undefined;

export const svg: LayerKind<CheckedSvg> = {
	schema,
	unhashed: ["markup"],
	prepare(layer, context) {
		const box = boxIn(context.container, layer);
		const option = context.names.option("markup");
		const inner = markupOf(layer, box, context).replace(/^\s*(<\?xml[^>]*>\s*)?(<!doctype[^>]*>)?/i, "");
		const markup = element("svg", { ...box }, inner);
		const liveText = `${option}: sharp draws <text> in whatever fonts the machine has, or not at all. Use a text layer.`;
		const frozen = `${option}: an animation inside the markup does not play. Use a function that reads time.`;
		const textColor = context.brand.theme.text;
		const needsMending = mayNeedMending(inner);
		return {
			identity: needsMending ? `${textColor} ${inner}` : inner,
			warnings: /<text[\s>]/.test(inner) ? [liveText] : [],
			motionWarnings: isAnimatedSvg(inner) ? [frozen] : [],
			async load() {
				loadModule ??= import("./load-svg.js");
				const { loadSvgLayer } = await loadModule;
				const source = { label: option, signal: context.assets.signal };
				return loadSvgLayer({ kind: "shape", bounds: box, markup, source }, needsMending && textColor);
			},
		};
	},
};
