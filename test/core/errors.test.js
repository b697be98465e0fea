import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { temporaryFile } from "../support/files.js";

const errorOf = (design, texts) =>
	(async () => createRenderer({ imageWidth: 100, imageHeight: 50, ...design }).render(texts))().catch(
		(error) => error,
	);

test("an error carries a code, the option at fault, and the file that the option named", async (t) => {
	const damaged = temporaryFile(t, "a.png", "Not a picture");
	for (const [design, texts, expected] of [
		[{ layers: [{ fontSize: "big" }] }, [], { code: "invalid-option", option: "layers[0].fontSize" }],
		[{ template: "unknown" }, [], { code: "invalid-option", option: "template" }],
		[{ baseImagePath: "gone.png" }, [], { code: "not-found", option: "baseImagePath", source: "gone.png" }],
		[{ baseImagePath: damaged }, [], { code: "unreadable", option: "baseImagePath", source: damaged }],
		[{}, { title: "x".repeat(100_001) }, { code: "text-too-long", option: "title" }],
		[{ html: () => JSON.parse("{") }, [], { code: "user-code-failed", option: "html" }],
	]) {
		t.like(await errorOf(design, texts), expected);
	}
});
