import { isRecord } from "../../../core/schema/check.js";
import type { TemplateData } from "../../../html/template-files.js";

// A page's data wins over a variable of the design with the same name, such as `theme`. But the page may set that key for
// its own layout, while the template expects the design's variable. The template's source shows which of the two it needs.

const EXPRESSION = /\{\{.*?\}\}|\{%.*?%\}/gs;
const HEX_COLOR = /^#[\da-f]{6}$/i;

export interface TemplateFacts {
	source: string;
	/** Whether a path or URL is that of a picture. */
	isPicture(address: string): Promise<boolean>;
}

/**
 * Pages have no safe area, so a template that reads it, as every bundled one does, was written for the design's
 * variables.
 */
const knowsDesign = (source: string): boolean => /\bsafeArea\.\w/.test(source);

/**
 * Whether the template reads a property that the design's object has, and that the page's value lacks or has in
 * another form.
 */
function needsProperty(name: string, ofDesign: object, ofPage: unknown, source: string): boolean {
	// The bundled templates make a colour translucent by appending two hex digits.
	const read = new RegExp(
		String.raw`(?<![\w./-])${name}\.(\w+)(?:(\s*\|\s*default)|(\s*\}\}[\da-f]{2}))?`,
		"g",
	);
	return Array.from(source.matchAll(read)).some(([, key = "", hasDefault, hasOpacity]) => {
		if (hasDefault || !Object.hasOwn(ofDesign, key)) return false;
		if (!isRecord(ofPage)) return true;
		const value = ofPage[key];
		return knowsDesign(source) && (value === undefined || (hasOpacity && !HEX_COLOR.test(String(value))));
	});
}

async function needsDesign(
	name: string,
	ofDesign: unknown,
	ofPage: unknown,
	facts: TemplateFacts,
): Promise<boolean> {
	const { source, isPicture } = facts;
	if (typeof ofDesign === "object" && ofDesign) return needsProperty(name, ofDesign, ofPage, source);
	if (!knowsDesign(source)) return false;
	if (name === "width" || name === "height") {
		const read = new RegExp(String.raw`(?<![\w.])${name}\b`);
		return (source.match(EXPRESSION) ?? []).some((each) => knowsDesign(each) && read.test(each));
	}
	// A page may switch the logo or the name off.
	if (!ofPage) return false;
	if (name === "logo")
		return (
			/src="\{\{\s*logo\s*\}\}"/.test(source) && !(typeof ofPage === "string" && (await isPicture(ofPage)))
		);
	const printed = new RegExp(String.raw`(\{\{|default:)\s*${name}\s*\}\}`);
	return typeof ofPage === "object" && printed.test(source);
}

/** Returns the variables of the design that the template needs, although `data` has the same names. */
export async function variablesToKeep(
	variables: TemplateData,
	data: TemplateData,
	readFacts: () => TemplateFacts,
): Promise<TemplateData> {
	const kept: TemplateData = {};
	let facts: TemplateFacts | undefined;
	for (const [name, ofDesign] of Object.entries(variables)) {
		if (!Object.hasOwn(data, name)) continue;
		const ofPage = data[name];
		facts ??= readFacts();
		if (await needsDesign(name, ofDesign, ofPage, facts))
			kept[name] = isRecord(ofPage) && typeof ofDesign === "object" ? { ...ofPage, ...ofDesign } : ofDesign;
	}
	return kept;
}
