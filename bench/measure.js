import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { BASE_IMAGE, WIDTH, WORK } from "./card.js";
import { inCheckout } from "./checkout.js";

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

export const ELEVENTY = here("../node_modules/@11ty/eleventy/cmd.cjs");

const ENDINGS = { jpeg: "\xff\xd9", png: "IEND\xaeB`\x82" };

/** Runs Node with nothing added to it. */
export function timePlainNode(folder, parameters, env = process.env) {
	const start = performance.now();
	const output = execFileSync(process.execPath, parameters, {
		cwd: folder,
		env,
		encoding: "utf8",
		maxBuffer: 2 ** 26,
	});
	return { output, ms: performance.now() - start };
}

function timeNode(folder, parameters) {
	const peak = new URL("peak.js", import.meta.url).href;
	const { output, ms: elapsed } = timePlainNode(folder, ["--import", peak, ...parameters]);
	return {
		output,
		ms: Number(/loop-ms (\S+)/.exec(output)?.[1] ?? elapsed),
		megabytes: /peak-kb (\d+)/.exec(output)[1] / 1024,
		cpuMs: Number(/cpu-ms (\S+)/.exec(output)[1]),
		mainMs: Number(/main-ms (\S+)/.exec(output)[1]),
	};
}

/** Throws unless a folder holds `count` complete cards, `distinct` of them different. Returns their mean size in KB. */
export async function checkCards(folder, count, distinct = count, cardsFolder = "cards") {
	const directory = path.join(folder, "_site", cardsFolder);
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

/** Measures a whole Eleventy build, which starts with no output and no cache. */
export async function measureBuild(folder, cards) {
	clean(folder, "_site", "_cache");
	const result = timeNode(folder, [ELEVENTY, "--quiet"]);
	return { ...result, kilobytes: cards ? await checkCards(folder, cards) : undefined };
}

/** The milliseconds of a whole build. A warm one keeps its output and its cache. Throws unless the summary has `counts`. */
export function timeBuild(folder, { warm, counts }) {
	if (!warm) clean(folder, "_site", "_cache");
	const { output, ms } = timePlainNode(folder, [ELEVENTY, "--quiet"]);
	if (counts && !output.includes(`] ${counts}`)) throw new Error(`expected ${counts}: ${output}`);
	return ms;
}

export async function measureCommand(folder, { cards, warm }) {
	const result = timeNode(folder, [
		fileURLToPath(inCheckout("dist/cli.js")),
		"site",
		"_site",
		"--quiet",
		"--json",
	]);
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
