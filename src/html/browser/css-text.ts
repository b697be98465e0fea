import { type CssNode, type Declaration, isDeclaration, parseCss } from "../css/syntax.js";
import { withBundledGenerics } from "./font-families.js";

/** The at-rules to drop, as the document's stylesheets are already opened and decoded. */
const RESOLVED = /^@(import|reference|charset)\b/i;
const OPENS_SOMETHING = /["'([]|\/\*/;

/** A card's text may leave a quote, a bracket or a comment open, which would swallow the CSS after it. */
const isClosed = (css: string): boolean => !OPENS_SOMETHING.test(css) || parseCss(`${css};a:b`).length === 2;

function declarationText({ name, value, important }: Declaration, isDescriptor: boolean): string {
	const css = `${name}:${isDescriptor ? value : withBundledGenerics(name, value)}${important ? "!important" : ""}`;
	// An empty custom property needs its space in older browsers.
	return isClosed(css) ? `${css} ;\n` : "";
}

/** Writes parsed CSS as text again, in which a card's texts are escaped. `parent` is the prelude of the rule around it. */
export function cssText(nodes: CssNode[], parent = ""): string {
	const texts = nodes.map((node) => {
		if (isDeclaration(node)) return declarationText(node, /^@font-/i.test(parent));
		const { prelude, body } = node;
		if (RESOLVED.test(prelude) || !isClosed(`a:${prelude}`)) return "";
		return body ? `${prelude}{\n${cssText(body, prelude)}}\n` : `${prelude};\n`;
	});
	return texts.join("");
}
