/** A comment, or else markup in which `<!--` starts none: an element of raw text, or a tag. */
const COMMENT =
	/(<!--)(?:-?>|.*?(?:--!?>|$))|<(style|script|textarea|title|xmp)[\s>].*?(?:<\/\2|$)|<[a-z](?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*/gis;

/** For a digest of HTML. A site's layout often has the time of the build in a comment, which would change it in every build. */
export const withEmptyComments = (html: string): string =>
	html.includes("<!--") ? html.replace(COMMENT, (match, isComment) => (isComment ? "<!---->" : match)) : html;
