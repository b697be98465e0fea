import { show } from "../core/errors.js";
import { type Element, isSvg } from "./dom.js";

// The markup that a browser draws, and a card does not.

const LEFT_OUT =
	/^(audio|video|canvas|embed|iframe|object|input|select|textarea|math|meter|progress|rt|foreignObject)$/;
const IDLE_ATTRIBUTES = new Map(
	Object.entries({ table: ["border", "cellpadding"], ol: ["reversed"], font: ["size"] }),
);

export const isLeftOut = ({ name }: Element): boolean => LEFT_OUT.test(name);

/** For an element that is shown. */
export function markupWarnings(element: Element): string[] {
	const { name, attribs } = element;
	if (isLeftOut(element)) return [`<${name}> is not drawn.`];
	if (name === "fieldset" || name === "details") return [`<${name}> is drawn as a plain block.`];
	if (isSvg(element) && name !== "a" && /^(?!#|data:)./.test(attribs.href ?? ""))
		return [`${show(attribs.href)} in an <svg> is not drawn. Use <img>, or embed it.`];
	return (IDLE_ATTRIBUTES.get(name) ?? [])
		.filter((attribute) => (attribs[attribute] ?? "0") !== "0")
		.map((attribute) => `<${name} ${attribute}> is not drawn. Use CSS.`);
}
