import test from "ava";
import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
import { cardOf, DESIGN, htmlPage, Project, SITE_URL } from "../../support/cli.js";
import { bytesOf, refusalOf, SECRET } from "../../support/handler.js";
import { AUTO, follow, inHead, SITE, tagsAt, tagsOf, withLayout } from "../../support/html.js";
import { framesOf, readVideo, SQUARE } from "../../support/motion.js";
import { page, Site } from "../../support/site.js";

const animation = { duration: 500, fps: 10 };
const MOVING = { ...AUTO, ...DESIGN, siteName: false, animation };
const videoOf = (site, tags) => site.bytes(`_site${new URL(tags["og:video"]).pathname}`);

test("a site's GIFs are tagged and cached, and its MP4s go into og:video beside their stills", async (t) => {
	const site = new Site(
		t,
		{ ...MOVING, format: "gif", prune: true },
		{
			...withLayout(),
			"src/a.md": page({ title: "A" }),
			"src/b.md": page({ title: "B", tags: ["post"], shareCard: { format: "mp4" } }),
			"src/own.njk": page(
				{ title: "C", layout: false, shareCard: { format: "mp4" } },
				inHead('<meta property="og:video" content="https://example.org/v">'),
			),
			"src/list.njk": page(
				{ layout: false, permalink: "list.txt" },
				"{{ collections.post[0] | shareCardOf }}",
			),
		},
	);
	t.notRegex((await site.build()).output, /warning/i);
	t.true(
		(await follow(t, site, tagsAt(site, "a"))).equals(
			await cardOf({ title: "A" }, { format: "gif", animation }),
		),
	);
	const tags = tagsAt(site, "b");
	t.true((await follow(t, site, tags)).equals(await cardOf({ title: "B" })));
	t.like(tags, {
		"og:type": "video.other",
		"og:video:type": "video/mp4",
		"og:video:width": "400",
		"og:video:secure_url": tags["og:video"],
	});
	t.like(readVideo(t, videoOf(site, tags)).stream, { width: 400, height: 210, nb_frames: "5" });
	t.is(tagsAt(site, "own")["og:video"], "https://example.org/v");
	t.is(site.text("_site/list.txt"), "/share-cards/b.jpg");
	t.deepEqual(site.files(), ["a.gif", "b.jpg", "b.mp4", "own.jpg"]);

	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 4 });
	site.configure({ ...MOVING, format: "gif", prune: true, animation: { ...animation, fps: 12 } });
	t.deepEqual(
		(await site.build()).counts,
		{ drawn: 2, cached: 2 },
		"a still does not depend on the animation",
	);
	site.remove("src/b.md");
	await site.build();
	t.deepEqual(site.files(), ["a.gif", "own.jpg"]);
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

test("a video that fails leaves its page the still, and no og:video", async (t) => {
	const options = { ...MOVING, format: "mp4", failOnError: false };
	const site = new Site(t, options, { ...withLayout(), "src/a.md": page({ title: "A" }) });
	const { output } = await site.node(["node_modules/@11ty/eleventy/cmd.cjs"], {
		FFMPEG_PATH: site.path("gone"),
	});
	t.regex(output, /needs ffmpeg/);
	await follow(t, site, tagsAt(site, "a"));
	t.notRegex(site.text("_site/a/index.html"), /og:video/);
});

test("the command animates by flags, and tags a built site's videos", async (t) => {
	const project = new Project(t, { "_site/index.html": htmlPage("A") }, { siteName: false });
	t.regex(
		(await project.run(["render", "--title", "A", "--animate"])).stderr,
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
	const command = ["site", "_site", ...SITE_URL, "--format", "mp4", "--duration", "500", "--json"];
	await project.run(command);
	t.is(readVideo(t, videoOf(project, tagsAt(project, ""))).frames.length, 10);
	t.deepEqual((await project.run(command)).json.changed, []);
	await project.run(["check", "_site", ...SITE_URL]);
	await project.run(["site", "_site", ...SITE_URL]);
	t.notRegex(project.text("_site/index.html"), /video/);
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
	const video = await bytesOf(get("card.mp4", lively));
	t.is(readVideo(t, video).frames.length, 5);
	const part = await get("card.mp4", lively, { range: "bytes=4-7" });
	t.deepEqual(
		[part.status, part.headers.get("content-type"), part.headers.get("content-range"), await part.text()],
		[206, "video/mp4", `bytes 4-7/${video.length}`, "ftyp"],
	);
});

test("with onDemand, a video and its still are both left to the handler", async (t) => {
	const options = { ...MOVING, format: "mp4", onDemand: { url: "/cards/card.jpg", secret: SECRET } };
	const project = new Project(t, { "_site/index.html": htmlPage("A") }, options);
	await project.run(["site", "_site"]);
	t.deepEqual(project.files("_site"), ["index.html"]);
	const tags = tagsOf(project.text("_site/index.html"));
	const [still, video] = await Promise.all(
		["og:image", "og:video"].map((key) => bytesOf(createHandler(options)(new Request(tags[key])))),
	);
	t.true(still.equals(await cardOf({ title: "A" })));
	t.is(readVideo(t, video).frames.length, 5);
});
