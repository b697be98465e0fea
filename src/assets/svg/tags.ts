import { Parser } from "htmlparser2";

/** An element's start tag. Entities in its attributes stay undecoded, as the doctype may define its own. */
export interface SvgTag {
	name: string;
	attributes: Record<string, string>;
	parent: SvgTag | undefined;
	start: number;
	end: number;
	/** For a `<style>`: its CSS, and the offset where that ends. */
	sheet?: { css: string; end: number };
}

export function parseTags(markup: string, onlyRoot = false): SvgTag[] {
	const tags: SvgTag[] = [];
	let open: SvgTag | undefined;
	const parser: Parser = new Parser(
		{
			onopentag(name, attributes) {
				open = { name, attributes, parent: open, start: parser.startIndex, end: parser.endIndex + 1 };
				tags.push(open);
				if (onlyRoot) parser.pause();
			},
			onclosetag(name, isImplied) {
				if (open && name === "style" && !isImplied) {
					const css = markup.slice(open.end, parser.startIndex).replace(/<!\[CDATA\[|\]\]>/g, "");
					open.sheet = { css, end: parser.startIndex };
				}
				open = open?.parent;
			},
		},
		{ xmlMode: true, decodeEntities: false },
	);
	parser.write(markup);
	return tags;
}

export const rootAttributes = (markup: string): Record<string, string> =>
	parseTags(markup, true)[0]?.attributes ?? {};

/** Returns a rough test of whether a rule's selectors may match one of the tags, by their classes and ids. */
export function selectorFilter(tags: SvgTag[]): (selectors: string) => boolean {
	const names = new Set(
		tags.flatMap(({ attributes }) => `${attributes.class} ${attributes.id}`.split(/\s+/)),
	);
	const mayMatch = (selector: string): boolean =>
		!/^@|\[/.test(selector.trim()) &&
		(selector.match(/(?<=[.#])[\w-]+/g) ?? []).every((name) => names.has(name));
	return (selectors) => selectors.split(",").some(mayMatch);
}
