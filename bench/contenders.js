// What the benchmark measures. Each contender is a function that returns its figures for one round.
import path from "node:path";
import { WORK } from "./card.js";
import { coldStart, memoryOver, newCards, oneCard } from "./load.js";
import { measureBuild, measureCommand, measureLoop, measureMotion } from "./measure.js";
import { cameraPhotos } from "./photo.js";
import { writeBuiltSite, writeSite } from "./sites.js";
import { variedCards, worstCase } from "./worst.js";
import { WORST_CASES } from "./worst-cases.js";

const folders = new Map();
function siteFolder(name, count, pages) {
	const key = `${name} ${count} ${pages}`;
	if (!folders.has(key)) folders.set(key, writeSite(name, count, pages));
	return folders.get(key);
}

/** A plugin's cost: its build, minus the same build without cards, which runs just before it. */
const inEleventy =
	(name, count, { warm, pages } = {}) =>
	async () => {
		const bare = await measureBuild(await siteFolder("bare", count, pages), { warm });
		const built = await measureBuild(await siteFolder(name, count, pages), { cards: count, warm });
		const perCard = (figure) => (built[figure] - bare[figure]) / count;
		return {
			...{ ...built, count, each: perCard("ms"), cpu: perCard("cpuMs"), main: perCard("mainMs") },
			added: built.megabytes - bare.megabytes,
			slowdown: built.ms / bare.ms,
			seconds: built.ms / 1000,
		};
	};

/** `source` returns the folder of the loop's input pictures. */
const inLoop = (name, count, source) => async () => {
	const result = await measureLoop(name, count, await source?.());
	return { ...result, count, each: result.ms / count };
};
const cardsOf = (name, count) => async () => path.join(await siteFolder(name, count), "_site/cards");

/** `share-card site` on a built site. With `warm`, a second run on the site that it has already tagged. */
const inCommand = (count, warm) => async () => {
	const result = await measureCommand(writeBuiltSite(count, warm), { cards: count, warm });
	return { ...result, count, each: result.ms / count, seconds: result.ms / 1000 };
};

/** The median of five pairs of builds, as the difference is so small that one pair would mostly show noise. */
const cachedBuild = (name, pages) => async () => {
	const results = [];
	while (results.length < 5) results.push(await inEleventy(name, 1000, { warm: true, pages })());
	return results.sort((a, b) => a.slowdown - b.slowdown)[2];
};

/** For a contender that is too slow to run in every round. */
function onlyOnce(measure) {
	let result;
	return () => {
		result ??= measure();
		return result;
	};
}

export const MOVING = {
	gif: ["ours", "floor", "sharp", "takumi"],
	webp: ["ours", "floor", "sharp", "takumi"],
	mp4: ["ours", "floor"],
};

export const CONTENDERS = {
	ours: inEleventy("ours", 1000),
	cached: cachedBuild("ours"),
	auto: inEleventy("auto", 1000),
	"auto-cached": cachedBuild("auto"),
	lines: inEleventy("ours", 1000, { pages: "lines" }),
	"lines-cached": cachedBuild("ours", "lines"),
	floor: inLoop("floor", 1000, cardsOf("ours", 1000)),
	takumi: inLoop("takumi", 1000),
	"share-card": inEleventy("share-card", 150),
	optimized: inEleventy("optimized", 150),
	"html-loop": inLoop("html", 1000),
	html: inEleventy("html", 1000),
	"html-cached": cachedBuild("html"),
	"og-image": inEleventy("og-image", 300),
	"moved-in": inEleventy("moved-in", 300),
	"og-image-png": inEleventy("og-image-png", 300),
	"moved-in-png": inEleventy("moved-in-png", 300),
	...Object.fromEntries(
		["gradient", "photo"].flatMap((ground) =>
			Object.entries({ ours: 300, resvg: 100, wasm: 40, sharp: 100 }).map(([library, count]) => {
				const name = `route-${library}-${ground}`;
				return [name, inLoop(name, count)];
			}),
		),
	),
	"ours-500": inEleventy("ours", 500),
	"ours-5000": inEleventy("ours", 5000),
	template: inEleventy("template", 1000),
	"template-floor": inLoop("floor", 1000, cardsOf("template", 1000)),
	"logo-on-top": inEleventy("logo-on-top", 1000),
	renderer: inLoop("renderer", 1000),
	"renderer-floor": inLoop("floor", 1000, () => path.join(WORK, "renderer/_site/cards")),
	png: inEleventy("png", 500),
	"png-floor": inLoop("floor", 500, cardsOf("png", 500)),
	photos: inEleventy("photos", 100, { pages: "upright" }),
	"photos-loop": inLoop("photos", 100, () => cameraPhotos("upright", 100)),
	"photos-profiled": inEleventy("photos", 100, { pages: "profiled" }),
	"photos-sharp": inLoop("resize", 100, () => cameraPhotos("upright", 100)),
	"photos-turned": inEleventy("photos", 100, { pages: "turned" }),
	"huge-turned": inEleventy("photos", 20, { pages: "huge-turned" }),
	"huge-progressive": inEleventy("photos", 20, { pages: "huge-progressive" }),
	"shadow-small": inLoop("shadow-small", 8),
	"shadow-huge": inLoop("shadow-huge", 8),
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
	...Object.fromEntries(Object.keys(WORST_CASES).map((name) => [`worst-${name}`, worstCase(name)])),
	"worst-varied": onlyOnce(variedCards(3000)),
};

/** Contenders that use another's output. Selecting one with `--only` also selects the other. */
export const NEEDS = {
	cached: "ours",
	floor: "ours",
	"auto-cached": "auto",
	"lines-cached": "lines",
	"html-cached": "html",
	"template-floor": "template",
	"renderer-floor": "renderer",
	"png-floor": "png",
	"site-again-1000": "site-1000",
	"site-again-10000": "site-10000",
};
