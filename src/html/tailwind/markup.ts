import { type Element, textIn } from "../dom.js";

// Recognises Tailwind's scripts and settings in a document's markup.

export const CONFIG_ASSIGNMENT = /^\s*(?:window\.)?tailwind\.config\s*=/m;

/** The name of the `<meta>` that turns utility classes on or off in a document that does not ask for Tailwind. */
export const TAILWIND_META = "share-card:tailwind";

export function cdnVersionOf(address = ""): 3 | 4 | undefined {
	if (address.includes("//cdn.tailwindcss.com")) return 3;
	return address.includes("@tailwindcss/browser") ? 4 : undefined;
}

/** The CSS that a CDN script stands for. */
export const cdnDirectivesOf = (version: 3 | 4 | undefined): string | undefined =>
	version &&
	{ 3: "@tailwind base; @tailwind components; @tailwind utilities;", 4: "@tailwind index;" }[version];

export const isConfigScript = (element: Element): boolean =>
	element.name === "script" && CONFIG_ASSIGNMENT.test(textIn(element));

/** Whether a script is understood without being run. */
export const isTailwindScript = (element: Element): boolean =>
	isConfigScript(element) || (element.name === "script" && cdnVersionOf(element.attribs.src) !== undefined);
