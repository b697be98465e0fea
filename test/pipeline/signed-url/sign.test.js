import { createHmac } from "node:crypto";
import test from "ava";
import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
import fc from "fast-check";
import { awkwardText } from "../../support/arbitraries.js";
import { seeded } from "../../support/cards.js";
import { SECRET } from "../../support/handler.js";
import { Site, SMALL } from "../../support/site.js";

test("the signature is the one that the manual describes, so any language can make it", (t) => {
	const query = {
		title: "A & b = (é)!",
		tags: ["z", "a"],
		date: new Date(0),
		theme: "dark",
		none: undefined,
	};
	const message =
		"date=1970-01-01T00%3A00%3A00.000Z&own=1&tags=z&tags=a&theme=dark&title=A%20%26%20b%20%3D%20(%C3%A9)!";
	t.is(
		new URL(
			signCardUrl("https://cards.test/card.jpg?own=1&utm_source=x#top", query, [SECRET, "old"]),
		).searchParams.get("sig"),
		createHmac("sha256", SECRET).update(message).digest("hex"),
	);
});

test("any text makes a URL that is safe in markup, and that the handler reads back", async (t) => {
	const seen = [];
	const card = ({ url }) => void seen.push(url.searchParams.get("title"));
	const handler = createHandler({ secret: SECRET, card, ...SMALL });
	await fc.assert(
		fc.asyncProperty(awkwardText, async (title) => {
			const url = signCardUrl("/card.jpg", { title }, SECRET);
			t.regex(url, /^\/card\.jpg\?[\w%&=.~-]+$/);
			t.is((await handler(new Request(`http://localhost${url}`))).status, 404);
			t.is(seen.at(-1), title.toWellFormed().trim());
		}),
		seeded(100),
	);
});

test("a wrong argument is named, and a secret is never shown", (t) => {
	t.throws(() => signCardUrl("card.jpg", {}, SECRET), { message: /^url: expected the handler's URL/ });
	t.throws(() => signCardUrl("/card", {}, undefined), {
		message: /^secret: .* Is its environment variable set\?$/,
	});
	t.throws(() => signCardUrl("/card", {}, Buffer.from(SECRET)), {
		message: /^secret: .* another kind of value$/,
	});
	t.throws(() => createHandler(SECRET), { message: "options: expected an object, got a string" });
	t.throws(() => signCardUrl("/card", { title: () => {} }, SECRET), { message: /^title: / });
	t.throws(() => signCardUrl("/card", { title: "é".repeat(1400) }, SECRET), {
		message: /over the limit of 8,192/,
	});
});

test("signing loads no renderer", async (t) => {
	const site = new Site(t, undefined, {
		"hooks.js": `export function resolve(name, context, next) {
			if (/^(sharp|harfbuzzjs|@takumi-rs)/.test(name)) throw new Error("loaded " + name);
			return next(name, context);
		}`,
		"forbid.js": 'import { register } from "node:module"; register("./hooks.js", import.meta.url);',
		"sign.js": `import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
			const url = signCardUrl("http://localhost/card.jpg", { title: "A" }, "s");
			console.log("signed");
			await createHandler({ secret: "s" })(new Request(url));`,
	});
	t.regex(
		(await site.node(["--import", "./forbid.js", "sign.js"])).output,
		/^signed\n.*loaded (sharp|harfbuzzjs)/s,
	);
});
