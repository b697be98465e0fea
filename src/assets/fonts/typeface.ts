import * as hb from "harfbuzzjs";
import { LRUCache } from "lru-cache";
import { include, noEdges } from "../../core/geometry.js";
import { memo } from "../../core/memo.js";
import { type Face, SHIFTS } from "./font-file.js";
import type { Glyph, Outline } from "./glyph.js";
import { type Kerning, readKerning } from "./kern.js";
import type { OpenFont } from "./open.js";

/** One glyph as HarfBuzz placed it, in em. */
export interface ShapedGlyph {
	glyph: Glyph;
	/** The offset in the text at which the glyph's cluster starts. */
	cluster: number;
	advance: number;
	dx: number;
	dy: number;
	/** Whether the text can be cut before this cluster without changing how either side is shaped. */
	safeToBreak: boolean;
}

interface ShapeOptions {
	rtl: boolean;
	/** An ISO 15924 tag. If `undefined`, HarfBuzz guesses the script from the letters. */
	script: string | undefined;
	lang: string;
	/** OpenType features to turn on or off, by tag. */
	features?: Record<string, number> | undefined;
}

// The amounts that Chromium uses for synthetic italic and bold.
const SLANT = 0.25;
const EMBOLDEN = 1 / 32;
/** The code units of context on each side. HarfBuzz needs them to join Arabic letters across a change of font. */
const CONTEXT = 10;

const buffer = new hb.Buffer();
const kernings = new WeakMap<OpenFont, Kerning>();
const hex = (channel: number): string => channel.toString(16).padStart(2, "0");

/** A face loaded into HarfBuzz, which shapes text and provides glyph outlines. */
export class Typeface {
	readonly face: Face;
	readonly #source: OpenFont;
	/** Font units per em of the text. A superscript or subscript has more, which draws it smaller. */
	readonly #units: number;
	readonly #font: hb.Font;
	readonly #glyphs = new Map<number, Glyph>();
	#palette: hb.PaletteColor[] | undefined;

	constructor(face: Face, source: OpenFont) {
		this.face = face;
		this.#source = source;
		this.#units = source.face.upem / (face.shift ? SHIFTS[face.shift].size : 1);
		this.#font = new hb.Font(source.face);
		this.#font.setVariations(
			Object.entries(face.variations).map(([tag, value]) => new hb.Variation(tag, value)),
		);
	}

	has(character: string): boolean {
		return Boolean(this.#font.glyph(character.codePointAt(0) ?? 0));
	}

	/** Shapes `text` from `start` to `end`. Returns the glyphs in reading order, even for right-to-left text. */
	shape(
		text: string,
		start: number,
		end: number,
		{ rtl, script, lang, features = {} }: ShapeOptions,
	): ShapedGlyph[] {
		const from = Math.max(0, start - CONTEXT);
		buffer.reset();
		buffer.addText(text.slice(from, end + CONTEXT), start - from, end - start);
		buffer.setFlags(hb.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
		buffer.setDirection(rtl ? hb.Direction.RTL : hb.Direction.LTR);
		if (script) buffer.setScript(script);
		buffer.setLanguage(lang);
		buffer.guessSegmentProperties();
		hb.shape(
			this.#font,
			buffer,
			Object.entries(features).map(([tag, value]) => new hb.Feature(tag, value)),
		);

		const infos = buffer.getGlyphInfos();
		const positions = buffer.getGlyphPositions();
		const shaped = infos.map((info, index): ShapedGlyph => {
			const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
			return {
				glyph: memo(this.#glyphs, info.codepoint, () => this.#readGlyph(info.codepoint)),
				cluster: from + info.cluster,
				advance: xAdvance / this.#units,
				dx: xOffset / this.#units,
				dy: -yOffset / this.#units,
				safeToBreak: !(info.flags & hb.GlyphFlag.UNSAFE_TO_BREAK),
			};
		});
		if (this.face.file.hasOldKerning && features.kern !== 0) this.#kern(shaped, infos);
		return rtl ? shaped.reverse() : shaped;
	}

	/** Applies the `kern` table to glyphs that are in left-to-right order. Marks are skipped. */
	#kern(glyphs: ShapedGlyph[], infos: hb.GlyphInfo[]): void {
		const kerning = memo(kernings, this.#source, () =>
			readKerning(this.#source.tables.get("kern") as Buffer),
		);
		let left: { glyph: ShapedGlyph; id: number } | undefined;
		for (const [index, glyph] of glyphs.entries()) {
			if (glyph.advance === 0) continue;
			const id = infos[index]?.codepoint ?? 0;
			const amount = left ? kerning(left.id, id) : 0;
			if (left && amount !== 0) {
				(glyphs[index - 1] as ShapedGlyph).advance += amount / this.#units;
				glyph.safeToBreak = left.glyph.safeToBreak = false;
			}
			left = { glyph, id };
		}
	}

	#readGlyph(id: number): Glyph {
		const colorLayers = this.face.file.colored ? this.#source.face.getGlyphColorLayers(id) : [];
		const layers: hb.ColorLayer[] = colorLayers.length > 0 ? colorLayers : [{ glyph: id }];
		const parts = layers
			.map((layer) => ({ outline: this.#readOutline(layer.glyph), color: this.#color(layer.colorIndex) }))
			.filter(({ outline }) => outline.commands.length > 0);
		const ink = noEdges();
		for (const { outline } of parts) {
			include(ink, outline.ink.left, outline.ink.top);
			include(ink, outline.ink.right, outline.ink.bottom);
		}
		return { parts, ink };
	}

	#readOutline(id: number): Outline {
		const { size, rise } = this.face.shift ? SHIFTS[this.face.shift] : { size: 1, rise: 0 };
		const slant = this.face.slant ? SLANT : 0;
		const thicken = this.face.embolden ? EMBOLDEN * size : 0;
		const ink = noEdges();
		const commands = this.#font.glyphToJson(id).map(({ type, values }) => {
			const points: number[] = [];
			for (let index = 0; index < values.length; index += 2) {
				const height = (values[index + 1] ?? 0) / this.#units;
				const [x, y] = [(values[index] ?? 0) / this.#units + slant * height, -height - rise];
				points.push(x, y);
				// A curve stays within its control points.
				include(ink, x - thicken / 2, y - thicken / 2);
				include(ink, x + thicken / 2, y + thicken / 2);
			}
			return { type, points };
		});
		return { key: `${this.face.key}#${id}`, commands, thicken, ink };
	}

	#color(index: number | undefined): string | undefined {
		if (index === undefined) return undefined;
		this.#palette ??= this.#source.face.getColorPalettes()[0]?.colors ?? [];
		const color = this.#palette[index];
		return (
			color &&
			`#${[color.red, color.green, color.blue, ...(color.alpha < 255 ? [color.alpha] : [])].map(hex).join("")}`
		);
	}
}

const typefaces = new LRUCache<string, Typeface>({ max: 256 });

export const typefaceOf = (face: Face, source: OpenFont): Typeface =>
	memo(typefaces, face.key, () => new Typeface(face, source));
