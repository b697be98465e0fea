import { isDeepStrictEqual } from "node:util";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { withLayout } from "../support/html.js";
import { bytesOf, optionsIn } from "../support/preview.js";
import { page as source, until } from "../support/site.js";
import { assertAccessible, openPreview, optionsShown } from "./preview-page.js";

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

test.serial("layers are dragged, resized and bent on the picture, by pointer and by keyboard", async (t) => {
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
		const shown = async () => (await optionsShown(page)).adjust ?? {};
		const deadline = Date.now() + 20_000;
		await until(
			async () => Date.now() > deadline || JSON.stringify(await shown()) === JSON.stringify(expected),
		);
		t.deepEqual(await shown(), expected);
	};
	// The picture is shown at its own size, so one screen pixel is one pixel of the card.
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

	await grip("Copy for eleventy.config.js").click();
	await page.getByText("Copied").waitFor();
	const config = optionsIn({ pastes: [{ code: await page.evaluate(() => navigator.clipboard.readText()) }] });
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

test.serial("edits survive reloads and rebuilds, stay with their card, and keep the focus", async (t) => {
	const { site, server, page, problems } = await openPreview(
		t,
		{ auto: true, siteUrl: "https://example.com", template: "default", scale: 0.5 },
		{
			...withLayout(),
			"src/a.md": source({ title: "A beginner’s Łódź", author: "Jo", tags: ["one"] }),
			"src/broken.md": source({ title: "Broken", shareCard: { baseImagePath: "lost.png" } }),
		},
	);
	const button = (name) => page.getByRole("button", { name, exact: true });
	const field = (name) => page.getByRole("textbox", { name, exact: true });
	const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
	const offers = (options) =>
		until(
			async () => isDeepStrictEqual(await optionsShown(page), options),
			() => JSON.stringify(options),
		);
	const open = (name) => page.goto(`${server.preview}#${encodeURIComponent(`/share-cards/${name}.jpg`)}`);

	await page.getByLabel("Search").fill("beginner's lodz");
	await page.getByText("1 of 2 cards").waitFor();
	await page.locator(".tile a").press("Enter");
	await button("Move title").waitFor();
	await page.keyboard.press("Tab");
	t.true(await hasFocus(button("Move title")));
	await page.keyboard.press("Shift+ArrowRight");
	const adjust = { title: { dx: 10 } };
	await offers({ adjust });
	for (let count = 0; count < 7; count++) await page.keyboard.press("Tab");
	t.true(await hasFocus(field("title")));
	t.is(await page.getByLabel("Layer").inputValue(), "title");

	const slider = page.getByRole("slider", { name: "Y of title" });
	await slider.press("ArrowUp");
	await offers({ adjust: { title: { dx: 10, dy: 1 } } });
	await slider.press("Control+z");
	await offers({ adjust });
	t.true(await hasFocus(slider));

	await field("description").fill("Typed");
	await page.locator("#size").selectOption("square");
	await offers({ size: "square", adjust });
	await page.getByLabel("Template").selectOption("seal");
	await page.getByText("kept aside").waitFor();
	await offers({ template: "seal", size: "square" });
	await page.getByLabel("Template").selectOption("default");
	await page.reload();
	await offers({ size: "square", adjust });
	t.is(await field("description").inputValue(), "Typed");

	await open("broken");
	await page.getByText("lost.png").waitFor();
	t.regex(
		await page.locator("#detail").innerText(),
		/^← All cards\s+Broken\s+\S+ → \S+\s+This card cannot be drawn\s+.*lost.png.*$/,
	);
	await open("a");
	await server.rebuild({ "src/a.md": "---\ntitle: [\n---" });
	await page.getByText("The last build failed").waitFor();
	t.regex(await page.locator("main").innerText(), /^The last build failed.*front matter.*src\/a.md/s);
	await assertAccessible(t, page);

	// A field that was not typed in follows the page.
	await server.rebuild({ "src/a.md": source({ title: "word ".repeat(99) }) });
	await until(async () => (await field("title").inputValue()).startsWith("word"));
	await offers({ size: "square", adjust });
	await page.getByLabel("Apply to").selectOption("This card");
	await until(async () => (await page.locator("#pastes li").count()) === 1);

	await page.setViewportSize({ width: 360, height: 640 });
	await field("description").click();
	await page.locator("#warnings").getByText("cut short").waitFor();
	const [picture, editor, warnings] = await Promise.all(
		["#picture", "#editor", "#warnings"].map((name) => page.locator(name).boundingBox()),
	);
	t.true(picture.y >= 0 && picture.y + picture.height < 320, "the picture stays in view, in the upper half");
	t.true(warnings.y >= editor.y + editor.height);

	// A size of the page's own gives the card another URL, which the editor follows.
	await button("Copy for src/a.md").click();
	await page.getByText("Copied").waitFor();
	const shown = bytesOf(await page.locator("#picture").getAttribute("src"));
	const code = await page.evaluate(() => navigator.clipboard.readText());
	await server.rebuild({ "src/a.md": site.text("src/a.md").replace("{", () => `{${code}`) });
	await page.getByText("The build has your change.").waitFor();
	t.true(site.card("a~square").equals(shown));
	t.deepEqual(problems, []);
});
