import { type Selector as Part, parse, stringify } from "css-what";
import { readSelector, type Selector } from "./selectors.js";

/** Pseudo-classes of shadow trees, a browser's own widgets, media, and states that need a visitor or a script. */
const NEVER_MATCHES =
	/^(-|host|has-slotted|state|(in|out-of)-range|blank|playing|paused|seeking|buffering|stalled|muted|volume-|picture-in|current|past|future|target-|active-view|interest-|xr-)/;

const ANY_ELEMENT = parse(":is(*)").flat();

function isKnown(part: Part): boolean {
	try {
		return Boolean(readSelector(stringify([[part]])));
	} catch {
		return false;
	}
}

/** Takes each unknown pseudo-class to match anything, and adds its name to `unknown`. Returns no parts if none can match. */
function widen(parts: Part[], unknown: string[]): Part[] {
	const widened = parts.map((part): Part[] => {
		if (part.type !== "pseudo" || isKnown(part)) return [part];
		if (NEVER_MATCHES.test(part.name)) return [];
		if (!Array.isArray(part.data)) {
			unknown.push(part.name);
			return ANY_ELEMENT;
		}
		const data = part.data.map((each) => widen(each, unknown)).filter((each) => each.length > 0);
		if (part.name === "not") return ANY_ELEMENT;
		return data.length > 0 ? [{ ...part, data }] : [];
	});
	return widened.some((each) => each.length === 0) ? [] : widened.flat();
}

/**
 * For a selector that `readSelector` refuses, returns a wider selector and the name of the pseudo-class at fault.
 * Returns `undefined` if a browser would match nothing in a card either.
 */
export function approximateSelector(text: string): { selector: Selector; cause: string } | undefined {
	try {
		const unknown: string[] = [];
		const parts = widen(parse(text).flat(), unknown);
		if (parts.length === 0 || /:-\w/.test(text)) return undefined;
		return { selector: readSelector(stringify([parts])), cause: `:${unknown[0]}` };
	} catch {
		return undefined;
	}
}
