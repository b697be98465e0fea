import { BOX } from "../assets/fonts/bundled.js";
import type { Emphasis } from "../assets/fonts/families.js";
import type { Face } from "../assets/fonts/font-file.js";
import { shifted } from "../assets/fonts/matching.js";
import { contextScript } from "../assets/fonts/scripts.js";
import { type FontStack, withPlainHyphens } from "../assets/fonts/stack.js";
import { pause } from "../core/pause.js";
import type { Warning } from "../core/warnings.js";
import { joinSpans } from "./clean.js";
import { type InlineStyle, PLAIN, type Span } from "./markup.js";
import { clusters } from "./segment.js";

/** Text with a font chosen for every character. A card's hash needs this, so it is made from cached font coverage. */
export interface StyledText {
	text: string;
	/** The text to shape. It has the same length as `text`, with a box for each character that no font has. */
	drawn: string;
	lang: string;
	/** Each run starts where the one before it ends. */
	runs: { end: number; face: Face; style: InlineStyle }[];
	ellipsis: Face;
	hyphen: Face;
	/** The characters that no font has. */
	missing: string[];
	warnings: Warning[];
}

export const ELLIPSIS = "…";
export const HYPHEN = "-";
export const SOFT_HYPHEN = "\xad";
/** An invisible character that pads a box to the length of the text that the box replaces. */
export const WORD_JOINER = "\u2060";

const INVISIBLE = /^[\n\p{Default_Ignorable_Code_Point}]+$/u;

export async function styleText(
	spans: Span[],
	lang: string,
	stackFor: (emphasis: Emphasis) => Promise<FontStack>,
	signal?: AbortSignal,
): Promise<StyledText> {
	const plain = await stackFor(PLAIN);
	const text = joinSpans(spans);
	const runs: StyledText["runs"] = [];
	const missing = new Set<string>();
	const warnings = new Set(plain.warnings);
	let drawn = "";
	let end = 0;
	const extend = (length: number, unshifted: Face, style: InlineStyle): void => {
		end += length;
		const face = shifted(unshifted, style.shift);
		const run = runs.at(-1);
		if (run?.face.key === face.key && run.style === style) run.end = end;
		else runs.push({ end, face, style });
	};
	for (const { text: piece, style } of spans) {
		const stack = style === PLAIN ? plain : await stackFor(style);
		const sole = stack.soleFaceFor(piece);
		if (sole) extend(piece.length, sole, style);
		for (const cluster of sole ? [] : clusters(piece)) {
			const run = runs.at(-1);
			// An invisible character must not split a run, or the kerning and joining across it would be lost.
			if (run && INVISIBLE.test(cluster)) {
				end += cluster.length;
				run.end = end;
				continue;
			}
			const script = contextScript(cluster, text, end);
			const known = stack.chosen(cluster, script);
			if (!known) await pause(signal);
			const choice = known ?? (await stack.choose(cluster, script));
			if (choice.warning) warnings.add(choice.warning);
			if (!choice.missing) {
				extend(cluster.length, choice.face, style);
				continue;
			}
			const { from, box } = choice.missing;
			const lacking = cluster.slice(from);
			if (from > 0) extend(from, choice.face, style);
			drawn += text.slice(drawn.length, end) + BOX.padEnd(lacking.length, WORD_JOINER);
			extend(lacking.length, box, style);
			missing.add(String.fromCodePoint(lacking.codePointAt(0) ?? 0));
		}
	}
	return {
		text,
		drawn: withPlainHyphens(drawn + text.slice(drawn.length)),
		lang,
		runs,
		ellipsis: (await plain.choose(ELLIPSIS)).face,
		hyphen: (await plain.choose(HYPHEN)).face,
		missing: [...missing],
		warnings: [...warnings],
	};
}
