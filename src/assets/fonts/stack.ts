import { ShareCardError } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import type { Warning } from "../../core/warnings.js";
import { BOX } from "./bundled.js";
import type { FallbackChain, FontFamily } from "./families.js";
import type { Face, FontFile } from "./font-file.js";
import type { FontLibrary } from "./library.js";
import { faceOf } from "./matching.js";
import { inRanges } from "./ranges.js";

interface FontChoice {
	face: Face;
	/**
	 * Set if no font has the whole cluster: `face` draws the first `from` code units, and `box` draws a box for the rest.
	 */
	missing?: { from: number; box: Face };
	warning?: string | undefined;
}

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
/** Symbols such as ↔ and ▶ are text unless U+FE0F follows. Pictographs such as 🌶 are meant as emoji even without it. */
const EMOJI =
	/^(?!.\ufe0e)(\p{Emoji_Presentation}|(?![\0-\uffff])\p{Extended_Pictographic}|\p{Emoji}(\ufe0f|\u20e3|\p{Emoji_Modifier}|\u200d\p{Emoji}))/u;

/** The most code points to try when a cluster must be split. A chain of conjuncts can be as long as the text. */
const MAX_PARTS = 8;

const drawsEmoji = (file: FontFile): boolean => file.colored || /emoji/i.test(file.family);

/** Many fonts lack the two typographic hyphens, which look just like the plain one. */
export const withPlainHyphens = (text: string): string => text.replace(/[\u2010\u2011]/g, "-");

/** The code points that a font needs for a cluster. HarfBuzz makes every kind of space from the plain one. */
function requiredCodePoints(cluster: string): number[] {
	const visible = withPlainHyphens(cluster)
		.replace(INVISIBLE, "")
		.replace(/\p{Zs}/gu, " ");
	return Array.from(visible || " ", (character) => character.codePointAt(0) ?? 0);
}

/** The code points of a cluster as written, then decomposed. HarfBuzz builds a missing "ü" from "u" and a diaeresis. */
function normalFormsOf(cluster: string): number[][] {
	const decomposed = /^\p{L}/u.test(cluster) ? cluster.normalize("NFD") : cluster;
	return [...new Set([cluster, decomposed])].map(requiredCodePoints);
}

/** The fonts of one layer in one style, in fallback order. Picks a face for each grapheme cluster. */
export class FontStack {
	readonly warnings: Warning[];
	readonly #library: FontLibrary;
	readonly #families: FallbackChain;
	readonly #size: number;
	/** Holds one object for each face, so that `soleFaceFor` can compare faces by identity. */
	readonly #faces = new Map<string, Face>();
	readonly #asciiFaces = new Array<Face | undefined>(128);
	/** Caches promises, as Eleventy transforms all pages at once and each would search for the same letters. */
	readonly #searches = new Map<string, Promise<FontChoice>>();
	readonly #chosen = new Map<string, FontChoice>();
	readonly #candidates = new Map<FontFamily, ReturnType<FontFamily["candidates"]>>();

	constructor(library: FontLibrary, families: FallbackChain, size: number) {
		this.#library = library;
		this.#families = families;
		this.#size = size;
		this.warnings = families.warnings;
	}

	/** `script` is the script of the surrounding words, for a character that several scripts share. */
	async choose(cluster: string, script = ""): Promise<FontChoice> {
		const choice = await memo(this.#searches, cluster + script, () => this.#search(cluster, script));
		this.#chosen.set(cluster + script, choice);
		if (/^[ -~]$/.test(cluster) && !choice.missing && !choice.warning)
			this.#asciiFaces[cluster.charCodeAt(0)] = choice.face;
		return choice;
	}

	/** What `choose` has already resolved to, if anything. An `await` for every character would slow a cached build. */
	chosen(cluster: string, script: string): FontChoice | undefined {
		return this.#chosen.get(cluster + script);
	}

	/** A fast path for ASCII text: returns a face if `choose` has already picked it for every character. */
	soleFaceFor(text: string): Face | undefined {
		const face = this.#asciiFaces[text.charCodeAt(0)];
		for (let at = 1; face && at < text.length; at++)
			if (this.#asciiFaces[text.charCodeAt(at)] !== face) return undefined;
		return face;
	}

	async #search(cluster: string, script: string): Promise<FontChoice> {
		const asEmoji = EMOJI.test(cluster) && (await this.#emojiChoice(cluster));
		if (asEmoji) return asEmoji;
		const face = await this.#textFace(cluster, script);
		if (face) return { face };

		const box = await this.#firstFace([this.#families.box], [requiredCodePoints(BOX)]);
		if (!box)
			throw new ShareCardError("not-found", "A font of this package is missing. Install the package again.");
		// A letter can still be read without the marks that no font has.
		for (const parts = [...cluster].slice(0, MAX_PARTS); parts.pop() && parts.length > 0; ) {
			const partial = await this.#textFace(parts.join(""));
			if (partial) return { face: partial, missing: { from: parts.join("").length, box } };
		}
		return { face: box, missing: { from: 0, box } };
	}

	#textFace(cluster: string, script = ""): Promise<Face | undefined> {
		return this.#firstFace(this.#families.forText(cluster, script), normalFormsOf(cluster));
	}

	/**
	 * Picks the first emoji font that draws the sequence as one picture, or else the first that has its first character.
	 */
	async #emojiChoice(cluster: string): Promise<FontChoice | undefined> {
		const { preferred, emoji } = this.#families;
		const start = requiredCodePoints(cluster).slice(0, 1);
		const isSequence = [...cluster.replaceAll("\ufe0f", "")].length > 1;
		const drawsWhole = async (file: FontFile): Promise<boolean> =>
			drawsEmoji(file) && (!isSequence || (await this.#library.drawsAsOneGlyph(file, cluster)));
		const face =
			(await this.#firstFace([...preferred, emoji], [start], drawsWhole)) ??
			(await this.#firstFace([...preferred, emoji], [start], drawsEmoji));
		return face && { face, warning: await this.#undrawableWarning(start, face) };
	}

	/** Warns if the layer names a colour font that was skipped because its pictures cannot be drawn. */
	async #undrawableWarning(needed: number[], used: Face): Promise<string | undefined> {
		for (const family of this.#families.preferred) {
			for await (const file of this.#filesFor(family, needed)) {
				if (file.digest === used.file.digest) return undefined;
				if (!needed.some((point) => inRanges(file.undrawable, point))) continue;
				return `${family.option}: "${file.family}" keeps its pictures as bitmaps, SVG or COLRv1, which cannot be drawn, so Twemoji is. Leave it out, or use a COLRv0 font.`;
			}
		}
		return undefined;
	}

	async *#filesFor(family: FontFamily, needed: number[]): AsyncGenerator<FontFile> {
		const candidates = await memo(this.#candidates, family, family.candidates);
		for (const { path, member = 0, ranges, declared } of candidates) {
			if (ranges && !needed.some((point) => inRanges(ranges, point))) continue;
			const opening = declared
				? this.#library.declared(declared, { style: family.style, codePoints: needed })
				: this.#library.fontsIn(path, family.option);
			const file = (await (family.isGuess ? opening.catch(() => []) : opening))[member];
			if (file) yield file;
		}
	}

	async #firstFace(
		families: FontFamily[],
		forms: number[][],
		accepts?: (file: FontFile) => boolean | Promise<boolean>,
	): Promise<Face | undefined> {
		for (const family of families) {
			for (const needed of forms) {
				for await (const file of this.#filesFor(family, needed)) {
					if (!needed.every((point) => inRanges(file.coverage, point))) continue;
					if (accepts && !(await accepts(file))) continue;
					const face = faceOf(file, family.style, this.#size);
					return memo(this.#faces, face.key, () => face);
				}
			}
		}
		return undefined;
	}
}
