import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { Fragment } from "eleventy-plugin-share-card/jsx-runtime";
import * as hono from "hono/jsx";
import * as preact from "preact";
import * as react from "react";
import { assertSameCard } from "../support/cards.js";
import { Project } from "../support/cli.js";
import { bytesOf, SECRET, serveHandler } from "../support/handler.js";
import { drawHtml, h, heading, WINDOW } from "../support/html-cards.js";
import { assertColor, BLUE, pixelsOf, plain, RED, WHITE } from "../support/pixels.js";

const LIBRARIES = {
	React: [react.createElement, react.Fragment],
	Preact: [preact.h, preact.Fragment],
	Hono: [hono.jsx, hono.Fragment],
	"the package's runtime": [h, Fragment],
};

for (const [name, [create, fragment]] of Object.entries(LIBRARIES)) {
	test(`the elements of ${name} draw what the same HTML draws`, async (t) => {
		const Label = ({ children }) => create("b", { className: "label" }, children);
		const Late = async ({ count }) => create(fragment, null, count, " left", false, null, ["!", "?"]);
		const element = ({ texts }) =>
			create(
				"div",
				{
					tw: "flex gap-4",
					style: { fontSize: 30, lineHeight: 2, WebkitTextFillColor: "blue", top: undefined },
				},
				create("style", null, 'div > .label::after { content: "<&>" }'),
				create(Label, null, texts.title),
				create("span", null, create(Late, { count: 0 })),
				create(
					"svg",
					{ width: 60, height: 60, viewBox: "0 0 6 6" },
					create("path", { d: "M0 3h6", stroke: "red", strokeWidth: 4, strokeDasharray: "2 1" }),
				),
			);
		const html = `<div class="flex gap-4" style="font-size: 30px; line-height: 2; -webkit-text-fill-color: blue">
			<style>div > .label::after { content: "<&>" }</style><b class="label">A &amp; <em>B</em></b><span>0 left!?</span>
			<svg width="60" height="60" viewBox="0 0 6 6"><path d="M0 3h6" stroke="red" stroke-width="4" stroke-dasharray="2 1"/></svg></div>`;
		const card = await drawHtml(element, "A & <em>B</em>");
		t.deepEqual(card.warnings, []);
		await assertSameCard(t, card, drawHtml(html));
	});
}

test("classes, memo, forwardRef and providers are components too", async (t) => {
	class Word extends react.Component {
		render() {
			return this.props.text;
		}
	}
	const Wrapped = react.memo(react.forwardRef(({ text }, _ref) => text));
	const inside = [h(Word, { text: "a" }), h(Wrapped, { text: "b" }), new Set(["c"]), Promise.resolve("d")];
	const { lines } = await drawHtml(() => h(react.createContext(0), null, h(react.Suspense, null, inside)));
	t.deepEqual(lines, ["abcd"]);
});

test("the nodes of jsx-async-runtime are read as elements", async (t) => {
	const node = { type: "tag", tag: "h1", props: { children: [{ type: "textNode", text: "A" }] } };
	await assertSameCard(
		t,
		drawHtml(() => node),
		drawHtml("<h1>A</h1>"),
	);
});

test("a string child is text, and a text from texts is drawn as in a string of HTML", async (t) => {
	const title = `Jo's "<em>a</em>" &copy; <div> {b}`;
	const style = { margin: 0, fontSize: 40 };
	await assertSameCard(
		t,
		drawHtml(({ texts }) => h("h1", { style }, texts.title), title),
		drawHtml(heading(), title),
	);
	t.deepEqual((await drawHtml(({ plain: given }) => h("p", null, given.title), title)).lines, [title]);

	const compared = await drawHtml(
		({ texts }) => h("p", null, texts.title === "Jo's" ? "same" : "other"),
		"Jo's",
	);
	t.like(compared, { lines: ["same"], warnings: [] });
});

test("no string in an element becomes another element, attribute or declaration", async (t) => {
	const RED_BOX = '<div style="height: 300px; background: red"></div>';
	const blue = { width: 100, height: 100, background: "blue" };
	for (const element of [
		h("div", { style: blue, title: `">${RED_BOX}` }),
		h("div", { style: blue, 'a="" style="background: red': "" }),
		h("div", { style: { ...blue, color: "green; background: red" } }),
		h("div", { style: { ...blue, "top: 0; background": "red" } }),
		...["'", '"', "url(", "rgb(", "{", "/*", "\\"].map((color) => h("div", { style: { color, ...blue } })),
		h("div", { style: blue }, h("style", null, `a::after { content: "</style>${RED_BOX}" }`)),
		h("div", { style: blue }, h("script", null, `</script>${RED_BOX}`)),
		h("div", { style: blue }, h("svg", { width: 1, height: 1 }, h("style", null, RED_BOX))),
	]) {
		const { pixels } = await drawHtml(() => element);
		assertColor(t, pixels.at(50, 50), BLUE);
		assertColor(t, pixels.at(300, 250), WHITE);
	}
});

test("JSX elements keep their nesting, even where an HTML parser would change it", async (t) => {
	const box = h("div", { style: { width: 50, height: 50 } });
	const { ink } = await drawHtml(() => h("p", { style: { margin: 0, width: 80, background: "red" } }, box));
	t.like(ink, { width: 80, height: 50 });
	const row = h("tr", null, h("td", null, "a"), h("td", null, "b"));
	await assertSameCard(
		t,
		drawHtml(() => h("table", null, row)),
		drawHtml("<table><tr><td>a<td>b</table>"),
	);
});

test("a picture may be bytes, or an SVG that is not escaped", async (t) => {
	const png = await plain("red", 20, 20).png().toBuffer();
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><path d='M0 0h20v20H0z' fill="rgb(255,0,0)"/></svg>`;
	const sources = [
		png,
		new Uint8Array(png).buffer,
		await plain("red", 20, 20).jpeg().toBuffer(),
		Buffer.from(svg),
	];
	const backgrounds = ["", "'", '"'].map((quote) => `url(${quote}data:image/svg+xml;utf8,${svg}${quote})`);
	for (const element of [
		...sources.map((src) => h("img", { src })),
		...backgrounds.map((backgroundImage) => h("div", { style: { backgroundImage, width: 20, height: 20 } })),
	])
		assertColor(t, (await drawHtml(() => element)).pixels.at(10, 10), RED);
});

test("an error in JSX names the option, and says where it is", async (t) => {
	const Endless = () => h(Endless);
	const Broken = () => null.title;
	for (const [element, message] of [
		[h("p", null, { title: "A" }), /^html: expected an element or a text in <p>, got an object/],
		[h("div", null, h(undefined)), /^html: expected a tag or a component in <div>, got nothing\. Check how/],
		[h("a b"), /^html: expected the name of a tag, got "a b"/],
		[h(Endless), /^html: its elements are nested too deeply/],
		[h(Broken), /^html threw at elements\.test\.js:\d+: Cannot read/],
	])
		await t.throwsAsync(
			drawHtml(() => element),
			{ name: "ShareCardError", message },
		);
});

test("dialect applies to its own design's HTML, and not to HTML from an override", async (t) => {
	const html = "<div><div>a</div><div>b</div></div>";
	const isRow = async (design, overrides) => {
		const { data } = await createRenderer({ ...WINDOW, ...design }).render("A", overrides);
		return data.equals((await drawHtml(html, "A", { dialect: "satori" })).data);
	};
	const dialect = "satori";
	t.false(await isRow({ html }));
	t.true(await isRow({ layers: [{ type: "html", html, dialect }] }));
	t.true(await isRow({ dialect, layers: [{ type: "group", layers: [{ type: "html", html }] }] }));
	t.false(await isRow({ dialect, layers: [{ type: "html", html, dialect: "browser" }] }));
	t.true(await isRow({ template: "own", templates: { own: { html, dialect } } }));
	t.true(await isRow({ html, dialect }, { theme: "light" }));
	t.false(await isRow({ html: "other", dialect }, { html }));
	t.throws(() => createRenderer({ html, dialect: "react" }), {
		message: /^dialect: expected one of "browser", "satori"/,
	});
});

test("the command and the handler draw JSX", async (t) => {
	const code = '({ texts }) => ({ type: "body", props: { style: { background: texts.title } } })';
	const project = new Project(t, { "share-card.config.mjs": `export default { html: ${code} };` }, null);
	await project.run(["render", "--title", "red", "--out", "a.png"]);
	assertColor(t, (await pixelsOf(project.bytes("a.png"))).at(9, 9), RED);

	const html = ({ texts }) =>
		h("body", { style: { background: texts.title } }, h("img", { src: texts.description }));
	const { get } = await serveHandler(t, { ...WINDOW, secret: SECRET, html });
	assertColor(t, (await pixelsOf(await bytesOf(get({ title: "blue" })))).at(9, 9), BLUE);
	t.is((await get({ title: "blue", description: project.path("a.png") })).status, 400);
});

test("a config that imports JSX is told to use a transpiler", async (t) => {
	const files = { "card.tsx": "", "share-card.config.mjs": 'import "./card.tsx"; export default {};' };
	const { stderr } = await new Project(t, files, null).attempt(["render", "--title", "A", "--out", "a.png"]);
	t.regex(stderr, /install tsx, and set NODE_OPTIONS=--import=tsx/);
});
