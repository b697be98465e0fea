import { FAMILY_OF_CLASS, fullInter } from "../../assets/fonts/bundled.js";
import { type FontOptions, familiesFor } from "../../assets/fonts/families.js";
import type { FontFile } from "../../assets/fonts/font-file.js";
import type { FontLibrary } from "../../assets/fonts/library.js";
import { FontStack } from "../../assets/fonts/stack.js";
import { memo } from "../../core/memo.js";
import { PLAIN } from "../../text/markup.js";
import { clusters } from "../../text/segment.js";
import type { DocumentContext, ThemeFont } from "../context.js";
import { allNodes } from "../css/nodes.js";
import { type CssNode, isDeclaration, unquoted } from "../css/syntax.js";
import { DEFAULT_ORIGIN } from "./addresses.js";
import { FONT_CLASSES, familiesIn, ourFamily } from "./font-families.js";
import type { WebFont } from "./shot.js";

// The browser gets the font files that a layer would choose, as web fonts. A card's scripts may write any text in any
// style, so each family gets the weights and the characters that the card's source mentions anywhere.

export interface CardSource {
	/** The HTML and all its CSS, as the browser gets them. */
	text: string;
	css: CssNode[];
	/** The families of the card's own `@font-face` rules, in lower case. */
	declared: Set<string>;
	lang: string;
}

interface Family {
	name: string;
	options: Pick<FontOptions, "font" | "fontPath">;
	/** Names the option in messages. */
	option: string;
	/** Whether the family includes the fallback fonts. If not, the browser goes on to the next family of the list. */
	isComplete: boolean;
}

/** Characters that every font list covers, as a script may write them without having them in its source, such as in a date. */
const COMMON_CHARACTERS = `${String.fromCharCode(...Array.from({ length: 224 }, (_, index) => index + 32)).replace(/[\x7f-\x9f\xad]/g, "")}–—‘’“”•…€\u202f`;
const SLANTED = /italic|oblique|<(em|i|cite|dfn|var|address)\b/i;
/** Finds CSS that needs the complete Inter, as Fontsource's subsets lack most OpenType features. */
const USES_FEATURES = /font-(feature|variation)-settings:\s*["']|font-variant[\w-]*:/;
const ANY_SIZE = 16;

const stacks = new WeakMap<FontLibrary, Map<string, Promise<FontStack>>>();

function rangeOf(characters: string): string {
	const points = [...new Set(Array.from(characters, (each) => each.codePointAt(0) ?? 0))].sort(
		(a, b) => a - b,
	);
	const starts = points.filter((point, index) => points[index - 1] !== point - 1);
	const ends = points.filter((point, index) => points[index + 1] !== point + 1);
	return starts.map((start, index) => `U+${start.toString(16)}-${ends[index]?.toString(16)}`).join();
}

export class WebFonts {
	readonly faces: WebFont[] = [];
	/** By URL. */
	readonly files = new Map<string, FontFile>();
	/** The characters that no font has. */
	readonly missing = new Set<string>();
	readonly #source: CardSource;
	readonly #context: DocumentContext;
	readonly #clusters: string[];

	constructor(source: CardSource, context: DocumentContext) {
		this.#source = source;
		this.#context = context;
		const unusual = source.text.match(/[#*\d]?[^\0-\x7f]+/g) ?? [];
		// A letter and the accent after it are one cluster, but the accent alone is enough to find its font.
		this.#clusters = [
			...new Set([...COMMON_CHARACTERS, ...[...new Set(unusual)].flatMap((each) => [...clusters(each)])]),
		];
	}

	async choose(): Promise<this> {
		const { text } = this.#source;
		const written = text.match(/\b[1-9]00\b(?![%.,])|(?<=font-weight:\s*)\d{1,3}\b/g) ?? [];
		const weights = [...new Set([400, 700, ...written.map(Number).filter(Boolean)])].sort((a, b) => a - b);
		for (const family of await this.#families())
			for (const style of SLANTED.test(text) ? ["normal", "italic"] : ["normal"])
				for (const weight of weights) await this.#addFaces(family, weight, style);
		return this;
	}

	/** The warnings for a computed `font-family` that some text has, such as that its first font is not installed. */
	async warningsFor(list: string): Promise<FontStack["warnings"]> {
		const { theme } = this.#context;
		const [first = ""] = list.split(",").map(unquoted);
		const family = this.#themeFamilies().find(({ name }) => name === first);
		const isKnown = first.startsWith("share-card-") || this.#source.declared.has(first.toLowerCase());
		if (!family && (isKnown || first === theme.text.font)) return [];
		const { options, option } = family ?? { options: { font: [first] }, option: "font-family" };
		return (await this.#stack({ options, option }, 400, "normal")).warnings;
	}

	#themeFamilies(): Family[] {
		const { text, heading } = this.#context.theme;
		const ofTheme = (kind: "text" | "heading", { font, fontPath }: ThemeFont): Family[] => {
			const names = font.split(",").map(unquoted);
			const option = kind === "text" ? "theme.font" : "theme.headingFont";
			const family = { options: { font: names, fontPath }, option, isComplete: true };
			// A template may name the theme's font, and then needs the files in the theme's `fontPath`.
			const aliases = fontPath && font !== "Inter" ? names.slice(0, 1) : [];
			return [ourFamily(kind), ...aliases].map((name) => ({ ...family, name }));
		};
		return [...ofTheme("text", text), ...(heading ? ofTheme("heading", heading) : [])];
	}

	async #families(): Promise<Family[]> {
		const { library } = this.#context;
		const { text, css, declared } = this.#source;
		const family = (name: string, font: string, isComplete: boolean): Family => ({
			name,
			options: { font: [font] },
			option: "font-family",
			isComplete,
		});
		const generic = FONT_CLASSES.filter((kind) => text.includes(ourFamily(kind))).map((kind) =>
			family(ourFamily(kind), FAMILY_OF_CLASS[kind], true),
		);
		// A script names a font for a canvas, and an <svg> names one in an attribute.
		const packaged = [
			...Object.values(FAMILY_OF_CLASS),
			...library.installed().flatMap(({ metadata }) => metadata.family ?? []),
		].flatMap((name) => [name, `${name} Variable`].filter((each) => text.includes(each)));
		const inCss = allNodes(css)
			.filter(isDeclaration)
			.flatMap(({ name, value }) =>
				// Most custom properties are no fonts, and searching the system for each would be slow.
				familiesIn(name, value).filter((each) => !name.startsWith("--") || library.hasPackage(each)),
			);
		const named = [...new Set([...inCss, ...packaged])].map((name) => family(name, name, false));
		const byName = new Map(
			[...named, ...generic, ...this.#themeFamilies()].map((each) => [each.name.toLowerCase(), each]),
		);
		return [...byName].flatMap(([name, each]) => (declared.has(name) ? [] : each));
	}

	#stack({ options, option }: Pick<Family, "options" | "option">, fontWeight: number, fontStyle: string) {
		const { library } = this.#context;
		const { lang, text } = this.#source;
		const all = {
			...options,
			fontWeight,
			fontStyle,
			fontFeatures: USES_FEATURES.test(text) ? {} : undefined,
		};
		const names = {
			option: (name: string) =>
				name === "font" ? option : option === "font-family" ? "@font-face" : `${option}Path`,
			isOwn: false,
		};
		return memo(
			memo(stacks, library, () => new Map<string, Promise<FontStack>>()),
			JSON.stringify([all, lang, option]),
			async () => new FontStack(library, await familiesFor(library, all, PLAIN, lang, names), ANY_SIZE),
		);
	}

	async #addFaces(family: Family, weight: number, style: string): Promise<void> {
		const { name, isComplete } = family;
		const italic = style === "italic";
		const own = isComplete ? [] : await this.#context.library.family(name, { weight, italic });
		if (!isComplete && own.length === 0) return;
		if (/^inter( variable)?$/i.test(name)) own.push(...fullInter(italic));
		const stack = await this.#stack(family, weight, style);
		// A browser thickens or slants a font itself, but only if the family has no face of that style.
		const { face: first } = await stack.choose(" ");
		if (first.embolden || first.slant) return;

		const byFile = new Map<string, { file: FontFile; characters: string }>();
		for (const cluster of this.#clusters) {
			const { face, missing } = stack.chosen(cluster, "") ?? (await stack.choose(cluster));
			const { file } = face;
			if (missing && isComplete) for (const each of cluster.slice(missing.from)) this.missing.add(each);
			const isOwn = isComplete || own.some(({ path }) => path === file.location);
			// A browser reads only the first font of a collection.
			if (missing?.from === 0 || !isOwn || file.member > 0) continue;
			memo(byFile, file.digest, () => ({ file, characters: "" })).characters += cluster;
		}
		// The face that is added last is tried first.
		for (const { file, characters } of [...byFile.values()].reverse()) {
			const url = `${DEFAULT_ORIGIN}/~fonts/${file.digest}`;
			// `text-transform` shows letters that the source does not have.
			const unicodeRange = rangeOf(characters + characters.toUpperCase() + characters.toLowerCase());
			this.files.set(url, file);
			this.faces.push({ family: name, url, weight: String(weight), style, unicodeRange });
		}
	}
}
