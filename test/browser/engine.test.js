// Cards with engine: "browser", drawn by the machine's Chromium.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { Project } from "../support/cli.js";
import {
	removeFolder,
	TEMPORARY_PREFIX,
	temporaryFile,
	temporaryFolder,
	writeFiles,
} from "../support/files.js";
import { h } from "../support/html-cards.js";
import { assertColor, BLUE, halves, inkAgreement, inkOf, pixelsOf, RED, WHITE } from "../support/pixels.js";
import { startServer } from "../support/server.js";
import { countingChromium } from "./chromium.js";

const folder = mkdtempSync(path.join(tmpdir(), TEMPORARY_PREFIX));
process.env.CHROMIUM = countingChromium(folder).program;
test.after.always(() => removeFolder(folder));

const SIZE = { imageWidth: 400, imageHeight: 200, format: "png" };
const draw = (design, texts) => createRenderer({ ...SIZE, engine: "browser", ...design }).render(texts);
/** A script that paints the card blue if its condition holds, and otherwise says what it found. */
const blueIf = (condition, found = "''") =>
	`<script>if (${condition}) document.body.style.background = "#00f"; else throw new Error(${found})</script>`;

test.serial("a script paints a canvas over the layers below, at the card's scale", async (t) => {
	const html = `<canvas width="100" height="100" style="display: block"></canvas><script>
		const context = document.querySelector("canvas").getContext("2d");
		context.fillStyle = "#00f";
		setTimeout(() => requestAnimationFrame(() => context.fillRect(0, 0, 100, 100)), 100);
	</script>`;
	const layers = [
		{ type: "rect", fill: "#f00", width: 300 },
		{ type: "html", html, x: 50, y: 50 },
	];
	const card = await draw({ layers, scale: 2 });
	t.deepEqual([card.width, card.height, card.warnings], [800, 400, []]);
	const pixels = await pixelsOf(card.data);
	t.like(
		inkOf(pixels, (red) => red < 128),
		{ left: 100, top: 100, width: 200, height: 200 },
	);
	assertColor(t, pixels.at(400, 200), RED);
	assertColor(t, pixels.at(700, 200), WHITE);
});

test.serial(
	"fonts, emoji, Tailwind and a fragment's defaults are those of the built-in engine",
	async (t) => {
		const html = ({ texts }) => `<div class="flex h-full flex-col justify-between p-4 text-3xl">
		<div>${texts.title}</div><div class="font-serif">Serif שלום</div><div style="font: 30px Oswald">Oswald ✓ 🎉</div></div>`;
		const texts = { title: "Plain <b>bold</b> <i>it</i> <code>code</code>" };
		const [inBrowser, builtIn] = await Promise.all([
			draw({ html }, texts),
			draw({ html, engine: "built-in" }, texts),
		]);
		t.deepEqual(inBrowser.warnings, []);
		t.true(inkAgreement(await pixelsOf(inBrowser.data), await pixelsOf(builtIn.data)) > 0.99);
	},
);

test.serial("JSX runs its script, in which a title stays text", async (t) => {
	const title = '"</script>';
	const paint = (text) => `if (atob("${btoa(title)}") === "${text}") document.body.style.background = "#00f"`;
	const { data } = await draw(
		{ html: ({ texts }) => h("div", {}, h("script", {}, paint(texts.title))) },
		{ title },
	);
	assertColor(t, (await pixelsOf(data)).at(399, 0), BLUE);
});

test.serial("a script finds its fonts loaded, and a font that is not there gets a warning", async (t) => {
	const html = `<p style="font-family: Nowhere Sans">ᚠ</p><script>const context = new OffscreenCanvas(1, 1).getContext("2d");
		const widthIn = (font) => (context.font = font, context.measureText("Wide").width)</script>
		${blueIf(`widthIn("50px Oswald, serif") < widthIn("50px serif")`)}`;
	const { data, warnings } = await draw({ html });
	assertColor(t, (await pixelsOf(data)).at(300, 150), BLUE);
	t.is(warnings.length, 2);
	t.regex(warnings.join("\n"), /"Nowhere Sans" is not installed.*\n.*no font has "ᚠ".*noto-sans-runic/);
});

test.serial("a title stays text in an element, an attribute, CSS and a script", async (t) => {
	const title = `a"b'c \${d} \\ & </script></style></xmp><img src=x onerror=e()> /* ( */;}`;
	const expected = `atob("${btoa(title)}")`;
	const template = temporaryFile(
		t,
		"card.liquid",
		`<style>h1 { color: {{ title }}; width: 77px } h1::after { content: "{{ title }}" }</style>
		<h1 data-title="{{ title }}" onclick="window.clicked = '{{ title }}'">{{ title }}</h1><xmp>{{ title }}</xmp>
		<p><template>{{ title }}</template></p><h2>{{ description }}</h2>
		<script>
			const h1 = document.querySelector("h1");
			h1.click();
			const found = ["{{ title }}", '{{ title }}', \`{{ title }}\`, {{ title | json }}, h1.dataset.title, h1.textContent, clicked,
				document.querySelector("template").content.textContent, JSON.parse(getComputedStyle(h1, "::after").content)];
		</script>
		${blueIf(`found.every((each) => each === ${expected}) && h1.offsetWidth === 77 && !document.images.length && document.querySelector("h2 em")`, `found.map((each) => each === ${expected}) + " " + h1.offsetWidth`)}`,
	);
	const { data, warnings } = await draw({ template }, { title, description: "an <em>accent</em>" });
	t.deepEqual(warnings, []);
	assertColor(t, (await pixelsOf(data)).at(399, 0), BLUE);
});

test.serial(
	"a title does not become code in a line of script that also passes it through a filter",
	async (t) => {
		const line = `window.all = ["{{ title }}", {{ title | split: '"' | size }}]`;
		const template = temporaryFile(
			t,
			"card.liquid",
			`<p></p><script>${line}</script>${blueIf("all.length === 2")}`,
		);
		const { data, warnings } = await draw({ template }, { title: 'a", "b' });
		assertColor(t, (await pixelsOf(data)).at(399, 0), BLUE);
		t.regex(warnings.join(), /got placeholders/);
	},
);

test.serial("a title does not become code in a function's script or event handler", async (t) => {
	const line = ({ title }) => `window.all = ['${title}', ${title.split("'").length}]`;
	for (const code of [
		(texts) => `<script>${line(texts)}</script>`,
		(texts) => `<p onclick="${line(texts)}"></p><script>document.querySelector("p").click()</script>`,
	]) {
		const html = ({ texts }) => `<div></div>${code(texts)}${blueIf("all.length === 2", "all")}`;
		const { data, warnings } = await draw({ html }, { title: "a', 'b" });
		assertColor(t, (await pixelsOf(data)).at(399, 0), BLUE);
		t.regex(warnings.join(), /got placeholders/);
	}
});

test.serial(
	"as SVG a card holds the browser's picture, and as an animation it warns that its CSS stands still",
	async (t) => {
		const html = `<style>@keyframes in { from { opacity: 0 } }</style><div style="height: 100%; background: #00f; animation: in 60s"></div>`;
		const [svg, gif] = await Promise.all([
			draw({ html, format: "svg" }),
			draw({ layers: [{ type: "html", html, enter: "fade" }], format: "gif", animation: true }),
		]);
		assertColor(t, (await pixelsOf(svg.data)).at(200, 100), BLUE);
		t.regex(gif.warnings.join(), /its own animations do not play/);
	},
);

test.serial("a page loads the project's files and allowedHosts, and nothing else", async (t) => {
	const picture = await halves().png().toBuffer();
	const other = await startServer(t, (_request, response) => response.end(picture));
	const allowed = await startServer(t, ({ url }, response) =>
		url === "/moved.png"
			? response.writeHead(302, { location: `${other.origin}/to.png` }).end()
			: response.end(picture),
	);
	const udp = createSocket("udp4").on("message", () => other.requests.push("udp"));
	await once(udp.bind(0, "127.0.0.1"), "listening");
	t.teardown(() => udp.close());
	const outside = temporaryFolder(t);
	writeFiles(outside, { "outside.png": picture });
	const socket = other.origin.replace("http", "ws");
	const project = new Project(
		t,
		{
			".env": "SECRET=1",
			"img/up.png": picture,
			"cards/beside.js": "document.body.append(Object.assign(new Image(), { src: '../img/up.png' }))",
			"cards/worker.js": `new WebSocket("${socket}/worker").onclose = () => fetch("${other.origin}/worker").finally(() => postMessage(0))`,
			"cards/card.html": `<link rel="stylesheet" href="${other.origin}/a.css"><style>img { float: left; width: 100px; height: 100px }</style>
				<img src="${allowed.origin}/a.png"><script src="beside.js"></script>
				<div hidden><img src="${allowed.origin}/moved.png"><img src="${other.origin}/b.png"><img src="file://${outside}/outside.png">
				<img src="../../${path.basename(outside)}/outside.png"><img src="${outside}/outside.png"><iframe src="${other.origin}/frame"></iframe></div>
				<script>
					const peer = new RTCPeerConnection({ iceServers: [{ urls: "stun:127.0.0.1:${udp.address().port}" }] });
					peer.createDataChannel("a");
					window.shareCardReady = Promise.allSettled([
						peer.setLocalDescription(), fetch("/.env"), fetch("${other.origin}/data"), fetch("${allowed.origin}/post", { method: "POST" }),
						new Promise((done) => (new WebSocket("${socket}/page").onclose = done)),
						new Promise((done) => (new Worker("worker.js").onmessage = done)),
					]).then(() => open("${other.origin}/window"));
					new SharedWorker("worker.js");
					location = "${other.origin}/away";
					missing();
				</script>`,
		},
		{ ...SIZE, engine: "browser", template: "cards/card.html", allowedHosts: [new URL(allowed.origin).host] },
	);
	const { stderr } = await project.run(["render", "--title", "A", "--out", "a.png"], { newProcess: true });
	t.deepEqual([allowed.requests.sort(), other.requests], [["/a.png", "/moved.png"], []]);
	const { at } = await pixelsOf(project.bytes("a.png"));
	t.deepEqual([at(10, 50), at(90, 50), at(110, 50), at(190, 50)], [RED, BLUE, RED, BLUE]);
	for (const refused of ["a.css", "b.png", "frame", "data", "worker"])
		t.regex(stderr, new RegExp(`/${refused}" is not loaded, as .* is not in allowedHosts`));
	for (const warning of [
		/moved.png" is not loaded, as it redirects/,
		/"file:.*" is not loaded/,
		/"\.\.\/\.\.\/.*" is not among/,
		/"\/.*outside.png" is not among/,
		/"\/.env" is not among/,
		/POST request/,
		/tried to open ".*\/away"/,
		/SharedWorker can load nothing/,
		/RTCPeerConnection can load nothing/,
		/page" is not loaded, as it is a WebSocket/,
		/a script failed: "missing is not defined"/,
	])
		t.regex(stderr, warning);
});
