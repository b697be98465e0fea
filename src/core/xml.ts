const ESCAPES: Record<string, string> = {
	"&": "&amp;",
	"<": "&lt;",
	">": "&gt;",
	'"': "&quot;",
	"'": "&#39;",
};
const NOT_IN_XML = /[^\P{Cc}\t\n\r]|[\ufffe\uffff]/gu;

/** Makes any string safe as text or as an attribute's value, in SVG and in HTML. */
export function escapeXml(text: string): string {
	return text
		.toWellFormed()
		.replace(NOT_IN_XML, "")
		.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? character);
}

export const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

type Attributes = Record<string, string | number | false | undefined>;

/** Builds an element's markup. Attribute values are escaped, but `children` must be markup already. */
export function element(name: string, attributes: Attributes, children?: string): string {
	let markup = `<${name}`;
	for (const [key, value] of Object.entries(attributes)) {
		if (value === undefined || value === false) continue;
		markup += ` ${key}="${typeof value === "number" ? rounded(value) : escapeXml(value)}"`;
	}
	return children === undefined ? `${markup}/>` : `${markup}>${children}</${name}>`;
}
