import path from "node:path";
import { escapeMarkup, fromProse } from "../../../site/data/prose.js";

// Finds a Markdown file's title where its front matter has none, and removes the syntax that generators add to Markdown.

const CODE_OR_COMMENT = /^ {0,3}(`{3,}|~{3,}).*?^ {0,3}\1|<!--.*?-->/gms;
const HEADING = /^#[ \t]+(.+?)(?: +#+)?[ \t]*$|^(\S.*)\n={3,} *$/m;
/** A heading's id or classes: `{#id}` in Hugo and Pandoc, `{: .class }` in kramdown and MkDocs, and a comment in MDX. */
const ATTRIBUTES = /\s*\\?\{(:?\s*([#.]\p{L}|#\d+[-\w]|[\w-]+=["'])[^{}]*|\/\*.*\*\/)\}$/u;
const FOOTNOTE = /(?<=\S)\[\^[\w-]+\]/g;
/** A tag of Liquid or a shortcode of Hugo, which only the site's generator can fill in. */
const ONLY_TEMPLATE_TAG = /^\{[{%].*[%}]\}$/;
/** Code is matched first, so that it is skipped. `list[[1]]` and the shell's `[[ -f a ]]` are not links either. */
const WIKI_LINK = /(`+).+?\1|(?<![\w\]])(!?)\[\[(?!\s)([^[\]|]+?)(?:\\?\|([^[\]]+))?\]\]/g;
const DAY_PREFIX = /^\d{4}-\d\d-\d\d[-_ ]+(?=.*\p{L})/u;

/** Turns `[[Glaze|glazes]]` into "glazes" and `[[pots/Glaze#Ash]]` into "Glaze", in a text or a list of texts. */
export function withoutWikiLinks<Value>(value: Value): Value | string | unknown[] {
	if (Array.isArray(value)) return value.map(withoutWikiLinks);
	if (typeof value !== "string") return value;
	return value.replace(WIKI_LINK, (match, ticks, embed, target: string, label: string | undefined) => {
		if (ticks) return match;
		// A value that is only a link to a picture names that picture.
		if (match === value && /\.(jpe?g|png|webp|avif|gif|svg)$/i.test(target)) return target;
		return embed ? "" : (label ?? path.posix.basename(target.replace(/(?<=.)#\S.*|^#/, "")));
	});
}

/** The first heading of the first level, as Markdown. */
export function firstHeading(body: string): string | undefined {
	const [, hashed, underlined] = HEADING.exec(body.replace(CODE_OR_COMMENT, "")) ?? [];
	const written = (hashed ?? underlined ?? "").trim().replace(ATTRIBUTES, "").replace(FOOTNOTE, "");
	const heading = String(withoutWikiLinks(written));
	return fromProse(heading) && !ONLY_TEMPLATE_TAG.test(heading) ? heading : undefined;
}

/** Turns `2025-03-06-ash-glaze.md` into "Ash glaze". A name with spaces was written as a title, and stays as it is. */
export function titleOfFileName(file: string): string {
	const { dir, name } = path.parse(path.resolve(file));
	const own = (/^_?index(\.[\w-]+)?$/.test(name) ? path.basename(dir) : name).replace(DAY_PREFIX, "");
	if (own.includes(" ")) return escapeMarkup(own);
	const words = own.replace(/(?<!\d)[-_]+|[-_]+(?!\d)/g, " ").trim() || own;
	return escapeMarkup(
		words === words.toLowerCase() ? words.replace(/^./u, (first) => first.toUpperCase()) : words,
	);
}
