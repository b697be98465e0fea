import type { AxisRange, DeclaredFont, MetricOverrides } from "../../assets/fonts/font-file.js";
import { parseUnicodeRange } from "../../assets/fonts/ranges.js";
import { split } from "../../core/css/values.js";
import type { Descriptors } from "../css/sheet.js";
import { unquoted, urlsIn } from "../css/syntax.js";
import {
	readAngle,
	readFontSettings,
	readFontWeight,
	readFontWidth,
	readPercentage,
} from "../font-values.js";

/** An `@font-face` rule, as plain data. */
export interface FontFace extends Omit<DeclaredFont, "open"> {
	/** The files to try, in order. */
	urls: string[];
	/** The descriptors that are not drawn, as they are written. */
	unsupported?: string[];
}

const UNREADABLE_FORMAT = /format\(\s*["']?(embedded-opentype|svg)|\.(eot|svg)[?#"')]/i;
const UNKNOWN_FORMAT = /\bformat\((?!\s*["']?(woff|truetype|opentype|collection))/i;
const UNDRAWABLE_TECH = /\btech\([^)]*(colrv1|svg|sbix|cbdt|graphite|incremental)/i;
const METRICS = {
	size: "size-adjust",
	ascent: "ascent-override",
	descent: "descent-override",
	lineGap: "line-gap-override",
};
const SLANTS: Record<string, AxisRange> = { normal: [0, 0], italic: [14, 14], oblique: [14, 14] };
/** A font's units to the em can be scaled only so far. */
const isDrawableSize = (size: number): boolean => size >= 0.25 && size <= 4;

/** `local()` is passed over, as a card must not depend on the machine. A file that may not be drawn well goes last. */
function urlsOf(src: string): string[] {
	const readable = split(src, ",").filter((source) => !UNREADABLE_FORMAT.test(source));
	const rank = (source: string): number =>
		Number(UNKNOWN_FORMAT.test(source) || UNDRAWABLE_TECH.test(source));
	return readable.sort((a, b) => rank(a) - rank(b)).flatMap(urlsIn);
}

/** One value or two, in either order. `undefined` for `auto`, and for what a browser would drop. */
function rangeOf(css = "", read: (word: string) => number | undefined): AxisRange | undefined {
	const ends = split(css.toLowerCase(), " ").map((word) => read(word) ?? Number.NaN);
	return ends.length > 0 && !ends.some(Number.isNaN) ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

const withoutWildcards = (ranges: string): string =>
	ranges.replace(
		/([\da-f]*)(\?+)/gi,
		(_all, start, open) => `${start}${"0".repeat(open.length)}-${start}${"f".repeat(open.length)}`,
	);

/** Empty for a rule that has no family. `urls` is empty if it has no file that can be read. */
export function readFontFace(rule: Descriptors): FontFace[] {
	if (!rule["font-family"]) return [];
	const unsupported = /^(normal)?$/i.test(rule["font-variant"] ?? "") ? [] : ["font-variant"];
	const metrics: MetricOverrides = {};
	for (const [key, name] of Object.entries(METRICS)) {
		const share = readPercentage(rule[name] ?? "");
		if (share !== undefined && (key !== "size" || isDrawableSize(share)))
			Object.assign(metrics, { [key]: share });
		else if (!/^(normal)?$/i.test(rule[name] ?? "")) unsupported.push(name);
	}
	const [, style = "", angles] =
		/^(normal|italic|oblique)(.*)/s.exec(rule["font-style"]?.toLowerCase() ?? "") ?? [];
	const slant = rangeOf(angles, readAngle);
	return [
		{
			family: unquoted(rule["font-family"]),
			weight: rangeOf(rule["font-weight"], (word) => readFontWeight(word, Number.NaN)),
			width: rangeOf(rule["font-width"] ?? rule["font-stretch"], readFontWidth),
			italic: slant ? slant[0] > 0 : style === "italic" || style === "oblique",
			slant: slant ?? SLANTS[style],
			ranges: rule["unicode-range"] ? parseUnicodeRange(withoutWildcards(rule["unicode-range"])) : undefined,
			settings: {
				metrics: Object.keys(metrics).length > 0 ? metrics : undefined,
				features: readFontSettings(rule["font-feature-settings"] ?? ""),
				variations: readFontSettings(rule["font-variation-settings"] ?? ""),
			},
			urls: urlsOf(rule.src ?? ""),
			unsupported: unsupported.map((name) => `${name}: ${rule[name]}`),
		},
	];
}
