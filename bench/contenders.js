// What the benchmark measures. Each contender is a function that returns its figures for one round.
import path from "node:path";
import { WORK } from "./card.js";
import { coldStart, memoryOver, newCards, oneCard } from "./load.js";
import { measureBuild, measureCommand, measureLoop, measureMotion } from "./measure.js";
import { cachedBuild, cachedInLook, coldInLook } from "./paired-builds.js";
import { cameraPhotos } from "./photo.js";
import { saving } from "./saves.js";
import { writeBuiltSite, writePaginatedSite, writeSite } from "./sites.js";
import { importing } from "./start-up.js";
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
	(name, count, { pages } = {}) =>
	async () => {
		const bare = await measureBuild(await siteFolder("bare", count, pages));
		const built = await measureBuild(await siteFolder(name, count, pages), count);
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

const cachedBlog = (name, pairs, pages) => cachedBuild(name, pairs, (each) => siteFolder(each, 1000, pages));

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
	cached: cachedBlog("ours", 7),
	auto: inEleventy("auto", 1000),
	"auto-cached": cachedBlog("auto", 5),
	lines: inEleventy("ours", 1000, { pages: "lines" }),
	"lines-cached": cachedBlog("ours", 5, "lines"),
	"paginated-cached": cachedBuild("ours", 15, (name) => writePaginatedSite(name, 1000)),
	import: importing(),
	// Reading extra certificates slows Node's own start, which makes the import look cheaper beside it.
	...(process.env.NODE_EXTRA_CA_CERTS && { "import-no-certs": importing("NODE_EXTRA_CA_CERTS") }),
	"look-cached-30": cachedInLook(30, 25),
	"look-cached-1000": cachedInLook(1000, 11),
	"look-edited-1000": cachedInLook(1000, 5, { isEdited: true }),
	"look-stamped-1000": cachedInLook(1000, 5, { isStamped: true }),
	"look-cold-30": coldInLook(30, 7),
	"look-cold-1000": coldInLook(1000, 3, { isAgainstDefault: true }),
	"save-30": saving(30),
	"save-1000": saving(1000),
	floor: inLoop("floor", 1000, cardsOf("ours", 1000)),
	takumi: inLoop("takumi", 1000),
	"share-card": inEleventy("share-card", 150),
	optimized: inEleventy("optimized", 150),
	"html-loop": inLoop("html", 1000),
	"html-docs": inLoop("html-docs", 300),
	html: inEleventy("html", 1000),
	"html-cached": cachedBlog("html", 9),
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
	floor: "ours",
	"template-floor": "template",
	"renderer-floor": "renderer",
	"png-floor": "png",
	"site-again-1000": "site-1000",
	"site-again-10000": "site-10000",
};
