import { show } from "../core/errors.js";
import { type Element, isSvg } from "./dom.js";

// Markup that a browser draws and a card does not.

const LEFT_OUT =
	/^(audio|video|canvas|embed|iframe|object|input|select|textarea|math|meter|progress|rt|foreignObject)$/;
const IGNORED_ATTRIBUTES = new Map(
	Object.entries({ table: ["border", "cellpadding"], ol: ["reversed"], font: ["size"] }),
);

export const isLeftOut = ({ name }: Element): boolean => LEFT_OUT.test(name);

/** Call it only for an element that is displayed. */
export function markupWarnings(element: Element): string[] {
	const { name, attribs } = element;
	if (isLeftOut(element)) return [`<${name}> is not drawn.`];
	if (name === "fieldset" || name === "details") return [`<${name}> is drawn as a plain block.`];
	if (isSvg(element) && name !== "a" && /^(?!#|data:)./.test(attribs.href ?? ""))
		return [`${show(attribs.href)} in an <svg> is not drawn. Use <img>, or embed it.`];
	return (IGNORED_ATTRIBUTES.get(name) ?? [])
		.filter((attribute) => (attribs[attribute] ?? "0") !== "0")
		.map((attribute) => `<${name} ${attribute}> is not drawn. Use CSS.`);
}
