import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import test from "ava";
import { cardOf, Project } from "../../support/cli.js";
import { bytesOf, refusalOf, servePictures } from "../../support/handler.js";
import { assertColor, pixelsOf, RED } from "../../support/pixels.js";
import { until } from "../../support/site.js";
import { onPosix } from "../../support/windows.js";

async function serve(project, flags = [], env = {}) {
	const run = project.launch(["serve", "--port", "0", ...flags], { env });
	const [origin, port] = await run.said(/http:\/\/[\d.]+:(\d+)/);
	return Object.assign(run, { origin, port });
}

test("serve draws the URLs that sign gives for a secret, on loopback", async (t) => {
	const project = new Project(t, {}, { siteName: "Notes", auto: true });
	const [secret, another] = [await project.run(["secret"]), await project.run(["secret"])].map(
		({ stdout }) => stdout,
	);
	t.regex(secret, /^[\da-f]{64}\n$/);
	t.not(secret, another);
	const env = { SHARE_CARD_SECRET: secret.trim() };
	const { origin, port } = await serve(project, [], env);
	t.is(origin, `http://127.0.0.1:${port}`);

	const texts = ["--title", "A & B", "--date", "2026-03-05", "--tags", "a,b", "--theme", "dark"];
	const url = (await project.run(["sign", `${origin}/card.png`, ...texts], { env })).stdout.trim();
	const expected = await cardOf(
		{ title: "A & B", date: new Date("2026-03-05"), tags: ["a", "b"] },
		{ siteName: "Notes", theme: "dark", format: "png" },
	);
	t.true((await bytesOf(fetch(url))).equals(expected));
	t.regex(await refusalOf(fetch(url.replace("dark", "light"))), /^403/);
	t.like(await project.attempt(["sign", "--title", "A", "--theme", "sepia"], { env }), {
		code: 2,
		stdout: "",
	});

	const second = await project.attempt(["serve", "--port", port], { env });
	t.is(second.code, 1);
	t.regex(second.stderr, /^error: cannot listen on port \d+ of 127.0.0.1: it is in use/);
});

// Windows has no SIGTERM.
onPosix(
	"on SIGTERM serve refuses new connections, finishes its requests, and waits for no idle connection",
	async (t) => {
		const pictures = await servePictures(t);
		const layers = [{ type: "image", name: "image" }];
		const project = new Project(t, {}, { layers, allowedHosts: pictures.origin });
		const run = await serve(project, ["--unsigned"]);
		const idle = connect(run.port, "127.0.0.1").on("error", () => {});
		await once(idle, "connect");
		const reply = fetch(`${run.origin}/card.png?image=${pictures.origin}/held/red.png`);
		await until(() => pictures.requests.length > 0);

		run.child.kill("SIGTERM");
		await run.said(/Stopping/);
		await t.throwsAsync(once(connect(run.port, "127.0.0.1"), "connect"), { code: "ECONNREFUSED" });
		pictures.release();
		assertColor(t, (await pixelsOf(await bytesOf(reply))).at(20, 20), RED);
		t.is(await run.ended, 0);
	},
);

test("serve answers a health check with no Host, a URL past Node's own limit, and nonsense", async (t) => {
	const { port, origin } = await serve(new Project(t), ["--unsigned"]);
	const replyTo = (request) => text(connect(port, "127.0.0.1").end(request));
	t.regex(await replyTo("GET /health HTTP/1.0\r\n\r\n"), /^HTTP\/1.1 200 .*ok\n$/s);
	t.regex(await replyTo("nonsense\r\n\r\n"), /^HTTP\/1.1 400 /);
	for (const length of [17_000, 300_000])
		t.is((await fetch(`${origin}/card.jpg?title=${"a".repeat(length)}`)).status, 414);
});
