import { createHmac } from "node:crypto";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { signCardUrl } from "eleventy-plugin-share-card/handler";
import { bytesOf, SECRET } from "../support/handler.js";
import { tagsAt, withLayout } from "../support/html.js";
import { filesShownIn } from "../support/manual.js";
import { ELEVENTY, freePort, page, Site, until } from "../support/site.js";

const FILES = filesShownIn("docs/reference/on-demand.md", "docs/deploying.md");
const ENV = { SHARE_CARD_SECRET: SECRET };

async function start(site, code, env = { HOST: "127.0.0.1" }) {
	for (const name of ["@hono/node-server", "hono", "express"]) site.install(name);
	site.write({ "start.mjs": code });
	const port = await freePort();
	const run = site.startWarm(["start.mjs"], { ...ENV, PORT: port, ...env });
	const origin = `http://127.0.0.1:${port}`;
	await until(
		() => fetch(`${origin}/cards/health`).catch(() => undefined),
		() => run.output,
	);
	return origin;
}

// test/package/hosts.test.js runs the other recipes, with their hosts' own tools.
for (const [name, file, path] of [
	["Node", "node.mjs", "/health"],
	["Hono", "hono.mjs", "/cards/health"],
	["Express", "express.mjs", "/cards/health"],
]) {
	test(`the recipe for ${name} serves a card`, async (t) => {
		const url = `${await start(new Site(t, undefined, FILES), FILES[file])}/cards/card.png`;
		const { data } = await createRenderer({ theme: "dark", format: "png" }).render({ title: "A + b" });
		t.true(data.equals(await bytesOf(fetch(signCardUrl(url, { title: "A + b" }, SECRET)))));
		const body = '{"title":"A + b"}';
		const headers = { "x-signature": createHmac("sha256", SECRET).update(body).digest("hex") };
		t.true(data.equals(await bytesOf(fetch(url, { method: "POST", body, headers }))));
	});

	test(`the recipe for ${name} answers a health check that has no Host header`, async (t) => {
		// HOST is unset, as in a container. The adapter's `serve` would take it for the missing header.
		const { hostname, port } = new URL(await start(new Site(t, undefined, FILES), FILES[file], {}));
		const socket = connect(port, hostname);
		socket.write(`GET ${path} HTTP/1.0\r\n\r\n`);
		t.regex(await text(socket), /^HTTP\/1\.1 200 .*\r\n\r\nok\n$/s);
	});
}

test("one object of options serves the plugin and the handler", async (t) => {
	const site = new Site(t, '(await import("./card-options.mjs")).default', {
		...FILES,
		...withLayout(),
		"src/a.md": page({ title: "A" }),
		"cards.mjs": `import { createHandler } from "eleventy-plugin-share-card/handler";
			import options from "./card-options.mjs";
			export const cards = createHandler(options);`,
	});
	t.regex((await site.script([ELEVENTY], ENV)).output, /1 on demand/);
	const { pathname, search } = new URL(tagsAt(site, "a")["og:image"]);
	const origin = await start(site, FILES["node.mjs"]);
	t.is((await fetch(origin + pathname + search)).headers.get("content-type"), "image/jpeg");
});
