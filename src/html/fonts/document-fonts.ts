import { BOX } from "../../assets/fonts/bundled.js";
import { type FontOptions, familiesFor } from "../../assets/fonts/families.js";
import type { DeclaredFont } from "../../assets/fonts/font-file.js";
import type { FontLibrary } from "../../assets/fonts/library.js";
import { detectLanguage } from "../../assets/fonts/scripts.js";
import { FontStack } from "../../assets/fonts/stack.js";
import { memo } from "../../core/memo.js";
import { labelled, type Warning } from "../../core/warnings.js";
import { cleanCharacters, joinSpans, transformCase } from "../../text/clean.js";
import { PLAIN } from "../../text/markup.js";
import { LOST, LOST_WARNING, missingWarnings } from "../../text/missing-characters.js";
import { type StyledText, styleText, WORD_JOINER } from "../../text/styled.js";
import type { DocumentContext } from "../context.js";
import type { LinkedSheet } from "../css/sheet.js";
import { readAngle, readFontSettings } from "../font-values.js";
import type { TextStyle } from "../text-style.js";
import { isTextNode, type StyledElement, type TextNode } from "../tree.js";
import { declaredFont } from "./declared-fonts.js";
import { readFontFace } from "./font-face.js";

type Stacks = Map<string, Promise<FontStack>>;

/**
 * A stack caches its choices, so documents with no `@font-face` share stacks, by library and by their `fonts` list.
 */
const sharedStacks = new WeakMap<FontLibrary, WeakMap<DeclaredFont[], Stacks>>();

/** The font size given to a stack. Any will do, as the engine picks optical sizes itself. */
const ANY_SIZE = 16;
const NO_FILE =
	"has an @font-face with no file that can be read, so a fallback font is drawn. local() is not used. Give it the url() of a WOFF2, WOFF, TTF or OTF file.";
const SVG_SETTINGS_WARNING =
	"the font-feature-settings and font-variation-settings of an @font-face are not drawn in an <svg>. Write the text in HTML.";
const OPTION_NAMES = { fallback: "font-family", files: "@font-face" };

/** Picks a font for every character of a document, as a text layer does. */
export class DocumentFonts {
	/** The characters that no font has. */
	readonly missing = new Set<string>();
	/** The texts that have such characters, by language, which decides the package to advise. */
	readonly #lacking = new Map<string, StyledText[]>();
	readonly #warnings = new Set<Warning>();
	readonly #context: DocumentContext;
	readonly #declared: DeclaredFont[];
	/** The families of all `@font-face` rules, including the rules that have no readable file. */
	readonly #inRules: Set<string>;
	readonly #stacks: Stacks;

	constructor(sheets: LinkedSheet[], context: DocumentContext) {
		this.#context = context;
		const rules = sheets.flatMap(({ sheet, base }) =>
			sheet.fontFaces.flatMap(readFontFace).map((face) => ({ face, base })),
		);
		const fromCss = rules.flatMap(({ face, base }) =>
			face.urls.length > 0 ? declaredFont(face, base, context) : [],
		);
		this.#inRules = new Set(rules.map(({ face }) => face.family.toLowerCase()));
		this.#declared = [...context.fonts, ...fromCss];
		const byFonts = memo(sharedStacks, context.library, () => new WeakMap<DeclaredFont[], Stacks>());
		this.#stacks = rules.length > 0 ? new Map() : memo(byFonts, context.fonts, (): Stacks => new Map());
	}

	/** Sets `element.face`, and the `runs` of the element's own text nodes. */
	async choose(element: StyledElement): Promise<void> {
		element.face = (await (await this.#stack(element.text, element.text.lang ?? "en")).choose(" ")).face;
		for (const child of element.children)
			if (isTextNode(child) && child.content.trim()) await this.#chooseRuns(child, element.text);
		const runs = element.isSvg ? element.children.filter(isTextNode).flatMap((child) => child.runs) : [];
		if (runs.some(({ face: { file } }) => file.settings?.features || file.settings?.variations))
			this.#warnings.add(SVG_SETTINGS_WARNING);
	}

	async #chooseRuns(node: TextNode, style: TextStyle): Promise<void> {
		const lang = style.lang ?? detectLanguage(node.content);
		const transform =
			style.transform === "uppercase" || style.transform === "lowercase" ? style.transform : "none";
		const content = joinSpans(
			transformCase([{ text: cleanCharacters(node.content), style: PLAIN }], transform, lang),
		);
		const stack = await this.#stack(style, lang);
		const styled = await styleText(
			[{ text: content.replace(/[\t\n]/g, " "), style: PLAIN }],
			lang,
			async () => stack,
			this.#context.signal,
		);
		const isBox = (index: number): boolean => [BOX, WORD_JOINER].includes(styled.drawn.charAt(index));
		node.content =
			styled.missing.length > 0
				? content.replace(/./gs, (unit, index) => (isBox(index) ? styled.drawn.charAt(index) : unit))
				: content;
		node.runs = styled.runs;
		for (const character of styled.missing) this.missing.add(character);
		if (styled.missing.length > 0) memo(this.#lacking, lang, (): StyledText[] => []).push(styled);
		for (const warning of styled.warnings) this.#warnings.add(warning);
		if (content.includes(LOST)) this.#warnings.add(LOST_WARNING);
	}

	/** Call it once all fonts are chosen, so that one warning covers the characters that all the texts lack. */
	async warnings(): Promise<Warning[]> {
		const all = [...this.#warnings];
		for (const [lang, texts] of this.#lacking) {
			const missing = [...new Set(texts.flatMap((each) => each.missing))];
			const text = texts.map((each) => each.text).join(" ");
			all.push(...(await missingWarnings({ missing, text, lang }, OPTION_NAMES)));
		}
		return all.map((warning) => labelled(this.#context.label, warning));
	}

	#familiesOf({ families, isHeading }: TextStyle): Pick<FontOptions, "font" | "fontPath"> {
		const { theme, fonts } = this.#context;
		// Satori uses only the fonts that it is given, and falls back on each of them in turn.
		const given = fonts.map(({ family }) => family);
		const isGiven = (name: string): boolean =>
			given.some((each) => each.toLowerCase() === name.toLowerCase());
		if (given.length > 0) return { font: [...new Set([...(families ?? []).filter(isGiven), ...given])] };
		const { font, fontPath } = (isHeading && theme.heading) || theme.text;
		if (!families) return { font: font.split(",").map((name) => name.replace(/["']/g, "").trim()), fontPath };
		// A template may name the theme's font, and then needs the files in the theme's `fontPath`.
		const isDeclared = this.#declared.some(({ family }) => family === families[0]);
		const named = [theme.heading, theme.text].find(
			(each) => each?.font === families[0] && each?.font !== "Inter",
		);
		return { font: families, fontPath: isDeclared ? undefined : named?.fontPath };
	}

	#stack(style: TextStyle, lang: string): Promise<FontStack> {
		const { library, theme } = this.#context;
		const angle = readAngle(style.style.split(/\s+/)[1] ?? "");
		const options = {
			...this.#familiesOf(style),
			fontWeight: style.weight,
			fontStyle: /^(italic|oblique)/.test(style.style) && angle !== 0 ? "italic" : "normal",
			angle,
			width: style.width === 100 ? undefined : style.width,
			fontFeatures: readFontSettings(style.features),
			fontVariations: readFontSettings(style.variations),
		};
		const option = (name: string): string => {
			if (style.families) return name === "font" ? OPTION_NAMES.fallback : OPTION_NAMES.files;
			return `theme.${style.isHeading && theme.heading ? name.replace("font", "headingFont") : name}`;
		};
		return memo(this.#stacks, JSON.stringify([options, lang, option("font")]), async () => {
			const families = await familiesFor(library, { ...options, declared: this.#declared }, PLAIN, lang, {
				option,
				isOwn: false,
				whyAbsent: (family) => (this.#inRules.has(family.toLowerCase()) ? NO_FILE : undefined),
			});
			return new FontStack(library, families, ANY_SIZE);
		});
	}
}
