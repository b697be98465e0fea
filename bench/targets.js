// Each target has a name, a function that computes its figure from a round, and optionally a comparison and a limit.
import { MOVING } from "./contenders.js";

const ratio =
	(over, under, figure = "each") =>
	(round) =>
		round[over]?.[figure] / round[under]?.[figure];

const of = (name, figure) => (round) => round[name]?.[figure];

const worst = (figure) => (round) =>
	Math.max(0, ...Object.values(round).flatMap((result) => (result.block ? result[figure] : [])));

export const TARGETS = [
	["time against the floor", ratio("ours", "floor"), "≤", 1.5],
	["  at 5,000 cards", ratio("ours-5000", "floor")],
	["faster than Takumi", ratio("takumi", "ours"), "≥", 2.7],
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
	...["gradient", "photo"].flatMap((ground) => {
		const against = (peer) => ratio(`route-${peer}-${ground}`, `route-ours-${ground}`);
		return [
			[`ImageResponse on a ${ground}: faster than Satori with resvg`, against("resvg"), "≥", 5],
			["  with resvg in WebAssembly", against("wasm"), "≥", 5],
			["  with sharp", against("sharp")],
		];
	}),
	["importing the package, against starting Node", of("import", "slowdown"), "≤", 1.35],
	["  without NODE_EXTRA_CA_CERTS", of("import-no-certs", "slowdown"), "≤", 1.35],
	["cached build in the site's look against none: 30 pages", of("look-cached-30", "slowdown"), "≤", 1.15],
	["  1,000 pages", of("look-cached-1000", "slowdown"), "≤", 1.15],
	["  1,000, with one page edited", of("look-edited-1000", "slowdown")],
	["  1,000, with a timestamp in every page", of("look-stamped-1000", "slowdown")],
	["cached build of the blog against none", of("cached", "slowdown"), "≤", 1.15],
	["  with auto, which also writes tags", of("auto-cached", "slowdown")],
	["  of one-line pages, each a file", of("lines-cached", "slowdown")],
	["cached one-line pages from one template, against none", of("paginated-cached", "slowdown"), "≤", 1.25],
	["cached HTML build against none", of("html-cached", "slowdown"), "≤", 1.3],
	[
		"a cold card in the site's look, against the default template",
		of("look-cold-1000", "againstDefault"),
		"≤",
		1.15,
	],
	["cold build of 30 with auto: seconds added", (round) => round["look-cold-30"]?.addedMs / 1000],
	["  against none", of("look-cold-30", "slowdown")],
	...[30, 1000].flatMap((count) => [
		[
			`a save among ${count.toLocaleString("en")} pages: ms until its card is there`,
			of(`save-${count}`, "cardMs"),
		],
		["  until the rebuild ends", of(`save-${count}`, "rebuildMs")],
		["  the same without the plugin", of(`save-${count}`, "bareMs")],
		["  added by the plugin", of(`save-${count}`, "addedMs")],
		["  in the plugin's listeners", of(`save-${count}`, "listenersMs")],
	]),
	["5,000 against 500: time a card", ratio("ours-5000", "ours-500"), "≤", 1.1],
	["5,000 against 500: added memory", ratio("ours-5000", "ours-500", "added"), "≤", 1.5],
	["5,000: added memory, MB", (round) => round["ours-5000"]?.added, "≤", 250],
	["a logo above the texts, against none", ratio("logo-on-top", "ours")],
	["default template against its floor", ratio("template", "template-floor")],
	["  from createRenderer", ratio("renderer", "renderer-floor"), "≤", 1.5],
	["PNG against its floor", ratio("png", "png-floor"), "≤", 1.5],
	["photos against only resizing and encoding", ratio("photos-loop", "photos-sharp"), "≤", 1.3],
	["  in a whole build", ratio("photos", "photos-sharp"), "≤", 1.3],
	["  turned, against upright", ratio("photos-turned", "photos-profiled"), "≤", 1.3],
	["  against upright with no colour profile", ratio("photos-turned", "photos"), "≤", 1.3],
	["60-megapixel photos, turned: MB", (round) => round["huge-turned"]?.megabytes, "≤", 600],
	["  progressive", (round) => round["huge-progressive"]?.megabytes, "≤", 600],
	["the largest shadow against a small one", ratio("shadow-huge", "shadow-small")],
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
	["the costliest request: longest block, ms", worst("block"), "≤", 250],
	["  memory with its subprocesses, MB", worst("megabytes"), "≤", 500],
];
