import { TEXT_WRAPPER } from "../dom.js";

// The default ("user agent") stylesheets.

/**
 * Whose layout rules the HTML was written for: a browser's, or those of Satori, which eleventy-plugin-og-image uses.
 */
export type Dialect = "browser" | "satori";

const COMMON = `
h1, h2, h3, h4, h5, h6, th { font-weight: bold }
h1 { font-size: 2em; margin-block: .67em }
h2 { font-size: 1.5em; margin-block: .83em }
h3 { font-size: 1.17em; margin-block: 1em }
h4 { margin-block: 1.33em }
h5 { font-size: .83em; margin-block: 1.67em }
h6 { font-size: .67em; margin-block: 2.33em }
p, pre, xmp, listing { margin-block: 1em }
blockquote { margin: 1em 40px }
center { text-align: center }
b, strong { font-weight: bolder }
i, em, cite, dfn, var, address { font-style: italic }
code, kbd, samp, tt, pre, xmp, listing { font-family: monospace }
pre, xmp, listing { white-space: pre }
u, ins { text-decoration: underline }
s, del, strike { text-decoration: line-through }
mark { background-color: yellow; color: black }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
head, style, script, link, meta, title, template, base, source, datalist, rp, dialog:not([open]), [popover],
audio:not([controls]), input[type="hidden" i], [hidden] { display: none }`;

const BROWSER = `
*, ::before, ::after { box-sizing: content-box }
html, body, div, p, h1, h2, h3, h4, h5, h6, main, header, footer, section, article, aside, nav, hgroup, search, address,
blockquote, figure, figcaption, center, pre, xmp, listing, hr, ul, ol, menu, dir, dl, dt, dd, form, fieldset, legend, details, summary,
dialog { display: block }
body { margin: 8px }
figure { margin: 1em 40px }
ul, ol, menu, dir, dl { margin-block: 1em }
:is(ul, ol) :is(ul, ol) { margin-block: 0 }
ul, ol, menu, dir { padding-inline-start: 40px; list-style-type: disc }
ol { list-style-type: decimal }
:is(ul, ol) ul { list-style-type: circle }
li { display: list-item }
dd { margin-inline-start: 40px }
hr { margin: .5em auto; border: 1px inset #eee; overflow: hidden }
a[href]:not(svg *) { color: #00e; text-decoration: underline }
abbr[title], acronym[title] { text-decoration: underline dotted }
q::before { content: open-quote }
q::after { content: close-quote }
nobr { white-space: nowrap }
bdi, [dir] { unicode-bidi: isolate }
bdo { unicode-bidi: isolate-override }
button { display: inline-block; box-sizing: border-box; padding: 1px 6px; border: 2px outset; background-color: #efefef;
	color: black; font-size: 13.333px; text-align: center }
table { display: table; box-sizing: border-box; border-spacing: 2px }
caption { display: table-caption; text-align: center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
tr { display: table-row }
thead, tbody, tfoot { vertical-align: middle }
tr, td, th { vertical-align: inherit }
td, th { display: table-cell; padding: 1px }
th { text-align: center }`;

const FRAGMENT = `
*, ::before, ::after { box-sizing: border-box }
html, body { height: 100%; margin: 0 }`;

/**
 * The element around JSX in the Satori dialect. Satori puts JSX in a row that wraps, whereas the tools that give it
 * HTML first put that in a column, which `<body>` stands for.
 */
export const ELEMENT_ROOT = "share-card-root";

/** In Satori every element is a flex container. */
const SATORI = `
* { display: flex; position: relative; box-sizing: border-box; min-width: 0; min-height: 0; border: 0 solid; font-synthesis: none;
	align-content: flex-start }
html, body { flex-direction: column; width: 100%; height: 100% }
${ELEMENT_ROOT} { flex-wrap: wrap; align-items: flex-start; width: 100%; height: 100% }
hr { margin: .5em auto; border-width: 1px }
${TEXT_WRAPPER}, ${TEXT_WRAPPER} * { display: inline; position: static }`;

export function defaultCss(dialect: Dialect, isFragment: boolean): string {
	if (dialect === "satori") return SATORI + COMMON;
	return BROWSER + COMMON + (isFragment ? FRAGMENT : "");
}
