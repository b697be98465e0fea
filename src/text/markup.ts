import type { Emphasis } from "../assets/fonts/families.js";
import type { Shift } from "../assets/fonts/font-file.js";
import dependencies from "../core/dependencies.cjs";
import { memo } from "../core/memo.js";
import { DECORATIONS, type Decoration } from "./decoration.js";

/** The styles that inline markup can set. Equal styles share one object, so `===` compares them. */
export interface InlineStyle extends Emphasis {
	shift: Shift | undefined;
	decorations: Decoration[];
}

export interface Span {
	text: string;
	style: InlineStyle;
}

type TagEffect = keyof Emphasis | Shift | Decoration;

const STYLING: Record<TagEffect, string> = {
	italic: "em i cite dfn var",
	bold: "strong b",
	code: "code kbd samp tt",
	sup: "sup",
	sub: "sub",
	highlight: "mark",
	underline: "u ins",
	strike: "s del strike",
};
const VOID_TAGS = new Map([
	["br", "\n"],
	["wbr", "\u200b"],
]);
const DROPPED = "a abbr bdi bdo data q small span time";

/** The effect of each known inline tag. A tag whose effect is `null` is just removed. */
const TAGS = new Map<string, TagEffect | null>([
	...Object.entries(STYLING).flatMap(([effect, names]) =>
		names.split(" ").map((name) => [name, effect as TagEffect] as const),
	),
	...DROPPED.split(" ").map((name) => [name, null] as const),
]);

const styles = new Map<string, InlineStyle>();

/** `depths` counts the open tags of each effect. */
function inlineStyleOf(depths: Partial<Record<TagEffect, number>>): InlineStyle {
	const isOn = (effect: TagEffect): boolean => Boolean(depths[effect]);
	return memo(styles, (Object.keys(STYLING) as TagEffect[]).filter(isOn).join(), () => ({
		bold: isOn("bold"),
		italic: isOn("italic"),
		code: isOn("code"),
		shift: (["sup", "sub"] as const).find(isOn),
		decorations: (Object.keys(DECORATIONS) as Decoration[]).filter(isOn),
	}));
}

export const PLAIN = inlineStyleOf({});

interface InlineTag {
	name: string;
	closing: boolean;
	start: number;
	end: number;
}

/**
 * Finds the tags that count as markup: `<br>`, `<wbr>`, and known inline tags that come in pairs. An HTML parser would
 * also take `<dialog>` and the `<T>` of `Array<T>`, which in a title are text.
 */
function markupTags(text: string): InlineTag[] {
	const tags: InlineTag[] = [];
	const unclosed = new Map<string, InlineTag[]>();
	for (const match of text.matchAll(/<(\/?)([a-z]+)(?:\s[^<>]*|\/)?>/gi)) {
		const name = (match[2] ?? "").toLowerCase();
		const tag = { name, closing: match[1] === "/", start: match.index, end: match.index + match[0].length };
		if (VOID_TAGS.has(name)) tags.push(tag);
		if (!TAGS.has(name)) continue;
		const open = memo(unclosed, name, (): InlineTag[] => []);
		const opening = tag.closing ? open.pop() : undefined;
		if (opening) tags.push(opening, tag);
		else if (!tag.closing) open.push(tag);
	}
	return tags.sort((a, b) => a.start - b.start);
}

function decodeEntities(text: string): string {
	if (!/&#?\w+;/.test(text)) return text;
	// Strict, so that the "&copy" of "?a=1&copy=2" stays as typed.
	return dependencies.entities().decodeHTMLStrict(text);
}

export function parseMarkup(text: string): Span[] {
	const spans: Span[] = [];
	const depths: Partial<Record<TagEffect, number>> = {};
	const add = (piece: string): void => {
		const style = inlineStyleOf(depths);
		const last = spans.at(-1);
		if (last?.style === style) last.text += piece;
		else if (piece) spans.push({ text: piece, style });
	};
	let position = 0;
	for (const tag of markupTags(text)) {
		add(decodeEntities(text.slice(position, tag.start)));
		position = tag.end;
		const effect = TAGS.get(tag.name);
		if (effect) depths[effect] = (depths[effect] ?? 0) + (tag.closing ? -1 : 1);
		add(VOID_TAGS.get(tag.name) ?? "");
	}
	add(decodeEntities(text.slice(position)));
	return spans;
}
