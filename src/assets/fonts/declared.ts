import { clamp } from "../../core/geometry.js";
import type { AssetFile } from "../file.js";
import type { Style } from "./font-file.js";
import type { Candidate } from "./fontsource.js";
import { weightDistance } from "./matching.js";
import type { Ranges } from "./ranges.js";

/** A font as `@font-face` gives it. What it says of weight and style counts, whatever the file is. */
export interface DeclaredFont {
	family: string;
	/** Without it, the file's own. */
	weight?: [min: number, max: number] | undefined;
	italic: boolean;
	ranges?: Ranges | undefined;
	open(): Promise<AssetFile>;
}

/** The fonts of a family that CSS would pick for a style, the last declared first. */
export function declaredFor(fonts: DeclaredFont[], family: string, style: Style): Candidate[] {
	const distance = ({ weight = [400, 400], italic }: DeclaredFont): number =>
		(italic === style.italic ? 0 : 10_000) + weightDistance(style.weight, clamp(style.weight, ...weight));
	const named = fonts.filter((font) => font.family.toLowerCase() === family.toLowerCase());
	const least = Math.min(...named.map(distance));
	return named
		.filter((font) => distance(font) === least)
		.reverse()
		.map((declared) => ({ path: "", ranges: declared.ranges, declared }));
}
