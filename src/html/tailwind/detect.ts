import { show } from "../../core/errors.js";
import { classesOf, type Dom, textIn } from "../dom.js";
import type { FoundSheet, StyleContext } from "../style-context.js";
import { isConfigScript, TAILWIND_META } from "./markup.js";

/** Satori has version 3's values, but its own rules for which class wins. */
export type Version = 3 | 4 | "satori";

export interface TailwindUse {
	version: Version;
	/** The classes to compile. */
	classes: string[];
	/** Whether the document says where the utilities go, by an import, a directive or a CDN script. */
	placesUtilities: boolean;
	/** Whether the document never asks for Tailwind, so that its classes are only assumed to be utilities. */
	isGuess: boolean;
	isFragment: boolean;
	/** The text of the script that sets `tailwind.config`. */
	configScript: string | undefined;
}

function versionOf(features: Set<string>, isSatori: boolean): Version {
	const has = (...parts: string[]): boolean => parts.some((part) => features.has(`tailwind ${part}`));
	if (has("index", "theme", "preflight")) return 4;
	// Both versions have `@tailwind utilities`.
	if (has("base", "components") || (has("utilities") && !features.has("theme"))) return 3;
	return isSatori ? "satori" : 4;
}

/** Returns `undefined` if Tailwind has nothing to do for this document. */
export function tailwindUseOf(
	{ elements, isFragment }: Dom,
	found: FoundSheet[],
	{ dialect, isSitePage, warnings }: StyleContext,
): TailwindUse | undefined {
	const features = new Set(found.flatMap(({ sheet }) => [...sheet.tailwind]));
	if (isSitePage && ![...features].some((feature) => feature.startsWith("tailwind "))) return undefined;
	const meta = elements.find(({ name, attribs }) => name === "meta" && attribs.name === TAILWIND_META);
	const stated = meta && (meta.attribs.content ?? "");
	if (meta && stated !== "on" && stated !== "off")
		warnings?.add(`<meta name="${TAILWIND_META}">: expected the content "on" or "off", got ${show(stated)}.`);

	const version = versionOf(features, dialect === "satori");
	const placesUtilities = found.some(
		({ sheet: { tailwind }, isReference }) =>
			!isReference && (tailwind.has("tailwind utilities") || tailwind.has("tailwind index")),
	);
	// Unless the document asks for utilities, a class that its CSS names is not a utility. Satori has no `container`.
	const mayBeUtility = (name: string): boolean =>
		placesUtilities ||
		(stated !== "off" &&
			!(version === "satori" && name === "container") &&
			!found.some(({ sheet }) => sheet.classes.has(name)));
	const classes = [...new Set(elements.flatMap(classesOf))].filter(mayBeUtility).sort();
	const config = elements.findLast(isConfigScript);
	if (features.size === 0 && classes.length === 0 && !config) return undefined;
	const isGuess = features.size === 0 && stated !== "on";
	return { version, classes, placesUtilities, isGuess, isFragment, configScript: config && textIn(config) };
}
