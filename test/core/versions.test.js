import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { AssetLibrary } from "../../compiled/card/asset-library.js";
import { DesignVariants } from "../../compiled/card/design/variants.js";
import { planCard } from "../../compiled/card/plan.js";
import { ENGINES } from "../../compiled/core/versions.js";
import { ROOT } from "../support/files.js";

test("the engines' versions in a card's hash are the ones that users install", (t) => {
	const { dependencies } = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
	t.like(dependencies, ENGINES);
});

test.serial("a new version of an engine redraws its own cards, and no others", async (t) => {
	const hashOf = async (design) => {
		const spec = new DesignVariants({ value: design, warnings: [] }).card({ title: "Hello" });
		return (await planCard(spec, new AssetLibrary().snapshot(), { slug: "" })).hash;
	};
	const hashes = () => Promise.all([{}, { html: "<h1>Hello</h1>" }].map(hashOf));
	const before = await hashes();
	const redrawnBy = async (engine) => {
		const version = ENGINES[engine];
		ENGINES[engine] = "99.0.0";
		const after = await hashes();
		ENGINES[engine] = version;
		return after.map((hash, index) => hash !== before[index]);
	};
	t.deepEqual(await redrawnBy("harfbuzzjs"), [true, false]);
	t.deepEqual(await redrawnBy("@takumi-rs/core"), [false, true]);
});
