import { show } from "../core/errors.js";
import { type Element, isSvg, textIn } from "./dom.js";
import { isTailwindScript } from "./tailwind/markup.js";

// Markup that a browser draws and a card does not.

const LEFT_OUT: [names: RegExp, advice: string][] = [
	[/^(audio|video|canvas|embed|iframe|object|math)$/, "Use a picture of it."],
	[/^(input|select|textarea|meter|progress)$/, "Style a <div> to look like it."],
	[/^rt$/, "Position a <span> over the text."],
	[/^foreignObject$/, "Position the HTML over the <svg>."],
	[/^(set|animate(Transform|Motion)?)$/, "Use CSS @keyframes."],
];
const DRAWN_PLAINLY = /^(fieldset|details|marquee|bdo)$/;
const IGNORED_ATTRIBUTES = new Map(
	Object.entries({
		body: ["background"],
		table: ["border", "rules", "frame", "background"],
		td: ["background"],
		br: ["clear"],
		ol: ["reversed"],
	}),
);

const adviceFor = (name: string): string | undefined => LEFT_OUT.find(([names]) => names.test(name))?.[1];

export const isLeftOut = ({ name }: Element): boolean => adviceFor(name) !== undefined;

export const SCRIPT_WARNING = "<script> is never run. Work its values out in the template.";

/** Whether an element is a script that a browser would run, other than Tailwind's, which is emulated. */
export function isRunnableScript(element: Element): boolean {
	const { name, attribs } = element;
	if (name !== "script" || /json|importmap|speculationrules/.test(attribs.type ?? "")) return false;
	return Boolean(attribs.src || textIn(element).trim()) && !isTailwindScript(element);
}

/** Call it only for an element that is displayed. */
export function markupWarnings(element: Element): string[] {
	const { name, attribs } = element;
	const advice = adviceFor(name);
	if (advice) return [`<${name}> is not drawn. ${advice}`];
	if (DRAWN_PLAINLY.test(name))
		return [`<${name}> is drawn as a plain element. Use a <div> or a <span>, and CSS.`];
	if (isSvg(element) && name !== "a" && /^(?!#|data:)./.test(attribs.href ?? ""))
		return [`${show(attribs.href)} in an <svg> is not drawn. Use <img>, or embed it.`];
	if (name === "img" && /^(middle|center)$/i.test(attribs.align ?? ""))
		return [`<img align="${attribs.align}"> is not drawn. Use vertical-align.`];
	return (IGNORED_ATTRIBUTES.get(name) ?? [])
		.filter((attribute) => !/^(0|none|void)$/.test(attribs[attribute] ?? "0"))
		.map((attribute) => `<${name} ${attribute}> is not drawn. Use CSS.`);
}
