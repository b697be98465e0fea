import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { AssetLibrary } from "../../compiled/card/asset-library.js";
import { DesignVariants } from "../../compiled/card/design/variants.js";
import { draw } from "../../compiled/card/draw.js";
import { layOut } from "../../compiled/card/layout.js";
import { planCard } from "../../compiled/card/plan.js";
import { sceneSvg } from "../../compiled/render/svg/document.js";
import { difference, pixelsOf } from "../support/pixels.js";
import { withSharpCalls } from "./sharp-calls.js";

test("a shadow of any blur looks the same in pixels as in the card's SVG", async (t) => {
	for (const [layer, scale] of [
		[{ shadow: { x: 6, y: 6, blur: 0 } }, 1],
		[{ shadow: { y: 4, blur: 8, color: "#00f" } }, 2],
		[{ shadow: { x: -30, y: 20, blur: 40, color: "#000c" }, opacity: 0.6 }, 1],
		[{ shadow: { blur: 150, color: "black" } }, 0.5],
	]) {
		const layers = [{ fontSize: 90, fontWeight: 900, color: "red", x: 40, y: 40, ...layer }];
		const value = { imageWidth: 400, imageHeight: 200, format: "png", scale, layers };
		const design = new DesignVariants({ value, warnings: [] }).card("HAMB");
		const card = await planCard(design, new AssetLibrary().snapshot(), { slug: "" });
		const { mean } = difference(
			await pixelsOf((await draw(card)).data),
			await pixelsOf(Buffer.from(await sceneSvg((await layOut(card)).scene))),
		);
		t.true(mean < 1.5, JSON.stringify({ layer, mean }));
	}
});

test("the widest shadow is blurred at a low resolution, not by an SVG filter", async (t) => {
	const layers = [{ fontSize: 40, shadow: { blur: 500 } }];
	const renderer = createRenderer({ imageWidth: 200, imageHeight: 100, layers });
	const [, calls] = await withSharpCalls("blur", () => renderer.render("Wide"));
	t.is(calls.length, 1);
	t.true(calls[0].parameters[0].sigma < 10);
});
