import { noise } from "../support/pixels.js";
import { ELEVENTY, Site, SMALL, titledPages } from "../support/site.js";
import { onPosix } from "../support/windows.js";

onPosix(
	"a write that runs out of room names the file, and leaves the earlier cards and cache intact",
	async (t) => {
		const site = new Site(t, SMALL, {
			...titledPages({ a: "A", b: "B" }),
			"noise.png": await noise(400, 120).png().toBuffer(),
		});
		await site.build();
		const state = () => [site.files(), site.card("a"), site.card("b"), site.cache];
		const before = state();

		site.configure({ ...SMALL, baseImagePath: "noise.png" });
		// A limit on the size of files stops a write half-way, as a full disk does.
		const run = site.start("sh", ["-c", 'ulimit -f 16 && exec "$0" "$1"', process.execPath, ELEVENTY]);
		t.is(await run.ended, 1);
		t.true(
			run.output.includes(
				`cannot write ${site.path("_site/share-cards/a.jpg")} (EFBIG). Free some disk space`,
			),
			run.output,
		);
		t.deepEqual(state(), before);
	},
);
