import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { interFile, MONO, ROOT, temporaryFile } from "../support/files.js";
import { assertColor, BLUE, pixelsOf, plain, RED } from "../support/pixels.js";
import { startServer } from "../support/server.js";
import { Site, SMALL, titledPages, until } from "../support/site.js";

const swatch = (color) => plain(color, 8, 8).png({ compressionLevel: 0 }).toBuffer();

test("a renderer notices a picture or font that is changed, deleted or put back", async (t) => {
	const picture = temporaryFile(t, "a.png", await swatch("red"));
	const fontPath = temporaryFile(t, "font", readFileSync(MONO));
	const design = { ...SMALL, baseImagePath: picture, layers: [{ fontSize: 30, y: 40, fontPath }] };
	const renderer = createRenderer(design);
	const corner = async () => (await pixelsOf((await renderer.render("A")).data)).at(1, 1);
	for (let round = 0; round < 2; round++) assertColor(t, await corner(), RED);

	// The new file has the same length and modification time, as after a copy that preserves times.
	const { mtime } = statSync(picture);
	writeFileSync(picture, await swatch("blue"));
	utimesSync(picture, mtime, mtime);
	assertColor(t, await corner(), BLUE);

	rmSync(fontPath);
	await t.throwsAsync(renderer.render("A"), { message: /font" was not found/ });
	writeFileSync(fontPath, readFileSync(interFile("latin-700-normal.woff2")));
	t.deepEqual((await renderer.render("A")).data, (await createRenderer(design).render("A")).data);
});

test("a renderer reads no file again for later cards, and notices a font package that is installed", async (t) => {
	const site = new Site(t, undefined, {
		"logo.png": await swatch("red"),
		"script.js": `import fs from "node:fs";
			import { syncBuiltinESMExports } from "node:module";
			import { createRenderer } from "eleventy-plugin-share-card";
			const { readFileSync } = fs;
			const read = [];
			fs.readFileSync = (file, ...rest) => read.push(file) && readFileSync(file, ...rest);
			syncBuiltinESMExports();
			// A slow machine must not look like a long-lived server.
			performance.now = () => 0;
			const renderer = createRenderer({ logo: "logo.png", scale: 0.2 });
			for (const title of ["One", "Two"]) await renderer.render(title);
			read.length = 0;
			await renderer.render("Three");
			const result = { read: [...read], before: (await renderer.render("ไทย")).warnings.length };
			fs.renameSync("node_modules/later", "node_modules/@fontsource");
			console.log(JSON.stringify({ ...result, after: (await renderer.render("ไทย")).warnings.length }));`,
	});
	site.install("later/noto-sans-thai", path.join(ROOT, "node_modules/@fontsource/noto-sans-thai"));
	t.deepEqual(JSON.parse((await site.node(["script.js"])).output), { read: [], before: 1, after: 0 });
});

test("a build does not read a large picture again, unless the picture changed in any way", async (t) => {
	const large = (color) => plain(color, 400, 400).png({ compressionLevel: 0 }).toBuffer();
	const files = { "base.png": await large("red"), ...titledPages({ a: "A" }) };
	const countOpens = `const fs = (await import("node:fs")).default, { openSync } = fs;
		fs.openSync = (file, ...rest) => (/base.png$/.test(file) && console.log("opened"), openSync(file, ...rest));
		(await import("node:module")).syncBuiltinESMExports();`;
	const site = new Site(t, { ...SMALL, baseImagePath: "base.png" }, files, countOpens);
	// The plugin does not trust the times of a file that is only milliseconds old.
	await until(() => Date.now() - statSync(site.path("base.png")).ctimeMs > 100);
	t.regex((await site.build()).output, /opened/);
	t.notRegex((await site.buildInNewProcess()).output, /opened/);

	const { mtime } = statSync(site.path("base.png"));
	site.write({ "base.png": await large("blue") });
	utimesSync(site.path("base.png"), mtime, mtime);
	await site.build();
	assertColor(t, (await pixelsOf(site.card("a"))).at(1, 1), BLUE);
});

test("a renderer caches its downloads, up to a limit", async (t) => {
	const large = Buffer.concat([await swatch("red"), Buffer.alloc(20 * 2 ** 20)]);
	const { origin, requests } = await startServer(t, (_request, response) => response.end(large));
	const renderer = createRenderer({ ...SMALL, layers: [{ type: "image" }] });
	for (const name of "aabcdda") await renderer.render(`${origin}/${name}`);
	t.deepEqual(requests, ["/a", "/b", "/c", "/d", "/a"]);
});
