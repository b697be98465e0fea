/** A comment, or else markup in which `<!--` starts none: an element of raw text, or a tag. */
const COMMENT =
	/(<!--)(?:-?>|.*?(?:--!?>|$))|<(style|script|textarea|title|xmp)[\s>].*?(?:<\/\2|$)|<[a-z](?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*/gis;

/** For a card's hash. A site's layout often has the time of the build in a comment, which would redraw every card. */
export const withEmptyComments = (html: string): string =>
	html.includes("<!--") ? html.replace(COMMENT, (match, isComment) => (isComment ? "<!---->" : match)) : html;
