// Builds each site in sample-sites/, and saves one of its pages and that page's card to docs/gallery/.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { launch } from "../test/browser/chromium.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = { conference: "/keynote/", journal: "/lemon-tree/", portfolio: "/harbour-baths/" };

/** Builds a copy of the site, so that no output or cache from an earlier build is used or left behind. */
function build(name, temporary) {
	const folder = path.join(temporary, "sample-sites", name);
	const filter = (file) => !["_site", "_cache"].includes(path.basename(file));
	cpSync(path.join(ROOT, "sample-sites", name), folder, { recursive: true, filter });
	mkdirSync(path.join(folder, "node_modules"));
	symlinkSync(ROOT, path.join(folder, "node_modules/eleventy-plugin-share-card"), "junction");
	execFileSync(process.execPath, [path.join(ROOT, "node_modules/@11ty/eleventy/cmd.cjs"), "--quiet"], {
		cwd: folder,
		env: { ...process.env, INIT_CWD: folder },
		stdio: "inherit",
	});
	return path.join(folder, "_site");
}

async function save(picture, name) {
	const file = `docs/gallery/site-${name}.jpg`;
	// Full colour resolution keeps thin coloured text sharp.
	await sharp(picture)
		.resize(800, 420)
		.jpeg({ quality: 82, mozjpeg: true, chromaSubsampling: "4:4:4" })
		.toFile(path.join(ROOT, file));
	console.log(file);
}

const browser = await launch();
const temporary = mkdtempSync(path.join(tmpdir(), "share-card-samples-"));
try {
	// The sites copy their fonts from ../../node_modules.
	symlinkSync(path.join(ROOT, "node_modules"), path.join(temporary, "node_modules"), "junction");
	for (const [name, url] of Object.entries(PAGES)) {
		const output = build(name, temporary);
		const fileAt = (address) => path.join(output, new URL(address).pathname.replace(/\/$/, "/index.html"));
		const page = await browser.newPage({ viewport: { width: 1200, height: 630 }, deviceScaleFactor: 2 });
		await page.route("**", (route) => {
			const file = fileAt(route.request().url());
			return route.fulfill(existsSync(file) ? { path: file } : { status: 404 });
		});
		await page.goto(`http://localhost${url}`);
		await page.evaluate(() => document.fonts.ready);
		await save(await page.screenshot(), `${name}-page`);
		await save(fileAt(await page.getAttribute('meta[property="og:image"]', "content")), `${name}-card`);
		await page.close();
	}
} finally {
	await browser.close();
	rmSync(temporary, { recursive: true, force: true });
}
