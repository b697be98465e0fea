import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { BASE_IMAGE, WIDTH, WORK } from "./card.js";

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

const ENDINGS = { jpeg: "\xff\xd9", png: "IEND\xaeB`\x82" };

function timeNode(folder, parameters) {
	const start = performance.now();
	const output = execFileSync(
		process.execPath,
		["--import", new URL("peak.js", import.meta.url).href, ...parameters],
		{ cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 },
	);
	const elapsed = performance.now() - start;
	return {
		output,
		ms: Number(/loop-ms (\S+)/.exec(output)?.[1] ?? elapsed),
		megabytes: /peak-kb (\d+)/.exec(output)[1] / 1024,
		cpuMs: Number(/cpu-ms (\S+)/.exec(output)[1]),
		mainMs: Number(/main-ms (\S+)/.exec(output)[1]),
	};
}

/** Throws unless a folder holds `count` complete cards, `distinct` of them different. Returns their mean size in KB. */
export async function checkCards(folder, count, distinct = count) {
	const directory = path.join(folder, "_site/cards");
	const files = readdirSync(directory, { recursive: true }).filter((name) => path.extname(name));
	const digests = new Set();
	let [found, bytes] = [0, 0];
	for (const file of files) {
		const card = readFileSync(path.join(directory, file));
		const { format, width } = await sharp(card).metadata();
		if (width >= 1200 && card.toString("latin1").endsWith(ENDINGS[format])) found++;
		digests.add(hash("sha1", card));
		bytes += card.length;
	}
	if (found !== count || digests.size < distinct)
		throw new Error(`${directory}: ${found} of ${count} cards, ${digests.size} distinct`);
	await checkPicture(path.join(directory, files[0]));
	return bytes / count / 1000;
}

/** A contender that left out the base image, or the text, would be fast for the wrong reason. */
async function checkPicture(file) {
	const { width } = await sharp(file).metadata();
	if (width !== WIDTH) return;
	const changeIn = async (left) => {
		const [card, base] = await Promise.all(
			[file, BASE_IMAGE].map((each) =>
				sharp(each).extract({ left, top: 380, width: 400, height: 160 }).raw().toBuffer(),
			),
		);
		return card.reduce((sum, value, at) => sum + Math.abs(value - base[at]), 0) / card.length;
	};
	if ((await changeIn(0)) > 5 || (await changeIn(420)) < 10)
		throw new Error(`${file} is not the card that was asked for`);
}

function clean(folder, ...names) {
	for (const name of names) rmSync(path.join(folder, name), { recursive: true, force: true });
}

/** Measures a whole Eleventy build. A cold build starts with no output and no cache; a warm one keeps both. */
export async function measureBuild(folder, { cards, warm }) {
	if (!warm) clean(folder, "_site", "_cache");
	const result = timeNode(folder, [here("../node_modules/@11ty/eleventy/cmd.cjs"), "--quiet"]);
	if (warm && cards && !result.output.includes(`0 drawn, ${cards} cached`))
		throw new Error(`not cached: ${result.output}`);
	return { ...result, kilobytes: cards ? await checkCards(folder, cards) : undefined };
}

export async function measureCommand(folder, { cards, warm }) {
	const result = timeNode(folder, [here("../dist/cli.js"), "site", "_site", "--quiet", "--json"]);
	const changed = result.output.match(/"_site\/posts\/.*\.html"/g)?.length ?? 0;
	if (changed !== (warm ? 0 : cards)) throw new Error(`${changed} of ${cards} pages changed`);
	return { ...result, kilobytes: await checkCards(folder, cards) };
}

export function measureMotion(name, format, count, duration = 3000) {
	const result = timeNode(WORK, [here("motion.js"), name, format, String(count), String(duration)]);
	const figure = (label) => Number(new RegExp(`${label} (\\S+)`).exec(result.output)[1]);
	return {
		...result,
		count,
		each: result.ms / count,
		kilobytes: figure("mean-kb"),
		ffmpeg: figure("ffmpeg-kb") / 1024,
	};
}

export async function measureLoop(name, count, source) {
	const folder = path.join(WORK, name);
	clean(folder, "_site");
	mkdirSync(folder, { recursive: true });
	const result = timeNode(folder, [here("loops.js"), name, String(count), source ?? ""]);
	const distinct = { floor: 20, resize: 1 }[name] ?? count;
	return { ...result, kilobytes: await checkCards(folder, count, distinct) };
}
