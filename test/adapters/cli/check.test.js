import test from "ava";
import { htmlPage, Project } from "../../support/cli.js";
import { plain } from "../../support/pixels.js";
import { startServer } from "../../support/server.js";

const HOME = "https://example.com/blog";
const CHECK = ["check", "public", "--site-url", HOME];
const meta = (key, content) => `<meta property="${key}" content="${content}">`;
const image = (url) => meta("og:image", url);
const png = (width, height) => plain("red", width, height).png().toBuffer();

test("faults are grouped by kind, with their pages, and nothing is fetched or written", async (t) => {
	const other = await startServer(t, (_request, response) => response.end());
	const good = image(`${HOME}/good%20one.png?v=1`);
	const heads = {
		fine: good + meta("og:image:secure_url", `${HOME}/good%20one.png`) + meta("og:image:width", 1200),
		none: "",
		blank: image(""),
		twice: good + image(`${HOME}/tiny.png`) + meta("og:image:width", 1200),
		rooted: image("/blog/good%20one.png"),
		beside: image("gone.png"),
		schemeless: image("//example.com/blog/good%20one.png"),
		capitals: image(`${HOME}/Good%20One.png`),
		unprefixed: image("https://example.com/good%20one.png"),
		local: image(`${other.origin}/a.png`),
		data: image("data:image/png;base64,AAAA"),
		cut: image(`${HOME}/cut.jpg`),
		misstated: good + meta("og:image:width", 1280) + meta("og:image:height", 630),
		flat: image(`${HOME}/flat.png`),
		heavy: image(`${HOME}/heavy.png`),
		tiff: image(`${HOME}/a.tiff`),
		body: `</head><body>${good}`,
		vector: image(`${HOME}/a.svg`),
		elsewhere: image("https://cdn.example.com/a.png"),
		moved: '<meta http-equiv="refresh" content="0; url=/">',
		off: '<meta name="share-card" content="false">',
		skipped: "",
	};
	const project = new Project(
		t,
		{
			...Object.fromEntries(
				Object.entries(heads).map(([name, head]) => [`public/${name}.html`, htmlPage("A", head)]),
			),
			"public/fragment.html": "<p>a</p>",
			"public/good one.png": await png(1200, 630),
			"public/tiny.png": await png(64, 64),
			"public/flat.png": await png(600, 160),
			"public/heavy.png": Buffer.concat([await png(1200, 630), Buffer.alloc(1_000_000)]),
			"public/cut.jpg": (await plain("red", 1200, 630).jpeg().toBuffer()).subarray(0, 1500),
			"public/a.tiff": await plain("red", 600, 315).tiff().toBuffer(),
			"public/a.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630"/>',
		},
		{ routes: [{ match: "/skipped.html", skip: true }] },
	);
	const before = project.stamps();
	const { code, json } = await project.attempt([...CHECK, "--json"]);
	const names = (pages) => pages.map(({ url }) => url.slice(1, -5)).join(" ");
	const kinds = [...new Set(json.faults.map(({ kind }) => kind))];
	t.is(code, 1);
	t.deepEqual(
		Object.fromEntries(
			kinds.map((kind) => [kind, names(json.faults.filter((fault) => fault.kind === kind))]),
		),
		{
			missing: "blank body none",
			relative: "beside rooted schemeless",
			dead: "beside capitals cut data local unprefixed",
			size: "flat misstated",
			limit: "heavy tiff vector",
		},
	);
	t.deepEqual([names(json.skipped), names(json.unchecked)], ["fragment moved off skipped", "elsewhere"]);

	const { stdout, stderr } = await project.attempt(CHECK);
	t.regex(
		stdout,
		/^missing \(3 pages\): no og:image\n {2}public\/blank.html .*\n {2}public\/none.html\n {2}→ Affects all networks. Add .*\n {2}public\/body.html .*\n.*into <head>.\n\nrelative/,
	);
	t.regex(stdout, /misstated.html .*it is 1200×630 px, but og:image:width is "1280"\.\n/);
	t.regex(stdout, /unprefixed.html .*lacks the site's own path, \/blog\//);
	t.regex(stdout, /tiff.html .*\n {2}→ Affects X, LinkedIn, Facebook, Discord\. /);
	t.regex(stdout, /heavy.html .*over the limit of WhatsApp \(600 KB\)\./);
	t.regex(stderr, /not looked at: "https:\/\/cdn.example.com\/a.png".*16 of 23 pages with faults/s);
	t.deepEqual([other.requests, project.stamps()], [[], before]);
});

test("a heavy picture is reported with each network that refuses it, and that network's limit", async (t) => {
	const signal = "WhatsApp (600 KB), Signal Desktop (1 MiB)";
	const expected = {
		600000: undefined,
		1048576: "WhatsApp (600 KB)",
		1048577: signal,
		2097153: `${signal}, Signal on phones (2 MiB)`,
		5000001: `${signal}, Signal on phones (2 MiB), X (5 MB), LinkedIn (5 MB)`,
	};
	const picture = await png(1200, 630);
	const files = Object.keys(expected).flatMap((bytes) => [
		[`public/${bytes}.html`, htmlPage("A", image(`${HOME}/${bytes}.png`))],
		[`public/${bytes}.png`, Buffer.concat([picture], Number(bytes))],
	]);
	const { json } = await new Project(t, Object.fromEntries(files)).attempt([...CHECK, "--json"]);
	for (const [bytes, limits] of Object.entries(expected)) {
		const fault = json.faults.find(({ url }) => url === `/${bytes}.html`);
		t.is(fault?.detail.match(/over the limit of (.*)\.$/)[1], limits, bytes);
	}
});

test("a site passes, even with --strict, once it has its cards", async (t) => {
	const project = new Project(t, {
		"public/ü #1/index.html": htmlPage("A"),
		"public/index.html": htmlPage(
			"B",
			'<meta name="og:title" content="B"><meta name="twitter:card" content="summary">',
		),
		"public/styled.html": htmlPage("C").replace("<title>", `<style>${" ".repeat(50_000)}</style><title>`),
		"public/google0123456789abcdef.html": "<title>google0123456789abcdef</title>",
	});
	t.like(await project.attempt(CHECK), { code: 1 });
	await project.run(["site", ...CHECK.slice(1)]);
	t.like(await project.attempt(["check", "public", "--strict"]), { code: 0, stdout: "" });
});

test("without a folder, check draws each design of the config", async (t) => {
	const files = {
		"good.liquid": "<h1>{{ title }}</h1>",
		"bad.liquid": "\n{% if %}",
		"css.liquid": '<p style="columns: 2">a',
	};
	const good = {
		templates: { good: "good.liquid" },
		routes: [{ match: "/a", template: "photo" }],
		maxAge: 5,
	};
	const project = new Project(t, files, good);
	t.like(await project.run(["check", "--json"]), { json: { faults: [] } });

	project.write({
		"share-card.config.json": JSON.stringify({
			them: "dark",
			templates: { bad: "bad.liquid", css: "css.liquid" },
			routes: [
				{ match: "/a", logo: "gone.png" },
				{ match: "/b", theme: { font: "No Such Font" } },
			],
		}),
	});
	const { code, stdout } = await project.attempt(["check"]);
	t.is(code, 1);
	const lines = [
		/^share-card.config.json: them: unknown option.*"theme"/,
		/^templates.bad: template "bad.liquid": .*line:2/,
		/^templates.css: .*columns/,
		/^routes\[0\]: .*"gone.png" was not found/,
		/^routes\[1\]: .*"No Such Font" is not installed/,
	];
	t.is(stdout.trim().split("\n").length, lines.length, stdout);
	for (const [index, line] of lines.entries()) t.regex(stdout.split("\n")[index], line);
	t.false(project.has("_cache"));
});
