import { bufferOf, isBytes, isMarkup } from "../../core/bytes.js";
import { isRecord } from "../../core/schema/check.js";
import { escapeXml } from "../../core/xml.js";
import { kebabCase } from "../css/property-names.js";
import { styleText } from "./style.js";

// An element's props as the attributes of its tag.

const NOT_ATTRIBUTES = new Set(["children", "dangerouslySetInnerHTML", "key", "ref"]);
const ATTRIBUTE_NAME = /^[a-z][\w:.-]*$/i;
const RENAMED = new Map(Object.entries({ className: "class", htmlFor: "for", httpEquiv: "http-equiv" }));
/** SVG writes the attributes that are also CSS properties with hyphens. Its others, such as `viewBox`, are camel case. */
const HYPHENATED =
	/^(?:(?:alignment|baseline|color|dominant|fill|flood|font|image|letter|lighting|paint|pointer|shape|stop|stroke|transform|unicode|vector|word|writing)[A-Z]|text(?!Length)[A-Z]|clip(?:Path|Rule)$|marker(?:Start|Mid|End)$|maskType$)/;
const NAMESPACED = /^(xlink|xmlns|xml)(?=[A-Z])/;

function attributeName(prop: string): string {
	if (HYPHENATED.test(prop)) return kebabCase(prop);
	return RENAMED.get(prop) ?? prop.replace(NAMESPACED, "$1:");
}

function dataUrlOf(bytes: Buffer): string {
	// Other formats are recognised by their bytes, whatever type the URL names.
	const type = isMarkup(bytes) ? "image/svg+xml" : "image/png";
	return `data:${type};base64,${bytes.toString("base64")}`;
}

/** Returns `undefined` to omit the attribute. */
function attributeValue(name: string, value: unknown): string | undefined {
	if (value === undefined || value === null || typeof value === "function") return undefined;
	if (typeof value === "boolean" && !/^(aria|data)-/.test(name)) return value ? "" : undefined;
	if (isBytes(value)) return dataUrlOf(bufferOf(value));
	return name === "style" && isRecord(value) ? styleText(value) : String(value);
}

/** Returns the attributes with a space before each. A prop whose name no attribute can have is left out. */
export function attributesText(props: Record<string, unknown>): string {
	let text = "";
	for (const [prop, given] of Object.entries(props)) {
		if (NOT_ATTRIBUTES.has(prop) || !ATTRIBUTE_NAME.test(prop)) continue;
		const name = attributeName(prop);
		const value = attributeValue(name, given);
		if (value !== undefined) text += ` ${name}="${escapeXml(value)}"`;
	}
	return text;
}
