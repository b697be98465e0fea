import type { DeclaredFont } from "../assets/fonts/font-file.js";
import { parseUnicodeRange } from "../assets/fonts/ranges.js";
import { split } from "../core/css/values.js";
import type { Descriptors } from "./css/sheet.js";
import { unquoted, urlsIn } from "./css/syntax.js";
import { readFontWeight } from "./text-style.js";

/** An `@font-face` rule, as plain data. */
export interface FontFace extends Omit<DeclaredFont, "open"> {
	/** The files to try, in order. */
	urls: string[];
}

const UNREADABLE_FORMAT = /format\(\s*["']?(embedded-opentype|svg)|\.(eot|svg)[?#"')]/;

/** Empty for a rule that has no family, or no file that can be read. */
export function readFontFace(rule: Descriptors): FontFace[] {
	const urls = split(rule.src ?? "", ",").flatMap((source) =>
		UNREADABLE_FORMAT.test(source) ? [] : urlsIn(source),
	);
	if (urls.length === 0 || !rule["font-family"]) return [];
	const [least, most = least] = split(rule["font-weight"] ?? "", " ").map((each) =>
		readFontWeight(each, 400),
	);
	const ranges = rule["unicode-range"]?.replace(
		/([\da-f]*)(\?+)/gi,
		(_all, start, open) => `${start}${"0".repeat(open.length)}-${start}${"f".repeat(open.length)}`,
	);
	return [
		{
			family: unquoted(rule["font-family"]),
			weight: least && most ? [least, most] : undefined,
			italic: /^(italic|oblique(?! 0))/.test(rule["font-style"] ?? ""),
			ranges: ranges ? parseUnicodeRange(ranges) : undefined,
			urls,
		},
	];
}
