import { plainText } from "../text/clean.js";
import { slotKey } from "./design/slots.js";
import type { CardSpec } from "./design/variants.js";
import type { Card } from "./plan.js";

/** With this share of its letters drawn as boxes, a text cannot be read. */
const ILLEGIBLE_SHARE = 0.1;

const missingFrom = ({ layers }: Card): string[] => layers.flatMap((layer) => layer?.missing ?? []);

export const lacksCharacters = (card: Card): boolean => missingFrom(card).length > 0;

/** A slot's text, whether a layer or HTML shows it. */
export function textInSlot({ design: { leaves }, contents, fields }: CardSpec, key: string): string {
	return contents[leaves.findIndex((leaf) => slotKey(leaf, leaves) === key)] ?? fields.formatted[key] ?? "";
}

/** If the card's fonts cannot draw `text`, returns advice on which font to add. */
export async function fontAdvice(card: Card, text: string): Promise<string | undefined> {
	const missing = new Set(missingFrom(card));
	const letters = plainText(text).match(/\p{L}/gu) ?? [];
	const boxes = letters.filter((letter) => missing.has(letter));
	if (boxes.length === 0 || boxes.length < ILLEGIBLE_SHARE * letters.length) return undefined;
	const { detectLanguage, regionOf } = await import("../assets/fonts/scripts.js");
	const { groupByPackage } = await import("../assets/fonts/suggest-package.js");
	const { lang = "" } = card.design;
	const packages = [...groupByPackage(boxes, regionOf(lang) ? lang : detectLanguage(text)).keys()].filter(
		Boolean,
	);
	return packages.length > 0
		? `Run "npm install ${packages.join(" ")}".`
		: "Give the design a font that has its letters.";
}
