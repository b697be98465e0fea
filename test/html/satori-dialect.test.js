import { readFileSync } from "node:fs";
import test from "ava";
import { ImageResponse } from "eleventy-plugin-share-card/image-response";
import { bundledFont, interFile, MONO } from "../support/files.js";
import { drawHtml } from "../support/html-cards.js";
import { assertColor, BLUE, halves, inkOf, inkPoints, pixelsOf, RED, WHITE } from "../support/pixels.js";

// The expected numbers are those of Satori 0.33, where it draws the same element. Each letter of the font "Mono" is 0.6 em wide.

const fonts = [
	{ name: "Mono", data: readFileSync(MONO) },
	{ name: "Inter", data: readFileSync(interFile("latin-400-normal.woff")) },
	{ name: "Serif", data: readFileSync(bundledFont("source-serif-4-latin-wght-normal.woff2")) },
];
const element =
	(type) =>
	(style, ...children) => ({
		type,
		props: { style: { display: "flex", ...style }, children: children.length === 1 ? children[0] : children },
	});
const div = element("div");
const shape = (type, props) => ({ type, props });
const square = (style) => div({ width: 40, height: 40, background: "red", ...style });

async function draw(root) {
	const response = new ImageResponse(root, { width: 300, height: 200, fonts });
	return pixelsOf(Buffer.from(await response.arrayBuffer()));
}
const isRed = (red, green, blue) => red > 200 && green < 100 && blue < 100;
const isDark = (red, green, blue) => Math.max(red, green, blue) < 128;
const redOf = async (root) => inkOf(await draw(root), isRed);
const textOf = async (root) => inkOf(await draw(root), isDark);

test("Satori dialect: the root is as large as its content, and has no top margin", async (t) => {
	t.like(await redOf(div({ margin: 30, background: "red" }, square())), {
		left: 30,
		top: 0,
		width: 40,
		height: 40,
	});
	t.like(await redOf(square({ position: "absolute", margin: 30 })), { left: 30, top: 30 });
});

test("Satori dialect: the lines of a row that wraps are packed at the start", async (t) => {
	const row = (style) => div({ flexWrap: "wrap", width: 50, height: 200, ...style }, square(), square());
	t.like(await redOf(row()), { top: 0, height: 80 });
	t.like(await redOf(row({ alignContent: "flex-end" })), { top: 120, height: 80 });
});

test("Satori dialect: a border with no style is solid", async (t) => {
	for (const border of [{ border: "4px red" }, { borderWidth: 4, borderColor: "red" }])
		t.like(await redOf(div({ width: 40, height: 40, ...border })), { width: 40, count: 40 * 40 - 32 * 32 });
});

test("Satori dialect: a line's height is rounded, and then its baseline", async (t) => {
	const bottoms = [];
	for (const [fontSize, lineHeight] of [[16], [21], [30, 1.15], [45, 1.3]])
		bottoms.push(
			(await textOf(div({ fontSize, lineHeight: lineHeight ?? "normal", whiteSpace: "pre" }, "H\nH"))).bottom,
		);
	t.deepEqual(bottoms, [36, 47, 63, 104]);
});

test("Satori dialect: a line height in pixels is inherited as a factor", async (t) => {
	const inner = div({ fontSize: 10, background: "red" }, "H");
	t.like(await redOf(div({ fontSize: 20, lineHeight: "60px" }, inner)), { height: 30 });
});

test("Satori dialect: a line is as tall as the font that draws it", async (t) => {
	const line = (text) => redOf(div({ fontFamily: "Inter", fontSize: 100, background: "red" }, text));
	t.like(await line("a"), { height: 121 });
	t.like(await line("a ř"), { height: 126 });
});

test("Satori dialect: text starts on a whole pixel, and a line's width is rounded up", async (t) => {
	const letter = (offset) => draw(div({ fontSize: 21, paddingLeft: offset, paddingTop: offset }, "H"));
	t.true((await letter(10.4)).data.equals((await letter(10)).data));
	const word = () => div({ fontSize: 17, background: "red" }, "H");
	t.like(await redOf(div({}, word(), word(), word())), { width: 33 });
});

test("Satori dialect: a long text leaves room for a short one in its row", async (t) => {
	const row = div(
		{ width: 300, fontSize: 20 },
		div({}, "HHHH ".repeat(30)),
		div({ background: "red" }, "HH HH"),
	);
	t.like(await redOf(row), { left: 250, width: 50 });
});

test("Satori dialect: a box of text still fills a column or a grid's cell", async (t) => {
	const cell = div({ background: "red" }, "H");
	const column = div({ width: 300, flexDirection: "column" }, div({ display: "contents" }, cell));
	t.like(await redOf(column), { width: 300 });
	t.like(await redOf(div({ width: 300, display: "grid", gridTemplateColumns: "1fr 1fr" }, cell)), {
		width: 150,
	});
});

test("Satori dialect: in a column, broken and balanced lines are aligned in its whole width", async (t) => {
	const column = { width: 300, fontSize: 20, flexDirection: "column", textAlign: "right" };
	t.true((await textOf(div({ ...column, whiteSpace: "pre" }, "HH\nHHHH"))).left >= 252);
	t.true((await textOf(div({ ...column, textWrap: "balance" }, "HHHHHH ".repeat(4)))).left >= 144);
});

test("Satori dialect: a picture may be bytes, or an SVG that is not escaped", async (t) => {
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><path d="M0 0h20v20H0z" fill="red"/></svg>`;
	const png = await halves(40, 20).png().toBuffer();
	for (const src of [Buffer.from(svg), `data:image/svg+xml,${svg}`, new Uint8Array(png).buffer])
		t.like(await redOf(div({}, shape("img", { src, height: 20 }))), { width: 20, height: 20 });
	for (const text of [svg, svg.replace(/[<>]/g, encodeURIComponent)])
		for (const quote of ["", '"', "'"]) {
			const backgroundImage = `url(${quote}data:image/svg+xml,${text}${quote})`;
			t.like(await redOf(div({ width: 50, height: 50, backgroundImage })), { count: 2500 });
		}
});

test("Satori dialect: a background's size in percent is of the border box", async (t) => {
	const backgroundImage = "linear-gradient(red, red)";
	const style = { backgroundImage, backgroundSize: "50% 25%", backgroundRepeat: "no-repeat" };
	const box = div({ width: 200, height: 200, border: "20px solid transparent", ...style });
	t.like(await redOf(box), { left: 0, top: 0, width: 100, height: 50 });
});

test("Satori dialect: an SVG is stretched to its background-size, and keeps its shape in an <img>", async (t) => {
	for (const own of ["", 'preserveAspectRatio="xMinYMin meet"']) {
		const src = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" ${own} viewBox="0 0 9 9"><path d="M0 0h9v9H0z" fill="red"/></svg>`;
		const size = { width: 200, height: 50 };
		t.like(await redOf(div({ ...size, backgroundImage: `url(${src})`, backgroundSize: "100% 100%" })), size);
		t.like(await redOf(div({}, shape("img", { src, ...size }))), { width: 50, height: 50 });
	}
});

test("Satori dialect: an <svg> is as large as its viewBox, and one side gives the other", async (t) => {
	const children = shape("rect", { width: 20, height: 10, fill: "red" });
	const svg = (size) =>
		redOf(div({ width: 300, height: 200 }, shape("svg", { viewBox: "0 0 20 10", children, ...size })));
	t.like(await svg(), { top: 0, width: 20, height: 10 });
	t.like(await svg({ width: 80 }), { top: 0, width: 80, height: 40 });
	t.like(await svg({ height: "2em" }), { top: 0, width: 64, height: 32 });
});

test("Satori dialect: text-align moves lines against one another, but not a single line", async (t) => {
	for (const style of [{ flexDirection: "column" }, { display: "block" }]) {
		const box = (text) => div({ width: 300, fontSize: 50, textAlign: "right", ...style }, text);
		t.true((await textOf(box("HH"))).right <= 60);
		t.true((await textOf(box("HHHHHH HHHHHH"))).left >= 120);
	}
});

test("Satori dialect: no letter spacing follows a word's space, or the last letter", async (t) => {
	const box = div({ fontSize: 50, letterSpacing: 10, background: "red" }, "HH HH");
	t.like(await redOf(box), { width: 5 * 30 + 3 * 10 });
});

test("Satori dialect: spaced text keeps its ligatures, unless they are turned off", async (t) => {
	const word = (style) =>
		redOf(div({ fontFamily: "Serif", letterSpacing: 50, background: "red", ...style }, "fi"));
	t.true((await word()).width < 20);
	t.true((await word({ fontFeatureSettings: '"liga" 0' })).width > 50);
});

test("Satori dialect: balanced text is as wide as its longest line", async (t) => {
	const title = div({ fontSize: 20, textWrap: "balance", background: "red" }, "HHHHHH HHHHHH HHHHHH HHHHHH");
	const { left, width } = await redOf(
		div({ width: 300, flexDirection: "column", alignItems: "center" }, title),
	);
	t.true(Math.abs(width - 13 * 12) <= 1 && Math.abs(left - 72) <= 1, `${left} ${width}`);
});

test("Satori dialect: a stroke is under its text", async (t) => {
	const letter = (style) => draw(div({ fontSize: 100, padding: 20, ...style }, "H"));
	const [plain, stroked] = [await letter(), await letter({ WebkitTextStroke: "10px red" })];
	t.true(inkOf(stroked, isDark).count >= 0.9 * inkOf(plain, isDark).count);
	t.true(Math.abs(inkOf(stroked, isRed).width - inkOf(plain, isDark).width - 10) <= 1);
});

test("Satori dialect: an underline is a tenth of the font size thick", async (t) => {
	const style = { fontSize: 100, textDecoration: "underline", textDecorationColor: "red" };
	t.like(await redOf(div(style, "H")), { top: 103, height: 10 });
});

test("Satori dialect: a clamp hides lines and text-fit shrinks them, with a stroke too", async (t) => {
	const title = (style) =>
		drawHtml(
			`<div style="display: block; line-clamp: 2; font-size: 100px; -webkit-text-stroke: 2px red; ${style}">One two three four five six seven eight</div>`,
			[],
			{ dialect: "satori" },
		);
	const [clamped, shrunk] = [await title(""), await title("text-fit: shrink")];
	t.is(clamped.lines.length, 2);
	t.regex(clamped.lines[1], /…$/);
	t.true(clamped.ink.bottom < 250);
	t.is(shrunk.lines.join(" "), "One two three four five six seven eight");
});

test("Satori dialect: a background starts under the border, and an SVG is as large as its viewBox", async (t) => {
	const png = (await halves(20, 20).png().toBuffer()).toString("base64");
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path d="M0 0h10v20H0z" fill="rgb(255,0,0)"/><path d="M10 0h10v20H10z" fill="blue"/></svg>`;
	for (const url of [`data:image/png;base64,${png}`, `data:image/svg+xml,${svg}`]) {
		const style = { width: 200, height: 200, border: "10px solid black", backgroundImage: `url('${url}')` };
		const pixels = await draw(div(style));
		assertColor(t, pixels.at(25, 50), RED);
		assertColor(t, pixels.at(35, 50), BLUE);
	}
});

test("Satori dialect: shapes that reach past an <svg> with no viewBox are scaled to fit", async (t) => {
	const svg = (child) => div({}, shape("svg", { width: 40, height: 40, fill: "red", children: child }));
	const pixels = await draw(svg(shape("path", { d: "M0 0h200L0 200" })));
	assertColor(t, pixels.at(15, 15), RED);
	assertColor(t, pixels.at(25, 25), WHITE);
	// Satori would stretch this one, but a browser would not.
	t.like(await redOf(svg(shape("rect", { width: 20, height: 20 }))), { width: 20 });
});

test("Satori dialect: a rotated box has smooth edges", async (t) => {
	const pixels = await draw(div({ padding: 30, transform: "rotate(15deg)" }, square()));
	t.true(inkPoints(pixels, (_red, green) => green > 40 && green < 215).length > 40);
});
