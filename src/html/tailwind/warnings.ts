import { show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { classesInNodes } from "../css/nodes.js";
import type { Sheet } from "../css/sheet.js";
import { unquoted } from "../css/syntax.js";
import type { FoundSheet } from "../style-context.js";
import { restore } from "../texts/placeholders.js";
import type { TailwindUse } from "./detect.js";
import { TAILWIND_META } from "./markup.js";

const MAX_NAMES = 12;

/** Utilities that take a name from a theme, as in `bg-brand`. */
const THEMED =
	/^(bg|text|font|border|from|via|to|fill|stroke|ring|divide|shadow|rounded|tracking|leading|decoration|animate|max-w)-[a-z\d]/;
/** Utilities that take a size. With any other word they are ordinary names, such as `h-entry` and `top-bar`. */
const SIZED =
	/^-?([mp][trblxyse]?|[wh]|size|(min|max)-[wh]|gap(-[xy])?|space-[xy]|inset|top|right|bottom|left)-(\d|(xs|sm|md|lg|xl)$)/;
/** A shade, a value in brackets, or the typography plugin's class. */
const UNMISTAKABLE = /^[a-z]+-[a-z-]+-(50|[1-9]00|950)(\/\d+)?$|^-?[a-z-]+-\[.+\]|^prose(-|$)/;
/** Words that name a part of a page, as in `text-wrapper`. */
const PART =
	/-(wrapper|wrap|container|content|block|box|area|section|column|col|group|layer|image|img|inner|outer|overlay|pattern)$/;
const NEEDS_VISITOR = /(^|[:-])(hover|focus|focus-[a-z]+|active|visited):/;

function listed(names: string[]): string {
	const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : "";
	return names.slice(0, MAX_NAMES).map(restore).map(show).join(", ") + more;
}

export const unknownClassesWarning = (names: string[], where: "class" | "@apply"): string =>
	`Tailwind has nothing for ${listed(names)}${where === "@apply" ? " in @apply" : ""}. Define what is missing, as in @theme { --color-brand: navy } or with @utility, or link to your compiled stylesheet.`;

/** `rules` are `@plugin` and `@config` rules. */
export function codeWarning(rules: { name: string; params: string }[]): string {
	const named = new Set(rules.map(({ name, params }) => `@${name} ${show(unquoted(params))}`));
	return `${[...named].join(", ")}: code is never run. Write what the card needs of it with @theme and @utility, or link to your compiled stylesheet.`;
}

const namedClasses = new WeakMap<Sheet, Set<string>>();

/** `styled` has the classes that the compiled CSS names. */
export function classWarnings(use: TailwindUse, found: FoundSheet[], styled: Set<string>): string[] {
	const warnings: string[] = [];
	const isNamed = (name: string): boolean =>
		found.some(({ sheet }) => memo(namedClasses, sheet, () => classesInNodes(sheet.nodes)).has(name));
	const utilities = use.isGuess ? use.classes.filter((name) => styled.has(name) && !isNamed(name)) : [];
	const own = found.filter(({ sheet }) => sheet.rules.length > 0);
	if (!use.isFragment && use.version !== "satori" && own.length > 0 && utilities.length > 0)
		warnings.push(
			`Tailwind styles ${listed(utilities)}, which the page's own CSS does not name. To stop that, add <meta name="${TAILWIND_META}" content="off">. To keep it, say content="on".`,
		);

	// If the document links a stylesheet and uses no utilities, a class such as `text-muted` is probably the site's own.
	const mayBeSiteClasses =
		use.isGuess && own.some(({ isFile }) => isFile) && !utilities.some((name) => name.includes("-"));
	const looksLikeUtility = (name: string): boolean => {
		const utility = name.replace(/^([^:[]+:)+|!/g, "");
		if (NEEDS_VISITOR.test(name) || /__|--/.test(utility.replace(/\[.*/, ""))) return false;
		if (UNMISTAKABLE.test(utility)) return !(mayBeSiteClasses && utility === "prose");
		return !mayBeSiteClasses && (SIZED.test(utility) || (THEMED.test(utility) && !PART.test(utility)));
	};
	const unknown = use.classes.filter(
		(name) => !styled.has(name) && looksLikeUtility(restore(name)) && !isNamed(name),
	);
	if (unknown.length > 0) warnings.push(unknownClassesWarning(unknown, "class"));
	return warnings;
}
