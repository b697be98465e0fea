import { unescape as decodePercents } from "node:querystring";
import dependencies from "../../core/dependencies.cjs";
import { PLACEHOLDER, restore, reveal } from "./placeholders.js";

// A template can escape a text for HTML, encode it for a URL, or embed it in a `data:` URL. This file handles those forms.

/** A picture or a stylesheet in a `data:` URL. */
export const EMBEDDED_DOCUMENT =
	/data:(image\/svg\+xml|text\/css)(?:[\w;=-]{0,40};base64,([A-Za-z\d+/=]*)|[\w;=-]{0,40},[^"]*)/gi;
/** A placeholder's three bytes. Each "25" is one more round of encoding, which some picture services ask for. */
const PERCENT_ENCODED = /%((?:25){0,3})EF%\1B7%\1([9A][\dA-F])/gi;
const DOCUMENT_OR_ENCODED = new RegExp(`(?:${PERCENT_ENCODED.source})|${EMBEDDED_DOCUMENT.source}`, "gi");
/** Macros and `capture` can escape a text again. */
const ESCAPING_ROUNDS = 3;

const fromBase64 = (encoded: string): string => Buffer.from(encoded, "base64").toString();

const asXml = (text: string): string =>
	text.replace(new RegExp(PLACEHOLDER, "g"), (each) =>
		restore(each).replace(/./, (character) => `&#${character.charCodeAt(0)};`),
	);

/** `change` gives what to encode in the place of a placeholder. */
const reencode = (text: string, change: (placeholder: string) => string): string =>
	text.replace(PERCENT_ENCODED, (_, rounds: string, lastByte: string) => {
		const placeholder = decodePercents(`%EF%B7%${lastByte}`);
		const encoded = encodeURIComponent(change(placeholder));
		// Encoding leaves `'` and brackets as they are, so those must stay placeholders.
		return encoded.length === 1 ? placeholder : encoded.replaceAll("%", `%${rounds}`);
	});

/** Puts a text's characters in the place of the placeholders that a template has encoded, which no parser would restore. */
export function restoreEncodedPlaceholders(html: string): string {
	return html.replace(DOCUMENT_OR_ENCODED, (match, _rounds, _byte, type?: string, base64?: string) => {
		if (!type) return reencode(match, restore);
		// The CSS parser restores placeholders itself.
		if (/css/i.test(type)) return match;
		if (base64 === undefined) return reencode(match, asXml);
		const svg = fromBase64(base64);
		if (!PLACEHOLDER.test(svg)) return match;
		return match.slice(0, -base64.length) + Buffer.from(asXml(svg)).toString("base64");
	});
}

/** The HTML without its escaping. Two renders that differ only in how the texts are escaped give the same result. */
export function unescaped(html: string): string {
	let text = reveal(
		html.replace(EMBEDDED_DOCUMENT, (url, _type, base64?: string) =>
			base64 === undefined ? decodePercents(url) : fromBase64(base64),
		),
		"",
	);
	for (let round = 0; round < ESCAPING_ROUNDS && /&#?\w+;/.test(text); round++)
		text = dependencies.entities().decodeHTMLStrict(text);
	// JSON and CSS escape with backslashes.
	return text.replaceAll("\\", "").replace(/\s+/g, " ");
}
