import type { Changes, PlaceId } from "../protocol.js";

// Each card's edits are kept in the browser's storage until they are pasted or reset, so that no reload loses them.

export interface Draft {
	changes: Changes;
	place?: PlaceId | undefined;
	/** The layer edits for templates other than the chosen one, by template name. "" is the card's own template. */
	otherTemplates?: Record<string, Changes["layers"]> | undefined;
}

let key = "";
/** By the card's id. */
let drafts = new Map<string, Draft>();

const isSet = (value: unknown): boolean =>
	typeof value === "object" && value !== null ? Object.keys(value).length > 0 : value !== undefined;

export const hasChanges = ({ changes, otherTemplates = {} }: Draft): boolean =>
	[...Object.values(changes), ...Object.values(otherTemplates)].some(isSet);

function read(): void {
	try {
		drafts = new Map(JSON.parse(localStorage.getItem(key) ?? "[]"));
	} catch {
		// Without storage, the drafts last as long as the page.
	}
}

export function openDrafts(project: string): void {
	key = `share-card drafts ${project}`;
	read();
}

export const draftOf = (id: string): Draft => drafts.get(id) ?? { changes: {} };

export function saveDraft(id: string, draft: Draft): void {
	if (hasChanges(draft)) drafts.set(id, draft);
	else drafts.delete(id);
	try {
		localStorage.setItem(key, JSON.stringify([...drafts]));
	} catch {
		// The drafts cannot be stored, so have the browser ask before the user leaves the page.
		window.onbeforeunload = (event) => drafts.size > 0 && event.preventDefault();
	}
}

// Another tab may edit other cards.
addEventListener("storage", read);

/** A draft for another template. Each template has its own layers, so the current layer edits are kept aside. */
export function withTemplate({ changes, otherTemplates, place }: Draft, template: string | undefined): Draft {
	const { [template ?? ""]: layers, ...others } = {
		...otherTemplates,
		[changes.template ?? ""]: changes.layers,
	};
	return { changes: { ...changes, template, layers }, otherTemplates: others, place };
}
