import { kebabCase } from "../css/property-names.js";
import { isDeclaration, parseCss } from "../css/syntax.js";

// A `style` object as the text of a `style` attribute.

/** The properties for which a number is not a length. */
const UNITLESS = new RegExp(
	`^(?:-webkit-)?(?:${[
		"animation-iteration-count|aspect-ratio|border-image-(?:outset|slice|width)|box-flex|column-count|columns",
		"flex|flex-grow|flex-shrink|font-size-adjust|font-weight|grid-area|grid-(?:row|column)(?:-start|-end)?",
		"line-clamp|line-height|order|orphans|scale|tab-size|widows|z-index|zoom",
		"(?:\\w+-)?opacity|stroke-(?:dasharray|dashoffset|miterlimit|width)",
	].join("|")})$`,
);
const NUMBER = /^-?(?:\d+|\d*\.\d+)$/;
/** An SVG in `url()` with nothing escaped, or only `<` and `>`. Its quotes and brackets would end the URL early. */
const UNESCAPED_SVG =
	/url\(\s*(["']?)(data:image\/svg\+xml[^,]{0,40},\s*(?:<|%3C).*?\/svg(?:>|%3E))\s*\1\s*\)/gis;
const CSS_SYNTAX = /[;{}()[\]"'\\*]/g;
/** Base64 has no syntax, and is slow to parse. */
const LONG_BASE64 = /[A-Za-z\d+/]{64}/g;

function propertyName(key: string): string {
	if (key.startsWith("--")) return key;
	return kebabCase(key).replace(/^(?=webkit-|ms-)/, "-");
}

const quoted = (address: string): string => `"${address.replace(/\\?"/g, '\\"').replace(/[\r\n]/g, " ")}"`;

/** Whether the value neither ends its declaration nor runs into the next one. */
function staysInDeclaration(value: string): boolean {
	if (value.search(CSS_SYNTAX) < 0) return true;
	const parsed = parseCss(`a:${value.replace(LONG_BASE64, "")};;next:0`);
	const last = parsed.at(-1);
	return parsed.length === 2 && last !== undefined && isDeclaration(last) && last.name === "next";
}

function valueText(name: string, given: unknown): string {
	const value = String(given)
		.trim()
		.replace(/;$/, "")
		.replace(UNESCAPED_SVG, (_url, _quote, address: string) => `url(${quoted(address)})`);
	// Satori treats the string "40" like the number 40.
	if (NUMBER.test(value)) return UNITLESS.test(name) || name.startsWith("--") ? value : `${value}px`;
	// Once escaped, it is an invalid value, which gets the usual warning.
	return staysInDeclaration(value) ? value : value.replace(CSS_SYNTAX, "\\$&");
}

/** Each entry gives one declaration at most, whatever its value holds. */
export function styleText(style: object): string {
	return Object.entries(style)
		.filter(
			([, value]) => value !== undefined && value !== null && value !== "" && typeof value !== "boolean",
		)
		.map(([key, value]) => {
			const name = propertyName(key);
			return `${name.replace(/[^\w-]/g, "-")}:${valueText(name, value)}`;
		})
		.join(";");
}
