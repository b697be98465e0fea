import type { FontFile } from "../../../assets/fonts/font-file.js";
import { readFonts, toSfnt } from "../../../assets/fonts/sfnt.js";
import { memo } from "../../../core/memo.js";
import { isTextNode, type StyledElement } from "../../tree.js";

/** How far a font reaches above and below its baseline, in em. */
export interface Extent {
	ascent: number;
	descent: number;
}

/** The font metrics from which Satori and the engine each work out an element's line height. */
export interface LineMetrics {
	satori: Extent;
	engine: Extent;
}

const USE_TYPO_METRICS = 1 << 7;
const byFile = new WeakMap<FontFile["read"], Promise<LineMetrics | undefined>>();

/** Satori always reads `hhea`, even if the font tells browsers to use the typographic metrics of `OS/2`. */
function metricsIn(file: FontFile): Promise<LineMetrics | undefined> {
	return memo(byFile, file.read, async () => {
		const { tables } = readFonts(await toSfnt(file.read(), file.label))[file.member] ?? {};
		const [hhea, head, os2] = ["hhea", "head", "OS/2"].map((tag) => tables?.get(tag));
		if (!hhea || !head) return undefined;
		const units = head.readUInt16BE(18);
		const extentAt = (table: Buffer, offset: number): Extent => ({
			ascent: table.readInt16BE(offset) / units,
			descent: -table.readInt16BE(offset + 2) / units,
		});
		const satori = extentAt(hhea, 4);
		const prefersTypo = os2 && os2.length >= 72 && os2.readUInt16BE(62) & USE_TYPO_METRICS;
		return { satori, engine: prefersTypo ? extentAt(os2, 68) : satori };
	});
}

/** The fonts that draw the letters of an element's own text. Emoji do not count, as Satori draws them as pictures. */
const letterFonts = ({ children }: StyledElement): FontFile[] =>
	children
		.filter(isTextNode)
		.flatMap(({ content, runs }) =>
			runs.flatMap(({ face, end }, index) =>
				/\p{L}/u.test(content.slice(runs[index - 1]?.end ?? 0, end)) ? face.file : [],
			),
		);

const heightOf = ({ ascent, descent }: Extent): number => ascent + descent;

/**
 * A browser measures lines by the element's first font. Satori measures each by the tallest font of its words, and
 * here that font counts for all the lines.
 */
export async function lineMetricsOf(element: StyledElement): Promise<LineMetrics | undefined> {
	const { face } = element;
	// Satori has no `@font-face`, so a rule that overrides the metrics is left to the engine.
	const first = face && !face.file.settings?.metrics && (await metricsIn(face.file));
	if (!first) return undefined;
	const used = await Promise.all([...new Set(letterFonts(element))].map(metricsIn));
	const [tallest = first.satori] = used
		.flatMap((metrics) => metrics?.satori ?? [])
		.sort((a, b) => heightOf(b) - heightOf(a));
	return { satori: tallest, engine: first.engine };
}
