import { execFileSync } from "node:child_process";
import test from "ava";
import { Site, SMALL, titledPages } from "../support/site.js";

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
