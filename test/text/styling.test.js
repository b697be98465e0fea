import test from "ava";
import { assertSameCard, drawText } from "../support/cards.js";
import { assertColor, BLUE, inkOf, RED } from "../support/pixels.js";

const isRed = (red, green, blue) => red > 240 && green < 20 && blue < 20;
const isBlack = (red, green, blue) => Math.max(red, green, blue) < 20;
const BIG = { fontSize: 100, fontWeight: 900 };

test("any CSS colour works, and hex with or without #", async (t) => {
	for (const color of ["red", "f00", "FF0000", "rgb(255 0 0)", "hsl(0, 100%, 50%)"])
		await assertSameCard(t, drawText("H", { color }), drawText("H", { color: "#ff0000" }));
	t.truthy(inkOf((await drawText("H", { color: "red" })).pixels, isRed));
});

test("letterSpacing adds pixels between letters, and scaleX condenses", async (t) => {
	const [normal, spaced, condensed] = await Promise.all(
		[{}, { letterSpacing: 10 }, { scaleX: 0.5 }].map((layer) => drawText("HHHHH", layer)),
	);
	t.is(spaced.ink.width, normal.ink.width + 40);
	t.true(Math.abs(condensed.ink.width - normal.ink.width / 2) <= 2);
	t.is(condensed.ink.height, normal.ink.height);
});

test("the deprecated width options are accepted, and do nothing", async (t) => {
	const card = await drawText("Hello", { charWidthRatio: 0.9, constrainToWidth: true, actualWidthFactor: 2 });
	t.deepEqual(card.warnings, []);
	await assertSameCard(t, card, drawText("Hello"));
});

test("transform follows the language", async (t) => {
	for (const [text, layer, expected] of [
		["straße", { transform: "uppercase" }, "STRASSE"],
		["istanbul", { transform: "uppercase", lang: "tr" }, "İSTANBUL"],
		["LOUD", { transform: "lowercase" }, "loud"],
		["it’s a <b>b</b>ig day", { transform: "capitalize" }, "It’s A Big Day"],
	]) {
		t.deepEqual((await drawText(text, layer)).lines, [expected]);
	}
});

test("opacity lets the background show through", async (t) => {
	const { pixels, ink } = await drawText("I", { ...BIG, color: "blue", opacity: 0.5 });
	assertColor(t, pixels.at(ink.left + 8, ink.top + 20), [128, 128, 255], 2);
});

test("a stroke surrounds the letters, and a shadow falls behind them", async (t) => {
	const stroked = (await drawText("I", { ...BIG, stroke: { color: "red", width: 10 } })).pixels;
	t.true(Math.abs(inkOf(stroked, isRed).width - inkOf(stroked, isBlack).width - 10) <= 1);
	const shadowed = (await drawText("I", { ...BIG, shadow: { color: "red", x: 40, y: 15, blur: 0 } })).pixels;
	const [letter, shadow] = [isBlack, isRed].map((isInk) => inkOf(shadowed, isInk));
	t.deepEqual([shadow.left - letter.left, shadow.top - letter.top], [40, 15]);
});

test("the pill hugs its text, padded and rounded", async (t) => {
	const { pixels, box, ink } = await drawText("HH", {
		color: "red",
		background: { color: "blue", padding: { x: 30, y: 10 } },
	});
	t.true(Math.abs(ink.width - (await drawText("HH")).box.width - 60) <= 1);
	assertColor(t, pixels.at(box.x + 5, Math.round(box.y + box.height / 2)), BLUE);
	assertColor(t, pixels.at(box.x + 2, box.y + 2), [255, 255, 255]);
	assertColor(t, pixels.at(inkOf(pixels, isRed).left, inkOf(pixels, isRed).top), RED, 20);
});

test("a gradient runs across the text", async (t) => {
	const { pixels, ink } = await drawText("IIIIIIIIIIII", {
		...BIG,
		color: "linear-gradient(90deg, red, blue)",
	});
	assertColor(t, pixels.at(ink.left + 5, ink.top + 20), RED, 20);
	assertColor(t, pixels.at(ink.right - 5, ink.top + 20), BLUE, 20);
});

test("<sup> and <sub> are smaller, above and below", async (t) => {
	const [plain, raised, lowered] = await Promise.all(
		["H", "<sup>H</sup>", "<sub>H</sub>"].map(async (text) => (await drawText(text)).ink),
	);
	t.true(raised.height < 0.9 * plain.height && raised.bottom < plain.bottom - 8);
	t.true(lowered.height < 0.9 * plain.height && lowered.bottom > plain.bottom + 3);
});

test("<s> strikes through, <u> underlines and <mark> highlights, also the spaces", async (t) => {
	const { ink } = await drawText("H H");
	const middle = Math.round((ink.left + ink.right) / 2);
	const inSpace = async (tag) => {
		const { pixels } = await drawText(`<${tag}>H H</${tag}>`);
		const rows = Array.from({ length: 100 }, (_, y) => y).filter((y) => pixels.at(middle, y)[2] < 200);
		return { top: rows[0], bottom: rows.at(-1), color: pixels.at(middle, rows[1]) };
	};
	const [strike, underline, mark] = await Promise.all(["s", "u", "mark"].map(inSpace));
	t.true(strike.top > ink.top + 8 && strike.bottom < ink.bottom - 5);
	t.true(underline.top >= ink.bottom && underline.bottom < ink.bottom + 10);
	t.true(mark.top < ink.top && mark.bottom > ink.bottom);
	assertColor(t, mark.color, [253, 224, 71]);
});
