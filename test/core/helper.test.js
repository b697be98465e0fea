import test from "ava";
import { halves } from "../support/pixels.js";
import { Site } from "../support/site.js";

/** Draws photos as PNGs with one thread in Node's pool, so that even two cores have one to spare. */
const SCRIPT = `import processes from "node:child_process";
	import { hash } from "node:crypto";
	import { syncBuiltinESMExports } from "node:module";
	import os from "node:os";
	const [fate, { fork }] = [process.argv[2], processes];
	let answers = 0;
	os.availableParallelism = () => (fate === "none" ? 1 : 2);
	processes.fork = (...parameters) => {
		const child = fork(...parameters);
		return child.on("message", ({ result }) => result && ++answers === 3 && fate === "killed" && child.kill());
	};
	syncBuiltinESMExports();
	const { createRenderer } = await import("eleventy-plugin-share-card");
	const renderer = createRenderer({ imageWidth: 200, imageHeight: 100, format: "png", layers: [] });
	const digests = new Set();
	const deadline = Date.now() + 60_000;
	do {
		const cards = Array.from({ length: 24 }, (_, x) =>
			renderer.render("photo.jpg", { layers: [{ type: "image", x, width: 150, height: 40 + 2 * x }] }));
		digests.add(hash("sha1", Buffer.concat((await Promise.all(cards)).map(({ data }) => data))));
	} while (fate !== "none" && answers < 3 && Date.now() < deadline);
	console.log(JSON.stringify({ digests: [...digests], wasHelped: answers > 0 }));`;

test("spare cores draw the same cards, also if their process is killed, and keep no program from ending", async (t) => {
	const site = new Site(t, undefined, { "script.js": SCRIPT, "photo.jpg": await halves().jpeg().toBuffer() });
	const [alone, ...helped] = await Promise.all(
		["none", "lives", "killed"].map(async (fate) =>
			JSON.parse((await site.node(["script.js", fate], { UV_THREADPOOL_SIZE: "1" })).output),
		),
	);
	t.false(alone.wasHelped);
	for (const result of helped) t.deepEqual(result, { digests: alone.digests, wasHelped: true });
});
