import { execFileSync } from "node:child_process";
import test from "ava";
import { assertCard } from "../support/cards.js";
import { AUTO, tagsAt, withLayout } from "../support/html.js";
import { ELEVENTY, Site, SMALL, titledPages } from "../support/site.js";

test("a draft's cached card is not committed", async (t) => {
	const site = new Site(t, SMALL, titledPages({ a: "A", draft: "Secret" }));
	await site.build();
	site.remove("src/draft.njk", "_site");
	await site.build();

	const git = (...parameters) => execFileSync("git", parameters, { cwd: site.folder, encoding: "utf8" });
	git("init", "-q");
	git("add", "_cache");
	t.is(git("ls-files"), "_cache/share-cards.json\n");
});

test("a page that takes its date from git shows none while git does not know its file", async (t) => {
	const design = {
		...SMALL,
		layers: ["title", "date"].map((name, index) => ({ name, fontSize: 20, y: index * 30 })),
	};
	const site = new Site(t, undefined, {
		...withLayout(),
		"src/a.md": "---\ntitle: A\ndate: git Last Modified\n---\n",
	});
	for (const timeZone of [undefined, "Asia/Tokyo"]) {
		site.configure({ ...design, ...AUTO, timeZone });
		t.like(await site.node([ELEVENTY], { TZ: "America/Lima" }), { code: 0 });
		await assertCard(t, site, "a", ["A"], design);
		t.is(tagsAt(site, "a")["og:type"], "website");
	}
});
