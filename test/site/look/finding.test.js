import test from "ava";
import { contrastOf } from "../../../compiled/core/css/contrast.js";
import { lookOf, OSWALD, postWith } from "../../support/looks.js";
import { assertColor, pixelsOf, plain } from "../../support/pixels.js";

const style = (css) => `<style>${css}</style>`;
const png = (color, width = 96, height = width) => plain(color, width, height).png().toBuffer();
const svg = (width, height, fill = "#222") =>
	`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}"><path d="M0 0H${width}L0 ${height}z" fill="${fill}"/></svg>`;

test("the accent is a colour that the site uses on purpose, and never the browser's blue", async (t) => {
	const manifest = '<link rel="manifest" href="/app/site.webmanifest">';
	const files = {
		"/app/site.webmanifest": '{ "theme_color": "#803090" }',
		"/logo.svg": svg(9, 9, "#c02020"),
	};
	const header = '<a href="/">Clay Works</a><button>Join</button>';
	for (const [head, accent, inHeader = header] of [
		["", "#111111"],
		[style("a { color: #00e } button { background: #444 }"), "#111111"],
		[
			style("main a { color: inherit; text-decoration: underline teal } button { background: red }"),
			"#008080",
		],
		[style("a { color: #082840 }"), "#082840"],
		[style("a { color: #082840 } button { background: teal }"), "#008080"],
		[style("a { color: #334155 }"), "#111111"],
		[style("button { background: #d06000 }"), "#d06000"],
		[style("header { background: navy } header a { color: white }"), "#000080"],
		[
			`<meta name="theme-color" content="#fff"><meta name="theme-color" content="#208040">${manifest}`,
			"#208040",
		],
		[manifest, "#803090"],
		["", "#c02020", '<a href="/"><img src="/logo.svg" alt=""></a>'],
	])
		t.is((await lookOf(t, postWith(head, inHeader), files)).accent, accent, head);
});

test("a site's text is corrected until it can be read, and keeps its hue", async (t) => {
	const pale = await lookOf(
		t,
		postWith(style("body { color: #aaa } h1 { color: #f66 } header { background: #07f } a { color: #fff }")),
	);
	for (const ink of [pale.text, pale.muted, pale.headingColor])
		t.true(contrastOf(ink, "#ffffff") >= 4.5, ink);
	t.regex(pale.headingColor, /^#[b-d].[45].[45].$/);
	t.like(pale, { headerBackground: "#0077ff", headerText: "#ffffff" });

	const onPicture = await lookOf(t, postWith(style("body { background: url(night.jpg); color: #fff }")));
	t.like(onPicture, { background: "#111111", text: "#ffffff" });
});

test("a white name stays white on a band that is a little too bright for it, but not on a pale one", async (t) => {
	const onBand = (color) => lookOf(t, postWith(style(`header { background: ${color} } a { color: #fff }`)));
	const [blue, amber] = [await onBand("#39a6e4"), await onBand("#ffb000")];
	t.is(blue.headerText, "#ffffff");
	t.regex(blue.headerBackground, /^#3.9.d.$/);
	t.is(amber.headerBackground, "#ffb000");
	for (const { headerText, headerBackground } of [blue, amber])
		t.true(contrastOf(headerText, headerBackground) >= 3);
});

test("a page whose meta tag allows only the dark scheme has the browser's dark background", async (t) => {
	const withScheme = (content) => lookOf(t, postWith(`<meta name="color-scheme" content="${content}">`));
	t.like(await withScheme("dark"), { background: "#121212", text: "#ffffff" });
	t.like(await withScheme("dark light"), { background: "#ffffff" });
});

test("the name on the header's band does not take the colour of a link in the sidebar", async (t) => {
	const css = style(".bar { background: navy } .bar a { color: #fff } nav a { color: #222 }");
	const header =
		'<div class="bar"><a href="/"><img src="/mark.svg"></a></div><nav><a href="/">Clay Works</a></nav>';
	const look = await lookOf(t, postWith(css, header), { "/mark.svg": svg(10, 10, "#fff") });
	t.like(look, { headerBackground: "#000080", headerText: "#ffffff" });
});

test("a font comes from the site's files, else from its package, else from the bundled font of its class", async (t) => {
	const face =
		"@font-face { font-family: Head; font-weight: 700; src: url(lost.woff2), url('../f/o.woff2?v=2') }";
	const served = await lookOf(t, postWith(), {
		"/css/site.css": `${face} h1 { font: 700 2em Head, serif; text-transform: uppercase } body { font-family: Menlo, monospace }`,
		"/f/o.woff2": OSWALD,
	});
	t.like(served, {
		headingFont: "Head",
		headingFontPath: ["/f/o.woff2"],
		headingTransform: "uppercase",
		font: "JetBrains Mono",
	});

	const remote = postWith(
		`<link rel="stylesheet" href="https://fonts.example.net/css?family=Oswald">${style('h1 { font-family: Oswald, sans-serif } p { font-family: "Lucida Sans Unicode" }')}`,
	);
	const absent = await lookOf(t, remote);
	t.like(absent, { headingFont: "Inter", font: "Inter" });
	t.regex(absent.output, /look, from \/post\/, without the CSS on "fonts.example.net":/);
	t.regex(absent.output, /"Oswald" is not among the site's files.*"npm install @fontsource\/oswald"/);
	const installed = await lookOf(t, remote, {}, ["@fontsource/oswald"]);
	t.is(installed.headingFont, "Oswald");
	t.notRegex(installed.output, /npm install|Warning/);

	const system = await lookOf(t, postWith(style("body { font-family: Georgia }")));
	t.like(system, { headingFont: "Source Serif 4", font: "Source Serif 4" });
	t.notRegex(system.output, /npm install|Warning/);
});

test("the logo is the picture in the link to the home page, or else the best icon", async (t) => {
	const files = {
		"/mark.svg": svg(10, 10),
		"/word.svg": svg(50, 10),
		"/small.png": await png("red", 32),
		"/app/large.png": await png("red", 192),
		"/app/site.webmanifest": '{ "icons": [{ "src": "large.png" }] }',
	};
	const icon = '<link rel="icon" href="/small.png">';
	const home = (inside) => `<a href="../">${inside}</a>`;
	const hidden = style(".dark { display: none } .quiet { position: absolute; clip: rect(0 0 0 0) }");
	for (const [head, header, expected, more] of [
		[icon, home('<img src="/mark.svg">'), { logo: "/mark.svg", hasName: false }],
		[
			hidden,
			home('<img class="dark" src="/mark.svg"><img src="/word.svg"><b class="quiet">Clay</b>'),
			{ logo: "/word.svg", hasName: true },
		],
		["", home('<img src="/word.svg"> Clay Works'), { logo: "/word.svg", hasName: false }],
		[
			style("header a { background: url(/word.svg); text-indent: -999px }"),
			home("Clay"),
			{ logo: "/word.svg", hasName: true },
		],
		[icon, home('<img src="/mark.svg"> Home'), { logo: "/small.png" }],
		["", `${home('<img src="/word.svg">')}<a href="/#about">About</a>`, { logo: "/word.svg", hasName: true }],
		[icon, home('<img src="/mark.svg"> Back to all posts'), { logo: "/small.png" }],
		[icon, home('<img src="/lost.png">'), { logo: "/small.png" }],
		[`${icon}<link rel="manifest" href="/app/site.webmanifest">`, undefined, { logo: "/app/large.png" }],
		[icon, undefined, { logo: "/apple-touch-icon.png" }, { "/apple-touch-icon.png": await png("red", 180) }],
		["", undefined, { logo: undefined }],
	])
		t.like(await lookOf(t, postWith(head, header), { ...files, ...more }), expected, header ?? head);
});

test("an inline logo keeps the colours that the page's CSS gives it, and the shapes of its sprite", async (t) => {
	const css =
		":root { --brand: oklch(62.8% 0.2577 29.23) } header a { color: #00f } .left { fill: var(--brand) }";
	const mark =
		'<svg viewBox="0 0 30 10"><path class="left" d="M0 0h10v10H0z"/><use href="/sprite.svg#box"/></svg>';
	const sprite =
		'<svg xmlns="http://www.w3.org/2000/svg"><defs><path id="box" fill="currentColor" d="M20 0h10v10H20z"/></defs></svg>';
	const { logo, logoColor } = await lookOf(t, postWith(style(css), `<a href="/">${mark}</a>`), {
		"/sprite.svg": sprite,
	});
	t.is(logoColor, "#0000ff");
	const file = Buffer.from(logo.split(",")[1], "base64").toString();
	const { at } = await pixelsOf(Buffer.from(file.replaceAll("currentColor", logoColor)));
	assertColor(t, at(5, 5), [255, 0, 0]);
	assertColor(t, at(15, 5), [255, 255, 255]);
	assertColor(t, at(25, 5), [0, 0, 255]);
});

test("one page with a design of its own does not decide the site's look", async (t) => {
	const [usual, odd] = ["#fed", "#012"].map((color) => postWith(style(`body { background: ${color} }`)));
	for (const oddOne of ["/post/", "/a/", "/b/"]) {
		const pages = { "/post/": usual, "/a/": usual, "/b/": usual, "/": odd, [oddOne]: odd };
		t.is((await lookOf(t, pages["/post/"], pages)).background, "#ffeedd", oddOne);
	}
});

test("CSS that cannot be read costs only the look", async (t) => {
	const broken = await lookOf(t, postWith(), {
		"/css/site.css": '@import "site.css"; p { color: ; } }} body { background: #fed; color: add',
	});
	t.like(broken, { background: "#ffeedd", text: "#111111" });
	const deep = await lookOf(t, postWith("", "<div>".repeat(280)));
	t.is(deep.background, "#ffffff");
	t.regex(deep.output, /Warning: the site's look cannot be read, so its cards are black on white/);
});
