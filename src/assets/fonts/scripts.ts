import dependencies from "../../core/dependencies.cjs";
import { memo } from "../../core/memo.js";

/** A writing system, by its name in Unicode and its ISO 15924 tag. */
interface Script {
	name: string;
	tag: string;
}

const LATIN: Script = { name: "Latin", tag: "Latn" };
const COMMON: Script = { name: "", tag: "" };

const patterns = new Map<string, RegExp>();

function patternFor(tag: string): RegExp {
	try {
		return new RegExp(`^\\p{Script=${tag}}`, "u");
	} catch {
		// The script is newer than this Node.
		return /(?!)/;
	}
}

function find(cluster: string): Script {
	if (/^[\p{Script=Common}\p{Script=Inherited}\p{Unassigned}\p{Private_Use}]/u.test(cluster)) return COMMON;
	if (/^\p{Script=Latin}/u.test(cluster)) return LATIN;
	for (const [tag, name] of dependencies.unicodeAliases().get("Script") ?? [])
		if (memo(patterns, tag, () => patternFor(tag)).test(cluster)) return { name, tag };
	return COMMON;
}

const byCharacter = new Map<number, Script>();
const lookUp = (cluster: string): Script =>
	memo(byCharacter, cluster.codePointAt(0) ?? 0, () => find(cluster));

/** The script of a cluster's first character, or "" for digits and punctuation, which all scripts share. */
export const scriptOf = (cluster: string): string => lookUp(cluster).name;
export const scriptTagOf = (cluster: string): string => lookUp(cluster).tag;

/** Characters that a few scripts share but draw differently, such as the Arabic question mark and the danda. */
const SHARED_BY_FEW = /^(?![\p{scx=Common}\p{scx=Latin}])\p{Script=Common}/u;

/**
 * For a `SHARED_BY_FEW` character, the nearest non-Latin script before it, or else after it. "" for other characters.
 */
export function contextScript(cluster: string, text: string, offset: number): string {
	if (cluster < "\u0600" || !SHARED_BY_FEW.test(cluster)) return "";
	const around = [...text.slice(Math.max(0, offset - 80), offset)].reverse();
	around.push(...text.slice(offset, offset + 80));
	return around.map(scriptOf).find((script) => script && script !== LATIN.name) ?? "";
}

/** Whether a script's letters join. Letter spacing would tear their words apart, so browsers do not apply it. */
export const isCursive = (tag: string): boolean => /^(Arab|Syrc|Nkoo|Mong|Adlm|Rohg|Mand|Phag)$/.test(tag);

/** A rough guess, only good enough to choose between the Japanese, Korean and Chinese forms of a character. */
export function detectLanguage(text: string): string {
	if (!/[\u1100-\uffff]/.test(text)) return "en";
	if (/[\p{Script=Hiragana}\p{Script=Katakana}]/u.test(text)) return "ja";
	if (/\p{Script=Hangul}/u.test(text)) return "ko";
	return /\p{Script=Han}/u.test(text) ? "zh" : "en";
}

/** The suffix of the CJK fonts for a language, as in "Noto Sans JP". `undefined` for other languages. */
export function regionOf(lang: string): "jp" | "kr" | "sc" | "tc" | "hk" | undefined {
	if (/^ja\b/.test(lang)) return "jp";
	if (/^ko\b/.test(lang)) return "kr";
	if (!/^(zh|yue)\b/.test(lang)) return undefined;
	if (/-Hans\b/.test(lang)) return "sc";
	if (/^yue|-(HK|MO)\b/.test(lang)) return "hk";
	return /-(Hant|TW)\b/.test(lang) ? "tc" : "sc";
}
