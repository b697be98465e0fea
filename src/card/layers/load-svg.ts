import { isOrdinarySvg } from "../../assets/svg/cost.js";
import { embeddedBytes } from "../../assets/svg/embedded.js";
import { inSubprocess } from "../../core/subprocess/run.js";
import type { ShapeItem } from "../../render/scene.js";
import type { PlaceLayer } from "./kind.js";

/**
 * Checks the pictures inside an `svg` layer, and repairs its markup for sharp if `textColor`, the value of
 * `currentColor`, is given.
 */
export async function loadSvgLayer(
	item: Required<ShapeItem>,
	textColor: string | false,
): Promise<PlaceLayer> {
	const { markup, bounds: box } = item;
	const source = { ...item.source, decodingBytes: await embeddedBytes(markup, item.source.label) };
	if (!textColor) return () => ({ box, items: [{ ...item, source }] });

	const { LIVE_TEXT, mendSvg } = await import("../../assets/svg/mend.js");
	const mended = await (isOrdinarySvg(markup)
		? mendSvg(markup, textColor)
		: inSubprocess("mendSvg", mendSvg, [markup, textColor], source));
	const warnings = mended.flaws.filter((flaw) => flaw !== LIVE_TEXT).map((flaw) => `${source.label} ${flaw}`);
	return () => ({ box, items: [{ ...item, source, markup: mended.markup }], warnings });
}
