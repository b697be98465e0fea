import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertOtherCard, assertSameCard, drawText } from "../support/cards.js";

const MIXED = "CSS چیست؟";

test("a text of both directions follows the design's direction, then its language, then its first letter", async (t) => {
	for (const [text, design, direction] of [
		[MIXED, {}, "ltr"],
		[MIXED, { lang: "fa" }, "rtl"],
		[MIXED, { lang: "ckb" }, "rtl"],
		[MIXED, { lang: "az-Arab" }, "rtl"],
		[MIXED, { lang: "fa", direction: "ltr" }, "ltr"],
		[MIXED, { lang: "fa", direction: "auto" }, "ltr"],
		[MIXED, { direction: "rtl" }, "rtl"],
		["שלום means hello!", { lang: "en" }, "ltr"],
		["Hello, world!", { direction: "rtl" }, "ltr"],
		["שלום!", { lang: "en" }, "rtl"],
	])
		await assertSameCard(t, drawText(text, {}, design), drawText(text, { direction }, design));
	await assertOtherCard(t, drawText(MIXED, { direction: "rtl" }), drawText(MIXED, { direction: "ltr" }));
});

test("a template is mirrored by the direction, and by a language only if the texts have right-to-left letters", async (t) => {
	for (const [title, design, isMirrored] of [
		["Hello", { direction: "rtl" }, true],
		["Hello", { lang: "fa" }, false],
		[MIXED, { lang: "fa" }, true],
		["שלום", { lang: "en" }, true],
		["שלום", { direction: "ltr" }, false],
	]) {
		const { layers } = await createRenderer({ scale: 0.1, ...design }).render(title);
		t.is(
			layers.find(({ name }) => name === "title").box.x > 200,
			isMirrored,
			JSON.stringify([title, design]),
		);
	}
});
