import test from "ava";
import { htmlPage, Project, SITE_URL } from "../../support/cli.js";
import { plain } from "../../support/pixels.js";
import { onPosix } from "../../support/windows.js";

const HOME = "https://example.com";
const CHECK = ["check", "public", ...SITE_URL];
const GOOD = { "og:title": "A", "og:image": `${HOME}/a.png`, "twitter:card": "summary_large_image" };
const png = (width, height) => plain("red", width, height).png().toBuffer();

const markup = (tags) =>
	Object.entries(tags)
		.flatMap(([key, contents]) =>
			[contents ?? []].flat().map((content) => `<meta property="${key}" content="${content}">`),
		)
		.join("");

/** A page with good tags, but for `changes`. */
const page = (changes, before = "") => htmlPage("A", before + markup({ ...GOOD, ...changes }));

const inPublic = (pages) =>
	Object.fromEntries(Object.entries(pages).map(([name, html]) => [`public/${name}.html`, html]));

test("each warning names its page, its networks and its fix, and fails only with --strict", async (t) => {
	const styles = (length) => `<style>/*${"é".repeat(length / 2)}*/</style>`;
	const videoNetworks = "Facebook, Discord, Apple's Messages";
	const expected = {
		"x-dead": [page({ "twitter:image": `${HOME}/gone.png` }), "twitter-image: X"],
		"x-relative": [page({ "twitter:image:src": "/a.png" }), "twitter-image: X"],
		"x-square": [page({ "twitter:image": `${HOME}/square.png`, "twitter:card": "summary" })],
		"video-dead": [page({ "og:video": `${HOME}/gone.mp4` }), `video: ${videoNetworks}`],
		"video-player": [page({ "og:video": [`${HOME}/x-square`, "https://video.example/embed/1"] })],
		"card-absent": [page({ "twitter:card": null }), "twitter-card: X, Discord"],
		"card-small": [page({ "twitter:card": ["summary_large_image", "summary"] }), "twitter-card: X, Discord"],
		"title-absent": [page({ "og:title": "" }), "title: WhatsApp, X, Discord"],
		"url-local": [page({ "og:url": "http://localhost:4000/url-local.html" }), "url: LinkedIn, Facebook"],
		"url-relative": [page({ "og:url": "/url-relative.html" }), "url: LinkedIn, Facebook"],
		"url-home": [page({ "og:url": HOME }), "url: LinkedIn, Facebook"],
		"page/2": [page({ "og:url": HOME })],
		index: [page({ "og:url": HOME, "og:image:type": "image/png" })],
		type: [page({ "og:image:type": "image/jpeg" }), "type: Facebook, Discord"],
		"robots-picture": [page({ "og:image": `${HOME}/img/a.png` }), "robots: LinkedIn, Facebook"],
		"private/page": [page(), "robots: X"],
		early: [page({}, styles(30_000))],
		late: [page({}, styles(34_000)), "late: Slack"],
		later: [page({}, styles(310_000)), "late: WhatsApp, Slack"],
		named: [
			page().replace('property="og:image"', 'name="og:image"'),
			"property: Signal Desktop, Signal on phones",
		],
		twin: [page({}, `<meta name="og:image" content="${GOOD["og:image"]}">`)],
		several: [
			page({ "og:image": [GOOD["og:image"], `${HOME}/square.png`], "og:image:width": 64 }),
			"doubled: all",
		],
	};
	const unshared = {
		404: htmlPage("A"),
		"de/404/index": htmlPage("A"),
		hidden: htmlPage("A", '<meta name="robots" content="NOINDEX,follow">'),
	};
	const project = new Project(t, {
		...inPublic(Object.fromEntries(Object.entries(expected).map(([name, [html]]) => [name, html]))),
		...inPublic({ ...unshared, previews: page({ robots: "max-image-preview: none" }) }),
		"public/a.png": await png(600, 315),
		"public/img/a.png": await png(600, 315),
		"public/square.png": await png(64, 64),
		"public/robots.txt":
			"User-agent: *\nDisallow: /img/*.png$\n\nUser-agent: twitterbot\nDisallow: /private/",
	});
	const { json } = await project.run([...CHECK, "--json"]);
	for (const [name, [, ...warnings]] of Object.entries(expected)) {
		const found = json.pageWarnings.filter(({ file }) => file === `public/${name}.html`);
		const named = found.map(
			({ kind, networks }) => `${kind}: ${networks.includes("Bluesky") ? "all" : networks.join(", ")}`,
		);
		t.deepEqual(named, warnings, name);
	}
	t.deepEqual([json.faults, json.warnings], [[], []]);
	t.deepEqual(
		json.skipped.map(({ url }) => url),
		["/404.html", "/de/404/", "/hidden.html"],
	);

	const { code, stdout } = await project.attempt([...CHECK, "--strict"]);
	t.is(code, 1);
	for (const { mend } of json.pageWarnings) t.true(stdout.includes(`. ${mend}`), mend);
	t.regex(
		stdout,
		/robots-picture.html {2}line 2 forbids ".*a.png" to LinkedInBot, facebookexternalhit.\n {2}→ Affects LinkedIn, Facebook\. /,
	);

	const kinds = new Set(json.pageWarnings.map(({ kind }) => kind).filter((kind) => kind !== "url"));
	const skips = [...kinds].flatMap((kind) => ["--skip", kind]);
	t.like(await project.attempt([...CHECK, "--strict", "--ignore", "/url-*", ...skips]), {
		code: 0,
		stdout: "",
	});

	// Ten kinds and a warning about the whole site are one more than GitHub shows.
	const { stderr } = await project.run([...CHECK, "--ignore", "/none"], { env: { GITHUB_ACTIONS: "true" } });
	t.is(stderr.match(/^::warning /gm).length, 10);
	t.regex(stderr, /^::warning title=2 more warnings::property .*%0Adoubled /m);
});

test("a run that looked at no picture says so, and why", async (t) => {
	const at = (address, more) => page({ "og:image": `${address}/a.png`, ...more });
	const sites = {
		twin: [at("https://www.example.com"), /Pass --site-url https:\/\/www.example.com\/,/, 1],
		wrong: [at("https://other.example/blog"), /Pass --site-url https:\/\/other.example\/blog\/,/, 1],
		cdn: [
			at("https://cdn.example", { "og:url": HOME }),
			/each og:image lies outside https:\/\/example.com\//,
			0,
		],
		staging: [at(HOME, { robots: "noindex" }), /every page was passed over/, 1],
	};
	const project = new Project(t);
	for (const [folder, [html, reason, expectedCode]] of Object.entries(sites)) {
		project.write({ [`${folder}/index.html`]: html, [`${folder}/a.png`]: "" });
		const { code, stderr } = await project.attempt(["check", folder, ...SITE_URL, "--strict"]);
		t.is(code, expectedCode, stderr);
		t.regex(stderr, reason);
		t.regex(stderr, /No picture was looked at, as /);
		t.notRegex(stderr, /with faults/);
	}
	await project.run(["check", "twin", ...SITE_URL]);
	await project.run(["check", "twin", ...SITE_URL, "--strict", "--skip", "address"]);
});

test("one mistake on many pages takes a few lines, and hides no other mistake", async (t) => {
	const dead = (name) => page({ "og:image": `${HOME}/${name}.png` });
	const pages = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [index, dead("default")]));
	const project = new Project(t, inPublic({ ...pages, z: dead("cover") }));
	const { stdout } = await project.attempt(CHECK);
	t.regex(
		stdout,
		/^dead \(51 pages\).*\n(.*default.png.*\n){9}.*cover.png.*\n {2}…and 41 more.*\n {2}→ .*\n$/,
	);
	t.is((await project.attempt([...CHECK, "--all"])).stdout.match(/\.html/g).length, 51);
});

// Windows allows no colon or line break in a file's name.
onPosix(
	"under GitHub Actions each kind is an annotation, and no file name or tag becomes a command",
	async (t) => {
		const name = "::error::a,b%0A\n::stop-commands::##[error]x.html";
		const project = new Project(t, {
			[name]: page({ "og:image": `${HOME}/a.png?%0A\n::notice::##[group]` }),
			"::notice::##[error]link.html": page({
				"og:image": "https://cdn.example/##[error]",
				"twitter:card": null,
			}),
		});
		const command = ["check", ".", ...SITE_URL, "--ignore", "##[error]"];
		const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: project.path("..") };
		const [text, data] = [
			await project.attempt(command, { env }),
			await project.attempt([...command, "--json"], { env }),
		];
		for (const { stdout, stderr } of [text, data]) {
			const lines = `${stdout}\n${stderr}`.split(/[\r\n]/);
			// The runner reads a line as one command, so "##[" inside an annotation is only text.
			const commands = lines.filter((line) => /^\s*::|##\[/.test(line));
			t.deepEqual(
				commands.map((line) => line.split(" ")[0]),
				["::error", "::warning", "::warning"],
			);
			t.regex(
				commands[0],
				/^::error file=[^/]+\/%3A%3Aerror%3A%3Aa%2Cb%250A%0A%3A[^,:]+,title=dead \(1 page\)%3A [^,:]+::/,
			);
		}
		t.is(data.json.faults[0].file, name);
		t.notRegex((await project.attempt(command)).stderr, /^::/m);
	},
);
