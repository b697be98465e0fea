import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
import { bytesOf, refusalOf, SECRET } from "../../support/handler.js";

const SMALL = { imageWidth: 400, imageHeight: 210 };

/** What version 2 signed with `SECRET`, and the texts and overrides of each. */
const RELEASED = [
	[
		"title=A%20%26%20b%20%3D%20%28%C3%A9%29%21&tags=z&tags=a&date=1970-01-01T00%3A00%3A00.000Z&theme=dark&sig=0d112a7206a9e88dadb5ff5b403a8148cd20b801a2ba18f111ad7cbd71a45aef",
		{ title: "A & b = (é)!", tags: ["z", "a"], date: new Date(0) },
		{ theme: "dark" },
	],
	[
		"texts=One&texts=Two&sig=b5696eeac76717b50ae149a01efa9a41c76b94e6c58c7d04f94035fc9111b5be",
		["One", "Two"],
	],
	[
		"title=%E0%A6%AC%E0%A7%9F%E0%A6%B8&sig=21febb7679cacc944d5b72667a2d37d956d7854a553a239683a4e68ecc0bf605",
		{ title: "ব\u09dfস" },
	],
	[
		"title=%E0%A5%9B%E0%A4%B0%E0%A5%82%E0%A4%B0&sig=44fc0b447e3daff31c17718813d21c2ed14e18696344bfb75f71babda05af16e",
		{ title: "\u095bरूर" },
	],
	[
		"title=Cafe%CC%81&sig=044f9356a13dbcd21023f3d0be5b3d140a4009b2594ec5810cb0bb1387ae94b7",
		{ title: "Cafe\u0301" },
	],
];
const RELEASED_IN_TWO_FORMS =
	"title=Cafe%CC%81%20%C3%A9&sig=0d0d0242187e578314cb00eafebfd73de382aabfcd38405a53b905ab3f99db6f";

/** As Mastodon requests it. */
const inNfc = (query) =>
	String(
		new URLSearchParams([...new URLSearchParams(query)].map(([name, text]) => [name, text.normalize()])),
	);
const queryFor = (texts) => signCardUrl("/card.png", texts, SECRET).split("?")[1];

function asker(options) {
	const handler = createHandler({ secret: SECRET, ...SMALL, ...options });
	return (query) => handler(new Request(`http://localhost/card.png?${query}`));
}

test("URLs that version 2 signed give their cards, also once a network has put them into NFC", async (t) => {
	const [ask, renderer] = [asker(), createRenderer({ ...SMALL, format: "png" })];
	for (const [query, texts, overrides] of RELEASED) {
		const { data } = await renderer.render(texts, overrides);
		for (const each of [query, inNfc(query)]) t.true(data.equals(await bytesOf(ask(each))), each);
	}
	t.is((await ask(RELEASED_IN_TWO_FORMS)).status, 200);
});

test("a signature is valid for its text in any Unicode normal form, and for no other text", async (t) => {
	const ask = asker();
	const query = queryFor({ title: "Cafe\u0301 é \u212b \u095b" });
	t.not(inNfc(query), String(new URLSearchParams(query)));
	t.deepEqual(await bytesOf(ask(inNfc(query))), await bytesOf(ask(query)));
	t.regex(await refusalOf(ask(query.replace("%CC%81", "%CC%80"))), /^403/);
});

test("a URL with &amp; left in it gives its card", async (t) => {
	const query = queryFor({ title: "A &amp; b", theme: "dark" });
	const seen = [];
	const card = ({ url }) => seen.push(url.searchParams.get("theme")) && "A";
	const [ask, askCard] = [asker(), asker({ card })];
	for (const ampersand of ["&amp;", "&amp;amp;", "&amp%3B"]) {
		t.deepEqual(await bytesOf(ask(query.replaceAll("&", ampersand))), await bytesOf(ask(query)));
		await bytesOf(askCard(query.replaceAll("&", ampersand)));
	}
	t.deepEqual(seen, ["dark", "dark", "dark"]);
});
