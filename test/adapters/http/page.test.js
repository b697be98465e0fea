import test from "ava";
import { bytesOf, refusalOf, SECRET, serveHandler, servePictures } from "../../support/handler.js";
import { plain } from "../../support/pixels.js";
import { startServer } from "../../support/server.js";

const HEAD = `<title>Crème &amp; more | Field Notes</title>
<meta property="og:site_name" content="Field Notes">
<meta name="description" content="How it is made">
<meta property="article:published_time" content="2026-03-04">
<meta property="article:tag" content="food">
<meta property="og:image" content="/card.png">
<link rel="icon" href="/icon.png">`;

async function start(t, pages, options) {
	const icon = await plain("blue", 128, 128).png().toBuffer();
	const site = await startServer(t, ({ url }, response) => {
		const [body, type = "text/html"] = [url === "/icon.png" ? icon : pages[url]].flat();
		response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
	});
	return { site, ...(await serveHandler(t, { secret: SECRET, siteUrl: site.origin, ...options })) };
}

test("the url parameter takes a card's texts from that page's head, in whatever encoding, and the query wins", async (t) => {
	const html = `<!doctype html><html lang="fr"><head>${HEAD}</head>`;
	const { get, site } = await start(t, {
		"/utf-8/": html,
		"/utf-16/": Buffer.from(`\ufeff${html}`, "utf16le"),
		"/header/": [Buffer.from(html, "latin1"), "text/html; charset=ISO-8859-1"],
		"/meta/": Buffer.from(html.replace("<head>", "<head><META CHARSET=windows-1252>"), "latin1"),
	});
	const spelledOut = {
		...{ title: "Crème &amp; more", description: "How it is made", tags: ["food"], lang: "fr" },
		...{ date: new Date("2026-03-04"), "site.name": "Field Notes", "site.logo": "/icon.png" },
	};
	const card = await bytesOf(get(spelledOut));
	for (const url of [`${site.origin}/utf-8/`, "/utf-16/", "/header/", "/meta/"])
		t.true(card.equals(await bytesOf(get({ url }))), url);
	t.deepEqual(
		await bytesOf(get({ url: "/utf-8/", title: "B" })),
		await bytesOf(get({ ...spelledOut, title: "B" })),
	);
	t.false(site.requests.includes("/card.png"));
});

test("routes apply to a page's path", async (t) => {
	const routes = [
		{ match: "/dark/**", theme: "dark" },
		{ match: "/none/**", skip: true },
	];
	const html = "<head><title>A</title></head>";
	const { get } = await start(t, { "/a/": html, "/dark/a/": html, "/none/a/": html }, { routes });
	t.deepEqual(await bytesOf(get({ url: "/dark/a/" })), await bytesOf(get({ url: "/a/", theme: "dark" })));
	t.notDeepEqual(await bytesOf(get({ url: "/dark/a/" })), await bytesOf(get({ url: "/a/" })));
	t.regex(await refusalOf(get({ url: "/none/a/" })), /^404/);
});

test("url and the page's icon stay on allowed hosts, and a URL that is not an HTML page gets a 400", async (t) => {
	const other = await servePictures(t);
	const { get } = await start(t, {
		"/a/": `<head><title>A</title><link rel="icon" href="${other.origin}/red.png"></head>`,
		"/data.json": ["{}", "application/json"],
	});
	await bytesOf(get({ url: "/a/" }));
	t.regex(await refusalOf(get({ url: other.origin })), /^400 url: the host/);
	t.is(await refusalOf(get({ url: "/gone/" })), "400 url: its server answered 404.");
	t.regex(await refusalOf(get({ url: "/data.json" })), /^400 url: expected an HTML page/);
	t.deepEqual(other.requests, []);
});

test("after a redirect, the page's icon is sought beside its final URL", async (t) => {
	const icon = await plain("blue", 128, 128).png().toBuffer();
	const site = await startServer(t, ({ url }, response) => {
		if (url === "/old") response.writeHead(301, { location: "/new/page/" }).end();
		else
			response.end(
				url.endsWith(".png") ? icon : '<head><title>A</title><link rel="icon" href="icon.png"></head>',
			);
	});
	const { get } = await serveHandler(t, { secret: SECRET, siteUrl: site.origin });
	t.deepEqual(await bytesOf(get({ url: "/old" })), await bytesOf(get({ url: "/new/page/" })));
	t.deepEqual(site.requests.slice(0, 3), ["/old", "/new/page/", "/new/page/icon.png"]);
});
