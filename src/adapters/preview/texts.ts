import type { Leaf } from "../../card/design/flatten.js";
import { isSlot, slotKey } from "../../card/design/slots.js";
import type { CardSpec, DesignVariants } from "../../card/design/variants.js";
import { optionError } from "../../core/errors.js";
import type { CardRequest } from "../../pipeline/queue/request.js";
import type { Edit } from "./protocol.js";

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

/** The card's texts for `variants`, with edits applied. If the two designs share no slot, texts map by position. */
export function textsFor(
	variants: DesignVariants,
	request: Pick<CardRequest, "variants" | "spec">,
	edited: Record<string, string> = {},
): Record<string, unknown> {
	const { design, contents, fields } = request.spec;
	const own = new Map(
		design.leaves.flatMap((leaf, index) =>
			isSlot(leaf) ? [[slotKey(leaf, design.leaves), contents[index] ?? ""] as const] : [],
		),
	);
	const [from, to] = [textSlots(request.variants), textSlots(variants)];
	if (!from.some((key) => to.includes(key)))
		for (const [index, key] of to.entries())
			own.set(key, own.get(from[index] ?? "") ?? fields.formatted[from[index] ?? ""] ?? "");
	// After a change of template, the edit still has texts for the old template's layers. Ignore them.
	const typed = Object.entries(edited).filter(([key]) => to.includes(key));
	const picture = Object.keys(edited).find((key) => variants.slots.includes(key) && !to.includes(key));
	if (picture) throw optionError("bad-request", `texts.${picture}`, "the editor cannot choose a picture");
	return { ...request.spec.texts, ...fields.given, ...Object.fromEntries([...own, ...typed]) };
}

/** A template may choose its layers from the texts, so the final layers are checked for typed pictures too. */
export function rejectTypedPictures({ design: { leaves } }: CardSpec, typed: Edit["texts"] = {}): void {
	const isTyped = (leaf: Leaf): boolean =>
		leaf.layer.type === "image" && isSlot(leaf) && Object.hasOwn(typed, slotKey(leaf, leaves));
	if (leaves.some(isTyped)) throw optionError("bad-request", "texts", "the editor cannot choose a picture");
}
