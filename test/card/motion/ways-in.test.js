import test from "ava";
import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
import { cardOf, DESIGN, Project } from "../../support/cli.js";
import { bytesOf, refusalOf, SECRET } from "../../support/handler.js";
import { AUTO, follow, SITE, tagsAt, withLayout } from "../../support/html.js";
import { framesOf, SQUARE } from "../../support/motion.js";
import { ELEVENTY, page, Site } from "../../support/site.js";

const animation = { duration: 500, fps: 10 };
const MOVING = { ...AUTO, ...DESIGN, template: "default", siteName: false, animation };

test("a site's GIFs are tagged and cached", async (t) => {
	const options = { ...MOVING, format: "gif" };
	const site = new Site(t, options, {
		...withLayout(),
		"src/a.md": page({ title: "A" }),
		"src/still.md": page({ title: "B", shareCard: { format: "jpeg" } }),
	});
	t.notRegex((await site.build()).output, /warning/i);
	t.true(
		(await follow(t, site, tagsAt(site, "a"))).equals(
			await cardOf({ title: "A" }, { format: "gif", animation }),
		),
	);
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 2 });
	site.configure({ ...options, animation: { ...animation, fps: 12 } });
	t.deepEqual(
		(await site.build()).counts,
		{ drawn: 1, cached: 1 },
		"a still does not depend on the animation",
	);
});

test("the cache follows a layer's movement, and what a function does at any time", async (t) => {
	const optionsWith = (effect, early) =>
		`{ ...${JSON.stringify({ ...MOVING, format: "gif" })}, layers: [{ ...${JSON.stringify(SQUARE)}, enter: "${effect}" },
			{ type: "svg", markup: ({ time }) => '<circle r="' + (time === 200 ? ${early} : 9) + '"/>' }] }`;
	const site = new Site(t, optionsWith("fade", 20), { ...withLayout(), "src/a.md": page({ title: "A" }) });
	await site.build();
	for (const [options, drawn] of [
		[optionsWith("fade", 20), 0],
		[optionsWith("fade", 30), 1],
		[optionsWith("scale", 30), 1],
	]) {
		site.configure(options);
		t.is((await site.build()).counts.drawn, drawn);
	}
});

test("if a video fails, its page keeps the still picture and gets no og:video", async (t) => {
	const options = { ...MOVING, format: "mp4", failOnError: false };
	const site = new Site(t, options, { ...withLayout(), "src/a.md": page({ title: "A" }) });
	const { output } = await site.script([ELEVENTY], {
		FFMPEG_PATH: site.path("gone"),
	});
	t.regex(output, /needs ffmpeg/);
	await follow(t, site, tagsAt(site, "a"));
	t.notRegex(site.text("_site/a/index.html"), /og:video/);
});

test("the command has flags for animation", async (t) => {
	const project = new Project(t, {}, { siteName: false });
	t.regex(
		(await project.run(["render", "--title", "A", "--animate", "--out", "a.jpg"])).stderr,
		/Warning: a JPEG does not move/,
	);
	const moved = await project.run([
		"render",
		"--title",
		"A",
		"--duration",
		"500",
		"--fps",
		"10",
		"--out",
		"a.webp",
	]);
	t.notRegex(moved.stderr, /warning/i);
	t.true(project.bytes("a.webp").equals(await cardOf({ title: "A" }, { format: "webp", animation })));
});

test("the handler animates only what its config names", async (t) => {
	const handler = createHandler({
		...DESIGN,
		secret: SECRET,
		templates: { lively: { template: "minimal", animation } },
	});
	const get = (file, query, headers) =>
		handler(new Request(signCardUrl(`${SITE}/${file}`, { title: "A", ...query }, SECRET), { headers }));
	t.is((await framesOf(await bytesOf(get("card.gif")))).frames.length, 1);
	t.regex(await refusalOf(get("card.mp4")), /^404/);
	t.is(
		await refusalOf(get("card.gif", { animation: "true" })),
		"400 animation: a request cannot set this option.",
	);

	const lively = { template: "lively" };
	t.true(
		(await bytesOf(get("card.gif", lively))).equals(
			await cardOf({ title: "A" }, { template: "minimal", format: "gif", animation }),
		),
	);
});
