import test from "ava";
import { drawHtml } from "../support/html-cards.js";
import { assertColor, BLUE, plain, RED } from "../support/pixels.js";

const square = async (color, side) =>
	`data:image/png;base64,${(await plain(color, side, side).png().toBuffer()).toString("base64")}`;

test("a shape with a <feDropShadow> is drawn, and so is its shadow", async (t) => {
	const { pixels, warnings } = await drawHtml(`<svg width="100" height="100">
		<filter id="a" width="3"><feDropShadow dx="50" dy="0" stdDeviation="0" flood-color="blue"/></filter>
		<rect width="40" height="40" fill="red" filter="url(#a)"/></svg>`);
	assertColor(t, pixels.at(20, 20), RED);
	assertColor(t, pixels.at(70, 20), BLUE);
	t.deepEqual(warnings, []);
});

test("srcset gives the picture that suits the card's scale, at its size in CSS pixels", async (t) => {
	const html = `<img srcset="${await square("red", 40)}, ${await square("blue", 80)} 2x">`;
	for (const [scale, color] of [
		[1, RED],
		[2, BLUE],
	]) {
		const { pixels, ink } = await drawHtml(html, [], { scale });
		t.is(ink.width, 40 * scale);
		assertColor(t, pixels.at(20, 20), color);
	}
});

test("a text in a presentational attribute cannot add a declaration", async (t) => {
	const html = ({ texts }) => `<img width="${texts.title}" src="${texts.image}">`;
	const { ink } = await drawHtml(html, { title: "9px;height:200px", image: await square("red", 40) });
	t.like(ink, { width: 40, height: 40 });
});
