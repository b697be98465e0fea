import * as v from "valibot";
import { mayNeedMending } from "../../assets/svg/needs.js";
import { digest } from "../../core/digest.js";
import { messageOf, optionError, ShareCardError, show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import { options } from "../../core/schema/check.js";
import { callable } from "../../core/schema/values.js";
import { element, escapeXml } from "../../core/xml.js";
import type { Moment } from "../timing/options.js";
import { boxEntries, boxIn, type LayerBox, type LayerContext, type LayerKind, type Place } from "./kind.js";

export interface SvgContext extends Moment {
	/** The card's slug, escaped for XML. */
	slug: string;
	/** The card's texts, each escaped for XML: an object if they were given as one, or else an array. */
	texts: string[] & Record<string, string>;
	/** Of the layer's box. */
	width: number;
	/** Of the layer's box. */
	height: number;
	/** Like `Math.random`, but gives the same numbers for the same slug, so the card stays cached. */
	random(): number;
}

/**
 * Your own SVG, for rules, patterns and art. It is clipped to its box, and starts at the box's corner.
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
type Checked = v.InferOutput<typeof schema>;

/** A Lehmer generator: plenty for decoration, and the same on every machine. */
function seededRandom(seed: string): () => number {
	const modulus = 2 ** 31 - 1;
	let state = (Number.parseInt(digest(seed).slice(0, 8), 16) % (modulus - 1)) + 1;
	return () => {
		state = (state * 48_271) % modulus;
		return (state - 1) / (modulus - 1);
	};
}

export function markupOf(
	{ markup }: Checked,
	{ width, height }: Size,
	card: Pick<LayerContext, "slug" | "texts" | "names" | "clock">,
): string {
	if (typeof markup === "string") return markup;
	const texts = Array.isArray(card.texts)
		? card.texts.map(escapeXml)
		: Object.fromEntries(Object.entries(card.texts).map(([name, text]) => [name, escapeXml(text)]));
	let result: unknown;
	try {
		const random = seededRandom(card.slug);
		result = markup(
			card.clock.lendTo({
				slug: escapeXml(card.slug),
				texts: texts as SvgContext["texts"],
				width,
				height,
				random,
			}),
		);
	} catch (error) {
		throw new ShareCardError(
			"user-code-failed",
			`${card.names.option("markup")} threw: ${messageOf(error)}`,
			{ option: card.names.option("markup"), cause: error },
		);
	}
	if (typeof result === "string") return result;
	throw optionError(
		"invalid-option",
		card.names.option("markup"),
		`expected the function to return a string, got ${show(result)}`,
	);
}

export const svg: LayerKind<Checked> = {
	schema,
	unhashed: ["markup"],
	prepare(layer, context) {
		const box = boxIn(context.frame, layer);
		const option = context.names.option("markup");
		const inner = markupOf(layer, box, context).replace(/^\s*(<\?xml[^>]*>\s*)?(<!doctype[^>]*>)?/i, "");
		const markup = element("svg", { ...box }, inner);
		const liveText = `${option}: sharp draws <text> in whatever fonts the machine has, or not at all. Use a text layer.`;
		const placed =
			(drawn: string, warnings?: string[]): Place =>
			() => ({
				box,
				items: [{ kind: "shape", bounds: box, markup: drawn, option }],
				warnings,
			});
		const needsMending = mayNeedMending(inner);
		return {
			identity: needsMending ? `${context.textColor} ${inner}` : inner,
			warnings: /<text[\s>]/.test(inner) ? [liveText] : [],
			async load() {
				if (!needsMending) return placed(markup);
				const { LIVE_TEXT, mendSvg } = await import("../../assets/svg/mend.js");
				const mended = await mendSvg(markup, context.textColor);
				const flaws = mended.flaws.filter((flaw) => flaw !== LIVE_TEXT);
				return placed(
					mended.markup,
					flaws.map((flaw) => `${option} ${flaw}`),
				);
			},
		};
	},
};
