/** Matches a comment. It also matches raw-text elements and tags, to skip any `<!--` inside them. */
const COMMENT =
	/(<!--)(?:-?>|.*?(?:--!?>|$))|<(style|script|textarea|title|xmp)[\s>].*?(?:<\/\2|$)|<[a-z](?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*/gis;

/** Prepares HTML for hashing. A layout often has the build's time in a comment, which would change the hash every time. */
export const withEmptyComments = (html: string): string =>
	html.includes("<!--") ? html.replace(COMMENT, (match, isComment) => (isComment ? "<!---->" : match)) : html;
