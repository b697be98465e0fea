import { execFileSync } from "node:child_process";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
import { cardOf, DESIGN, htmlPage, Project, SITE_URL } from "../support/cli.js";
import { temporaryFile } from "../support/files.js";
import { bytesOf, SECRET } from "../support/handler.js";
import { AUTO, elementsOf, follow, inHead, SITE, tagsAt, tagsOf, withLayout } from "../support/html.js";
import { SQUARE, splitFrames, steady } from "../support/motion.js";
import { assertColor, inkOf } from "../support/pixels.js";
import { page, Site } from "../support/site.js";

const animation = { duration: 500, fps: 10 };
const MOVING = { ...AUTO, ...DESIGN, siteName: false, animation };
const videoOf = (site, tags) => site.bytes(`_site${new URL(tags["og:video"]).pathname}`);
const isDark = (red, green, blue) => red + green + blue < 90;

/** An MP4 as ffprobe describes it, and its frames. */
function readVideo(t, bytes) {
	const file = temporaryFile(t, "card.mp4", bytes);
	const [stream] = JSON.parse(
		execFileSync("ffprobe", ["-v", "error", "-show_streams", "-of", "json", file]),
	).streams;
	const parameters = ["-v", "error", "-i", file, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"];
	return {
		stream,
		frames: splitFrames(
			execFileSync("ffmpeg", parameters, { maxBuffer: 2 ** 28 }),
			stream.width,
			stream.height,
		),
	};
}

test("an MP4 is H.264 that starts fast, from time zero, with true colours and even sides", async (t) => {
	const layers = [{ ...SQUARE, enter: steady({ x: -100 }) }];
	const design = {
		imageWidth: 401,
		imageHeight: 211,
		background: "#d03070",
		layers,
		animation: { duration: 1500, fps: 10 },
	};
	const { data, width, height } = await createRenderer({ ...design, format: "mp4" }).render([]);
	const { stream, frames } = readVideo(t, data);
	t.like(stream, {
		codec_name: "h264",
		pix_fmt: "yuv420p",
		color_space: "bt709",
		color_primaries: "bt709",
		color_transfer: "iec61966-2-1",
		color_range: "tv",
		width,
		height,
		nb_frames: "15",
		duration: "1.500000",
	});
	t.deepEqual([width, height], [400, 210]);
	t.true(data.indexOf("moov") < data.indexOf("mdat"));
	t.deepEqual(
		[0, 5, 14].map((index) => inkOf(frames[index], isDark).left),
		[80, 130, 180],
	);
	assertColor(t, frames[0].at(20, 20), [0xd0, 0x30, 0x70], 3);
});

test("a site's MP4s go into og:video beside their stills, and are cached with its GIFs", async (t) => {
	const site = new Site(
		t,
		{ ...MOVING, template: "default", format: "gif", prune: true },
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
	site.configure({
		...MOVING,
		template: "default",
		format: "gif",
		prune: true,
		animation: { ...animation, fps: 12 },
	});
	t.deepEqual(
		(await site.build()).counts,
		{ drawn: 2, cached: 2 },
		"a still does not depend on the animation",
	);
	site.remove("src/b.md");
	await site.build();
	t.deepEqual(site.files(), ["a.gif", "own.jpg"]);
});

/** The contents of a page's `og:type` and `twitter:card` tags, in order. */
const layoutTagsOf = (html) =>
	elementsOf(html)
		.filter(({ attributes }) => /^(og:type|twitter:card)$/.test(attributes.property ?? attributes.name))
		.map(({ attributes }) => attributes.content);
const LARGE = "summary_large_image";
const cardTag = (content) => `<meta name="twitter:card" content="${content}">`;
const typeTag = (content) => `<meta property="og:type" content="${content}">`;

test("a video's og:type follows the large twitter:card, as Discord takes its layout from the later tag", async (t) => {
	const pages = {
		bare: [htmlPage("A"), [LARGE, "video.other"]],
		small: [htmlPage("A", cardTag("summary")), [LARGE, "video.other"]],
		large: [htmlPage("A", cardTag(LARGE)), [LARGE, "video.other"]],
		player: [htmlPage("A", cardTag("player")), ["video.other", "player"]],
		article: [htmlPage("A", typeTag("article") + cardTag(LARGE)), ["article", LARGE]],
		movie: [
			`<!doctype html><head>${typeTag("video.movie")}<title>A</title>${cardTag(LARGE)}</head>`,
			["video.movie", LARGE, "video.movie"],
		],
	};
	const files = Object.entries(pages).map(([name, [html]]) => [`_site/${name}.html`, html]);
	const project = new Project(t, Object.fromEntries(files), { ...MOVING, format: "mp4" });
	await project.run(["site", "_site"]);
	for (const [name, [, expected]] of Object.entries(pages))
		t.deepEqual(layoutTagsOf(project.text(`_site/${name}.html`)), expected, name);
	t.deepEqual((await project.run(["site", "_site", "--json"])).json.changed, []);
});

test("twitterCard applies to a page with a video, and the shortcode repeats the layout's og:type after twitter:card", async (t) => {
	const head = `${typeTag("video.other")}{% shareCardMeta %}${cardTag(LARGE)}`;
	const site = new Site(t, undefined, { "src/index.njk": page({ title: "A" }, inHead(head)) });
	for (const [twitterCard, expected] of [
		[undefined, ["video.other", LARGE, "video.other"]],
		["summary", ["video.other", "summary", "video.other"]],
		[false, ["video.other", "video.other", LARGE]],
	]) {
		site.configure({ ...MOVING, auto: false, format: "mp4", twitterCard });
		await site.build();
		t.deepEqual(layoutTagsOf(site.text("_site/index.html")), expected);
	}
});

test("the command tags a built site's videos", async (t) => {
	const project = new Project(t, { "_site/index.html": htmlPage("A") }, { siteName: false });
	const command = ["site", "_site", ...SITE_URL, "--format", "mp4", "--duration", "500", "--json"];
	await project.run(command);
	t.is(readVideo(t, videoOf(project, tagsAt(project, ""))).frames.length, 10);
	t.deepEqual((await project.run(command)).json.changed, []);
	await project.run(["check", "_site", ...SITE_URL]);
	await project.run(["site", "_site", ...SITE_URL]);
	t.notRegex(project.text("_site/index.html"), /video/);
});

test("the handler serves a video, whole or in part, for a template that moves", async (t) => {
	const handler = createHandler({
		...DESIGN,
		secret: SECRET,
		templates: { lively: { template: "minimal", animation } },
	});
	const url = signCardUrl(`${SITE}/card.mp4`, { title: "A", template: "lively" }, SECRET);
	const video = await bytesOf(handler(new Request(url)));
	t.is(readVideo(t, video).frames.length, 5);
	const part = await handler(new Request(url, { headers: { range: "bytes=4-7" } }));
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
	const theme = { text: "#111", accent: "#111", font: "Source Serif 4", headingLetterSpacing: 0 };
	t.true(still.equals(await cardOf({ title: "A" }, { template: "site", siteName: "A", theme })));
	t.is(readVideo(t, video).frames.length, 5);
});
