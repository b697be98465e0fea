import type { Face, FontFile } from "../../../assets/fonts/font-file.js";
import { readFonts, toSfnt } from "../../../assets/fonts/sfnt.js";
import { memo } from "../../../core/memo.js";
import { isTextNode, type StyledElement } from "../../tree.js";

/** How far a font reaches above and below its baseline, in em. */
export interface Extent {
	ascent: number;
	descent: number;
}

/** What Satori and the engine each take the height of an element's lines from. */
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

/** The font that draws most of an element's own text. Emoji do not count, as Satori draws them as pictures. */
function mainFace({ children }: StyledElement): Face | undefined {
	const lengths = new Map<Face, number>();
	for (const { runs } of children.filter(isTextNode))
		for (const [index, { face, end }] of runs.entries())
			if (!face.file.colored) lengths.set(face, (lengths.get(face) ?? 0) + end - (runs[index - 1]?.end ?? 0));
	return [...lengths].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** A browser measures a line by the element's first font, and Satori by the fonts that draw its words. */
export async function lineMetricsOf(element: StyledElement): Promise<LineMetrics | undefined> {
	const { face } = element;
	// Satori has no `@font-face`, so a rule that overrides the metrics is left to the engine.
	if (!face || face.file.settings?.metrics) return undefined;
	const [first, main] = await Promise.all([
		metricsIn(face.file),
		metricsIn((mainFace(element) ?? face).file),
	]);
	return first && main && { satori: main.satori, engine: first.engine };
}
