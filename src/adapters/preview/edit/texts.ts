import type { Leaf } from "../../../card/design/flatten.js";
import { isDesignOption } from "../../../card/design/schema.js";
import { fieldOfUnnamed, fillSlots, isSlot, isUnnamed, slotKey } from "../../../card/design/slots.js";
import type { CardSpec, DesignVariants } from "../../../card/design/variants.js";
import { textInSlot } from "../../../card/legibility.js";
import { isPlainObject } from "../../../core/collections.js";
import { optionError } from "../../../core/errors.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";

/** Texts by the key of their slot. */
export type TypedTexts = Record<string, string>;

const EDITABLE_FIELDS = ["title", "description"];

/** The slots that the editor may fill. A slot of an image layer would let a request choose a file or URL. */
export function textSlots({ full: { leaves }, slots }: DesignVariants): string[] {
	const pictures = leaves.filter(({ layer }) => layer.type === "image").map((leaf) => slotKey(leaf, leaves));
	const ofLayers = leaves.filter(isSlot).map((leaf) => slotKey(leaf, leaves));
	// Of an HTML template's fields, only plain text is editable. Its filters need real dates and lists.
	return slots.filter((key) =>
		ofLayers.includes(key) ? !pictures.includes(key) : EDITABLE_FIELDS.includes(key),
	);
}

/** A field for each text that can be typed. */
export const textFields = ({ variants, spec }: CardRequest, typed: TypedTexts = {}) =>
	textSlots(variants).map((key, index) => ({
		key,
		label: isUnnamed(key) ? `Text ${index + 1}` : key,
		value: Object.hasOwn(typed, key) ? (typed[key] as string) : textInSlot(spec, key),
	}));

/** The typed texts that the card has a place for, and does not show already. Throws if one is for a picture. */
export function changedTexts({ variants, spec }: CardRequest, typed: TypedTexts = {}): TypedTexts {
	const slots = textSlots(variants);
	const picture = Object.keys(typed).find((key) => variants.slots.includes(key) && !slots.includes(key));
	if (picture) throw optionError("bad-request", `texts.${picture}`, "the editor cannot choose a picture");
	return Object.fromEntries(
		Object.entries(typed).filter(
			([key, text]) => slots.includes(key) && text.trim() !== textInSlot(spec, key),
		),
	);
}

/** A template may choose its layers from the texts, so the final layers are checked for typed pictures too. */
export function rejectTypedPictures({ design: { leaves } }: CardSpec, typed: TypedTexts): void {
	const isTyped = (leaf: Leaf): boolean =>
		leaf.layer.type === "image" && isSlot(leaf) && Object.hasOwn(typed, slotKey(leaf, leaves));
	if (leaves.some(isTyped)) throw optionError("bad-request", "texts", "the editor cannot choose a picture");
}

/** The key under `shareCard` that fills a slot, if there is one. */
function keyInPage(slot: string, { variants, guesses }: CardRequest): string | undefined {
	if (!isUnnamed(slot)) return isDesignOption(slot) || /^(alt|texts)$/.test(slot) ? undefined : slot;
	// Without guesses, the page gives its texts as a list, and then nothing falls back to its title.
	return guesses && fieldOfUnnamed(slot, variants.full.leaves);
}

/** The keys that give a page's card the typed texts. A slot that no key reaches needs the whole list. */
export function textsForPage(request: CardRequest, typed: TypedTexts): Record<string, unknown> {
	const { variants, spec } = request;
	const list = (): string[] => variants.slots.map((slot) => typed[slot] ?? textInSlot(spec, slot));
	return Object.fromEntries(
		Object.entries(typed).map(([slot, text]) => {
			const key = keyInPage(slot, request);
			return key ? [key, text] : ["texts", list()];
		}),
	);
}

/** The first argument of a call, with the typed texts in it. */
export function textsForCall({ texts, variants: { slots } }: CardRequest, typed: TypedTexts): unknown {
	if (isPlainObject(texts) && !Object.keys(typed).some(isUnnamed)) return { ...texts, ...typed };
	const given = fillSlots(texts, slots);
	const list = Array.isArray(texts) ? [...texts] : [];
	for (const [index, slot] of slots.entries())
		if (Object.hasOwn(typed, slot) || given.has(slot)) list[index] = typed[slot] ?? given.get(slot);
	return Array.from(list, (text) => text ?? "");
}
