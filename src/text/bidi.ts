import type { Bidi } from "bidi-js";
import dependencies from "../core/dependencies.cjs";

export type Direction = "ltr" | "rtl";

/** The blocks that Unicode reserves for right-to-left scripts, and the control characters that start such text. */
const MAY_BE_RTL =
	/[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const SUBSTITUTES: Record<string, string> = {
	L: "a",
	R: "א",
	AL: "ا",
	EN: "1",
	AN: "١",
	NSM: "\u0300",
	BN: "\u200b",
};

let library: Bidi | undefined;

function bidi(): Bidi {
	library ??= dependencies.bidi()();
	return library;
}

/** bidi-js takes each half of a surrogate pair for a Latin letter, so it gets substitutes of the right bidi class. */
function withoutSurrogates(text: string): string {
	return text.replace(/[\u{10000}-\u{10ffff}]/gu, (character) =>
		(SUBSTITUTES[bidi().getBidiCharTypeName(character)] ?? "*").repeat(2),
	);
}

/** The direction of a text's letters. A text without letters is "ltr". */
export function letterDirection(text: string): Direction | "both" {
	if (!MAY_BE_RTL.test(text)) return "ltr";
	const types = new Set(Array.from(text, (character) => bidi().getBidiCharTypeName(character)));
	if (types.has("R") || types.has("AL")) return types.has("L") ? "both" : "rtl";
	return "ltr";
}

/** The direction of the first strong character, like HTML's `dir="auto"`. */
export function directionOf(text: string): Direction {
	if (!MAY_BE_RTL.test(text)) return "ltr";
	const { paragraphs } = bidi().getEmbeddingLevels(withoutSurrogates(text).replaceAll("\n", " "));
	return paragraphs[0]?.level ? "rtl" : "ltr";
}

/** The bidi level of each code unit. Odd levels run from right to left. */
export function embeddingLevels(text: string, direction: Direction): Uint8Array {
	if (direction === "ltr" && !MAY_BE_RTL.test(text)) return new Uint8Array(text.length);
	return bidi().getEmbeddingLevels(withoutSurrogates(text), direction).levels;
}

/** Reorders one line's runs from reading order to left-to-right order. */
export function visualOrder<Run extends { level: number }>(runs: Run[]): Run[] {
	if (runs.every((run) => run.level === 0)) return runs;
	// bidi-js reorders by the levels alone, so each run is passed as one letter of a dummy line.
	const levels = Uint8Array.from(runs, (run) => run.level);
	const paragraphs = [{ start: 0, end: runs.length - 1, level: 0 }];
	return bidi()
		.getReorderedIndices("a".repeat(runs.length), { levels, paragraphs })
		.flatMap((index) => runs[index] ?? []);
}
