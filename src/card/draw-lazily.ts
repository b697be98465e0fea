import type { Drawing } from "./draw.js";
import type { Card } from "./plan.js";

let drawModule: Promise<typeof import("./draw.js")> | undefined;

/** Draws a card. sharp and HarfBuzz are loaded by the first call, so a fully cached build never loads them. */
export async function drawCard(card: Card, time?: number): Promise<Drawing> {
	drawModule ??= import("./draw.js");
	return (await drawModule).draw(card, time);
}
