// npm run bench [-- --rounds 3 --only "floor,serve*"]
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { BASE_IMAGE, WORK } from "./card.js";
import { coldStart, memoryOver, newCards, oneCard } from "./load.js";
import { measureBuild, measureCommand, measureLoop, measureMotion } from "./measure.js";
import { photo } from "./photo.js";
import { writeBuiltSite, writeSite } from "./sites.js";

const { values: flags } = parseArgs({
	options: { rounds: { type: "string", default: "3" }, only: { type: "string" } },
});

const folders = new Map();
function siteFolder(name, count) {
	if (!folders.has(name + count)) folders.set(name + count, writeSite(name, count));
	return folders.get(name + count);
}

/** A plugin's cost: its build, less the same build without cards, which runs just before it. */
const inEleventy = (name, count, warm) => async () => {
	const bare = await measureBuild(siteFolder("bare", count), { warm });
	const { ms, megabytes, kilobytes } = await measureBuild(siteFolder(name, count), { cards: count, warm });
	return {
		count,
		each: (ms - bare.ms) / count,
		kilobytes,
		megabytes,
		added: megabytes - bare.megabytes,
		slowdown: ms / bare.ms,
		seconds: ms / 1000,
	};
};

const inLoop = (name, count, site) => async () => {
	const result = await measureLoop(name, count, site && siteFolder(site, 1000));
	return { ...result, count, each: result.ms / count };
};

/** `share-card site` on a finished site, or a second run on the one that it has tagged. */
const inCommand = (count, warm) => async () => {
	const result = await measureCommand(writeBuiltSite(count, warm), { cards: count, warm });
	return { ...result, count, each: result.ms / count, seconds: result.ms / 1000 };
};

/** For a difference so small that one pair of builds would mostly show noise. */
const middleOfFive = (measure) => async () => {
	const results = [];
	while (results.length < 5) results.push(await measure());
	return results.sort((a, b) => a.slowdown - b.slowdown)[2];
};

/** For one that is too long to run in each round. */
function onlyOnce(measure) {
	let result;
	return () => {
		result ??= measure();
		return result;
	};
}

const MOVING = {
	gif: ["ours", "floor", "sharp", "takumi"],
	webp: ["ours", "floor", "sharp", "takumi"],
	mp4: ["ours", "floor"],
};

const CONTENDERS = {
	ours: inEleventy("ours", 1000),
	cached: middleOfFive(inEleventy("ours", 1000, true)),
	auto: inEleventy("auto", 1000),
	"auto-cached": middleOfFive(inEleventy("auto", 1000, true)),
	floor: inLoop("floor", 1000, "ours"),
	takumi: inLoop("takumi", 1000),
	"share-card": inEleventy("share-card", 150),
	optimized: inEleventy("optimized", 150),
	"html-loop": inLoop("html", 1000),
	html: inEleventy("html", 1000),
	"html-cached": middleOfFive(inEleventy("html", 1000, true)),
	"og-image": inEleventy("og-image", 300),
	"moved-in": inEleventy("moved-in", 300),
	"og-image-png": inEleventy("og-image-png", 300),
	"moved-in-png": inEleventy("moved-in-png", 300),
	"ours-500": inEleventy("ours", 500),
	"ours-5000": inEleventy("ours", 5000),
	template: inEleventy("template", 1000),
	"template-floor": inLoop("floor", 1000, "template"),
	...Object.fromEntries(
		Object.entries(MOVING).flatMap(([format, names]) =>
			names.map((name) => [
				`motion-${format}-${name}`,
				() => measureMotion(name, format, name === "ours" || name === "floor" ? 8 : 2),
			]),
		),
	),
	"motion-3s": () => measureMotion("endless", "mp4", 1),
	"motion-30s": () => measureMotion("endless", "mp4", 1, 30_000),
	"site-1000": inCommand(1000),
	"site-again-1000": inCommand(1000, true),
	"site-10000": inCommand(10_000),
	"site-again-10000": inCommand(10_000, true),
	serve: newCards("ours", 1000),
	"serve-html": newCards("html", 1000),
	"serve-takumi": newCards("takumi", 1000),
	"serve-satori": newCards("satori", 160),
	"serve-repeat": oneCard("ours", 10_000),
	"serve-buffer": oneCard("buffer", 10_000),
	"serve-cold": coldStart("ours"),
	"serve-cold-html": coldStart("html"),
	"serve-20000": onlyOnce(memoryOver("ours", 20_000)),
};

/** Those that start from another's cards, and so bring it into a run. */
const NEEDS = {
	cached: "ours",
	floor: "ours",
	"auto-cached": "auto",
	"html-cached": "html",
	"template-floor": "template",
	"site-again-1000": "site-1000",
	"site-again-10000": "site-10000",
};

const ratio =
	(over, under, figure = "each") =>
	(round) =>
		round[over]?.[figure] / round[under]?.[figure];
const TARGETS = [
	["time against the floor", ratio("ours", "floor"), "≤", 1.5],
	["faster than Takumi", ratio("takumi", "ours"), "≥", 2],
	["faster than share-card", ratio("share-card", "ours"), "≥", 15],
	["  file size against it", ratio("ours", "share-card", "kilobytes"), "≤", 1.35],
	["  faster, with optimize", ratio("share-card", "optimized")],
	["  file size, with optimize", ratio("optimized", "share-card", "kilobytes")],
	["faster than og-image", ratio("og-image", "ours"), "≥", 40],
	["HTML against Takumi's own JPEG", ratio("html-loop", "takumi"), "≤", 0.6],
	["  in a whole build", ratio("html", "takumi"), "≤", 0.6],
	["a site that moves in: faster", ratio("og-image", "moved-in"), "≥", 10],
	["  as PNG", ratio("og-image-png", "moved-in-png"), "≥", 10],
	["  file size, as PNG", ratio("moved-in-png", "og-image-png", "kilobytes")],
	["cached HTML build against none", (round) => round["html-cached"]?.slowdown],
	["cached build against none", (round) => round.cached?.slowdown, "≤", 1.15],
	["  with auto, which also writes tags", (round) => round["auto-cached"]?.slowdown, "≤", 1.15],
	["5,000 against 500: time a card", ratio("ours-5000", "ours-500"), "≤", 1.1],
	["5,000 against 500: added memory", ratio("ours-5000", "ours-500", "added"), "≤", 1.5],
	["5,000: added memory, MB", (round) => round["ours-5000"]?.added, "≤", 250],
	["default template against its floor", ratio("template", "template-floor"), "≤", 2],
	...Object.entries(MOVING).flatMap(([format, names]) => {
		const against = (name) => ratio(`motion-${format}-ours`, `motion-${format}-${name}`);
		const limit = (name) => (name === "takumi" ? [] : ["≤", 1.5]);
		return names.slice(1).map((name) => [`${format}: time against ${name}`, against(name), ...limit(name)]);
	}),
	["MP4 of 30 s against 3 s: memory", ratio("motion-30s", "motion-3s", "megabytes"), "≤", 1.1],
	["  of ffmpeg", ratio("motion-30s", "motion-3s", "ffmpeg"), "≤", 1.1],
	["site, 10,000 against 1,000: time a page", ratio("site-10000", "site-1000"), "≤", 1],
	["  on a second run", ratio("site-again-10000", "site-again-1000"), "≤", 1],
	["new cards a second, against Takumi", ratio("serve-takumi", "serve"), "≥", 2],
	["  against Satori with resvg", ratio("serve-satori", "serve"), "≥", 10],
	["repeated cards against a fixed buffer", ratio("serve-buffer", "serve-repeat"), "≥", 0.5],
	["20,000 cards: memory, end against start", (round) => round["serve-20000"]?.growth, "≤", 1.1],
];

const median = (values) => {
	const sorted = values.toSorted((a, b) => a - b);
	return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};
const shown = (value) => (Number.isNaN(value) ? "" : Number(value.toPrecision(3)));
const spread = (values) => `${shown(Math.min(...values))} to ${shown(Math.max(...values))}`;

if (!existsSync(new URL("node_modules", import.meta.url)))
	execSync("npm ci", { cwd: new URL(".", import.meta.url), stdio: "inherit" });
mkdirSync(WORK, { recursive: true });
writeFileSync(BASE_IMAGE, await photo());

const chosen = flags.only?.split(",").flatMap((name) => [name, NEEDS[name] ?? name]);
const isChosen = (name) =>
	chosen?.some((each) => new RegExp(`^${each.replaceAll("*", ".*")}$`).test(name)) ?? true;
const names = Object.keys(CONTENDERS).filter(isChosen);
const rounds = [];
while (rounds.length < Number(flags.rounds)) {
	console.log(`Round ${rounds.length + 1} of ${flags.rounds}`);
	const round = {};
	for (const name of names) round[name] = await CONTENDERS[name]();
	rounds.push(round);
}

console.log(
	`\nNode ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}. Medians of ${rounds.length} rounds.`,
);
console.table(
	names.map((name) => {
		const all = (figure) => rounds.map((round) => round[name][figure]);
		const [each, build, size, peak, added] = ["each", "seconds", "kilobytes", "megabytes", "added"].map(
			(figure) => shown(median(all(figure))),
		);
		return {
			name,
			cards: all("count")[0],
			"ms a card": each,
			spread: spread(all("each")),
			"build, s": build,
			"KB a card": size,
			"peak MB": peak,
			"added MB": added,
		};
	}),
);
console.table(
	TARGETS.flatMap(([name, figureOf, sign, target]) => {
		const values = rounds.map(figureOf);
		const value = median(values);
		const isMet = sign === "≤" ? value <= target : value >= target;
		return value
			? {
					name,
					median: shown(value),
					spread: spread(values),
					target: sign ? `${sign} ${target}: ${isMet ? "met" : "MISSED"}` : "",
				}
			: [];
	}),
);
