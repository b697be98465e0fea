import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { withLayout } from "../support/html.js";
import { page as source, until } from "../support/site.js";
import { assertAccessible, openPreview } from "./preview-page.js";

const layers = [
	{ type: "rect", name: "badge", x: 60, y: 50, width: 100, height: 60, fill: "teal" },
	{ name: "title", fontSize: 40, x: 230, y: 140, maxWidth: 300 },
	{
		name: "motto",
		text: "Round we go",
		fontSize: 24,
		path: { quadratic: [60, 200, 340].map((x) => ({ x, y: x === 200 ? 210 : 270 })) },
	},
];
const DESIGN = { imageWidth: 600, imageHeight: 340, layers };

test("layers are dragged, resized and bent on the picture, by pointer and by keyboard", async (t) => {
	const { server, page, problems } = await openPreview(
		t,
		{ ...DESIGN, auto: true, siteUrl: "https://example.com" },
		{
			...withLayout(),
			"src/a.md": source({ title: "Hello" }),
			"src/b.md": source({ title: "From a file", shareCard: "card.njk" }),
			"src/_includes/card.njk": '<h1 style="columns: 2">{{ title }}</h1>',
		},
	);
	const open = (slug) => page.goto(`${server.preview}#${encodeURIComponent(`/share-cards/${slug}.jpg`)}`);
	const grip = (name) => page.getByRole("button", { name, exact: true });
	const adjusts = async (expected) => {
		const shown = async () => JSON.parse(await page.locator("#config").textContent()).adjust ?? {};
		const deadline = Date.now() + 20_000;
		await until(
			async () => Date.now() > deadline || JSON.stringify(await shown()) === JSON.stringify(expected),
		);
		t.deepEqual(await shown(), expected);
	};
	// The picture is shown at its own size, so a pixel of the screen is one of the card.
	const drag = async (name, across, down, whileHeld) => {
		const { x, y, width, height } = await grip(name).boundingBox();
		await page.mouse.move(x + width / 2, y + height / 2);
		await page.mouse.down();
		await page.mouse.move(x + width / 2 + across, y + height / 2 + down, { steps: 4 });
		await whileHeld?.();
		await page.mouse.up();
	};
	await open("a");

	await drag("Move badge", 167, 0, async () =>
		t.regex(await page.locator("#guides").getAttribute("d"), /^M230 0v/),
	);
	await adjusts({ badge: { dx: 170 } });
	t.is(await page.getByRole("spinbutton", { name: "X of badge" }).inputValue(), "230");
	await page.keyboard.press("Control+z");
	await adjusts({});
	await page.keyboard.down("Alt");
	await drag("Move badge", 167, 0);
	await drag("badge: top left", -20, 10);
	await page.keyboard.up("Alt");
	const badge = { dx: 147, dy: 10, dw: 20, dh: -10 };
	await adjusts({ badge });

	await grip("Move title").focus();
	for (const key of ["ArrowDown", "Shift+ArrowDown", "Tab", "Tab", "Shift+ArrowLeft", "Tab", "ArrowDown"])
		await page.keyboard.press(key);
	const title = { dy: 11, dw: -10, fontSize: 41 };
	await adjusts({ badge, title });

	await grip("Move motto").click();
	await drag("motto: point 2", -60, 90);
	await grip("motto: point 3").press("Shift+ArrowUp");
	const all = { badge, title, motto: { path: "M60 270Q140 300 340 260" } };
	await adjusts(all);
	await grip("Reset").click();
	await adjusts({});
	await grip("Undo").click();
	await adjusts(all);
	await grip("Undo").click();
	await adjusts({ ...all, motto: { path: "M60 270Q140 300 340 270" } });
	await grip("Redo").press("Enter");
	await adjusts(all);

	await grip("Copy config").click();
	await page.getByText("Copied").waitFor();
	const config = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
	t.deepEqual(config, { adjust: all });
	const { data } = await createRenderer({ ...DESIGN, ...config }).render("Hello");
	t.true((await page.locator("#picture").getAttribute("src")).endsWith(data.toString("base64")));

	await page.getByLabel("Safe area").check();
	t.is(await page.locator("#safe-area rect").getAttribute("width"), "340");
	await page.getByRole("checkbox", { name: "Hard titles" }).check();
	await page.getByAltText("hard title: Emoji").waitFor();
	const samples = await page
		.locator("#hard-titles img")
		.evaluateAll((images) => images.map(({ src }) => src));
	t.is(new Set(samples).size, 5);
	const short = await createRenderer({ ...DESIGN, ...config }).render("Hi");
	t.true(samples[1].endsWith(short.data.toString("base64")));
	t.regex(await page.locator("#hard-titles").innerText(), /Long.*cut short.*Japanese.*noto-sans-jp/s);
	await assertAccessible(t, page);

	await open("b");
	await page.getByText("./src/_includes/card.njk").waitFor();
	t.regex(await page.locator("#files + #warnings").innerText(), /columns/);
	t.is(await page.locator("#grips button").count(), 0);
	t.deepEqual(problems, []);
});
