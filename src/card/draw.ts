import { drawStill } from "../render/still.js";
import { liveSvg } from "../render/svg/document.js";
import { type LayerReport, layOut } from "./layout.js";
import { type Card, showsTime } from "./plan.js";

export interface Drawing {
	data: Buffer;
	layers: LayerReport[];
	/** The warnings found during layout and drawing. `Card.warnings` has those from planning. */
	warnings: string[];
}

/** With a `time`, it draws that frame of an animation, as a PNG. */
export async function draw(card: Card, time?: number): Promise<Drawing> {
	const layout = await layOut(card);
	const { scene, layers, warnings } = layout;
	if (showsTime(card.design)) {
		const drawn = await (await import("./motion/draw.js")).drawAnimated(card, layout, time);
		return { data: drawn.data, layers, warnings: [...new Set([...warnings, ...drawn.warnings])] };
	}
	const data = await (card.design.format === "svg" ? liveSvg(scene) : drawStill(scene, card.design));
	return { data, layers, warnings };
}
