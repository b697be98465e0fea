// What one page says: its title, the start of its text, its date, author, tags and cover.
import test from "ava";
import { readPage } from "../../compiled/site/profile/read-page.js";
import { SiteUrls } from "../../compiled/site/urls.js";
import { withLayout } from "../support/html.js";
import { plain } from "../support/pixels.js";
import { column, meta, pageOf, SpiedSite, saidOfPages } from "../support/said.js";
import { page } from "../support/site.js";

const PROSE =
	"<p>This paragraph is long enough to be the main text of its page, and no subtitle or byline of any kind at all.</p>";

/** Each case is `[body, expected, head, lang]`, and becomes a page with a title of its own. */
async function assertSays(t, name, cases, files = {}) {
	const pages = Object.entries(cases).map(([slug, [body, , head, lang]]) => [
		`/${slug}/`,
		pageOf(`${slug} | Site`, body, head, lang),
	]);
	const cards = await saidOfPages(t, { ...Object.fromEntries(pages), ...files });
	t.deepEqual(column(cards, name), column(cases, 1));
}

test("a page with no description gets the start of its main text, up to the end of a sentence, or nothing", async (t) => {
	const notice = "<p>These pages are about an old version.</p>";
	await assertSays(t, "description", {
		docs: [
			`<nav><p>Skip this. And this.</p></nav><main><h1>docs<a href="#d">¶</a></h1><p class="meta">By us. Today.</p><div class="admonition"><p>Take care!</p></div><pre>Code.</pre><p>Use <code>&lt;b&gt;</code> &amp; <a href="/x/">more</a>.<sup><a href="#n">1</a></sup></p></main>`,
			"Use &lt;b> & more.",
		],
		several: [
			`<p>Ask Dr. Jones, e.g. on v2.1 of it. She knows. ${"And this one is too long ".repeat(8)}.</p>`,
			"Ask Dr. Jones, e.g. on v2.1 of it. She knows.",
		],
		greeting: ["<p>Hello!</p><p>This is what it is about.</p>", "Hello! This is what it is about."],
		endless: [`<p>${"word ".repeat(80)}</p>`, undefined],
		recipe: ["<p>20 min.</p><p>Boil the noodles in salted water.</p>", "Boil the noodles in salted water."],
		twice: ["", "It&rsquo;s here.", meta("description", "It&amp;rsquo;s here.")],
		amended: [
			"<p>Update 2025-03-05: it works now.</p><p>This is what it was about.</p>",
			"This is what it was about.",
		],
		leadIn: ["<p>Install it with:</p><pre>npm i</pre><p>But that is not all.</p>", undefined],
		hidden: [
			'<div hidden><p>Unseen.</p></div><div role="dialog"><p>Search here.</p></div><footer><p>All rights reserved.</p></footer>',
			undefined,
		],
		...Object.fromEntries(
			["a", "b", "c"].map((name) => [name, [`${notice}<p>All about ${name}s.</p>`, `All about ${name}s.`]]),
		),
		repeated: ["<p>Its own words.</p>", "Its own words.", meta("description", "Repeated - Site")],
		runOn: [
			"<h1>runOn</h1><p>A generator made this.</p>",
			"A generator made this.",
			meta("description", "runOn A generator made this."),
		],
	});
});

test("a note with no title, or with a made-up one, gets its first words", async (t) => {
	const text =
		"The kiln reached cone ten today, after a week of trying, and nothing at all in it had cracked or slumped or run.";
	const cards = await saidOfPages(t, {
		"/": pageOf("Site"),
		"/id/": pageOf(
			"Note: 1715905330000 | Site",
			"<h1>Note: 1715905330000</h1><p>The kiln is warm at last. We open it on Friday.</p>",
		),
		"/sphinx/": pageOf("&lt;no title&gt; | Site", "<p>Just a line</p>"),
		"/none/": pageOf(
			"Site",
			`<header><h1><a href="/">Site</a></h1></header><p>${text}</p>`,
			meta("description", text),
		),
		"/link/": pageOf(
			"Glaze tests | Site",
			'<article><h1><a href="https://else.example/">Glaze tests</a></h1><p>Worth a look.</p></article>',
		),
		"/book/": pageOf("ISBN 9780262033848 | Site", "<p>A book.</p>"),
		"/year/": pageOf("1984 | Site", "<p>A novel.</p>"),
	});
	t.like(cards, {
		id: { title: "The kiln is warm at last. We open it on Friday.", description: undefined },
		sphinx: { title: "Just a line", description: undefined },
		none: { title: text.replace(" run.", "…"), description: undefined },
		link: { title: "Glaze tests", description: "Worth a look." },
		book: { title: "ISBN 9780262033848" },
		year: { title: "1984", description: "A novel." },
	});
});

test("a date is read from the head, structured data, the byline or the URL, and is the day that the page shows", async (t) => {
	const json = (data) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`;
	const late = meta("article:published_time", "2025-03-04T22:30Z");
	const built = meta("article:published_time", "2026-01-01T10:11:12Z");
	const march5 = "March 5, 2025";
	await assertSays(t, "date", {
		time: [`<h1>time</h1><time datetime="2025-03-05">Wednesday</time>${PROSE}`, march5],
		graph: [
			"",
			march5,
			json({
				"@graph": [
					{ "@type": "WebSite", datePublished: "2001-01-01" },
					{ "@type": "BlogPosting", datePublished: "2025-03-05" },
				],
			}),
		],
		broken: ["", undefined, '<script type="application/ld+json">{ "a": "b"c" }</script>'],
		"2025/03/05": ["", march5, late],
		"2025/03/06/url": ["", "March 6, 2025"],
		shown: [`<time datetime="2025-03-04T22:30Z">5 Mar 2025</time>${PROSE}`, march5, late],
		written: [`<h1>written</h1><div>Posted on March 5th, 2025 by us</div>${PROSE}`, march5],
		german: [`<h1>german</h1><span>5. März 2025</span>${PROSE}`, "5. März 2025", "", "de"],
		heading: [`<h1>05 Mar 2025</h1>${PROSE}`, march5],
		release: [`<h1>release</h1><h2>Version 1.6 (2025-03-05)</h2>${PROSE}`, undefined],
		ambiguous: [`<h1>ambiguous</h1><span>05/03/2025</span>${PROSE}`, undefined],
		both: [
			`<p>Updated <time datetime="2025-06-01">1 June 2025</time>, first out <time datetime="2025-03-05">5 March 2025</time></p>${PROSE}`,
			march5,
		],
		updated: [`${PROSE}<p>Last updated: <time datetime="2025-06-01">1 June 2025</time></p>`, undefined],
		mentioned: [`<h1>mentioned</h1><p>We meet on 5 March 2025.</p>${PROSE}`, undefined],
		comments: [
			`${PROSE}<div><time datetime="2025-06-01"></time></div><div><time datetime="2025-06-02"></time></div>`,
			undefined,
		],
		zero: ["", undefined, meta("article:published_time", "0001-01-01T00:00:00Z")],
		...Object.fromEntries(["a", "b", "c"].map((name) => [name, ["", undefined, built]])),
	});
});

test("the date of a page's file is not the page's, even where the layout prints it", async (t) => {
	const layout = pageOf("{{ title }}", `<time datetime="{{ page.date.toISOString() }}"></time>${PROSE}`);
	const { cards } = await new SpiedSite(t, {
		...withLayout(layout),
		"src/about.md": page({ title: "About" }),
		"src/late.md": `---\ntitle: Late\ndate: 2025-03-04T22:30:00Z\npermalink: /2025/03/05/\n---`,
	}).said();
	t.deepEqual(column(cards, "date"), { about: undefined, "2025/03/05": "March 5, 2025" });
});

test("an author is read from the head, structured data or the byline, and the site's owner comes last", async (t) => {
	const owner = meta("author", "The studio");
	const people = {
		"@graph": [
			{ "@type": "Article", author: [{ "@id": "#a" }, { name: "Grace Hopper" }] },
			{ "@type": "Person", "@id": "#a", name: "Ada Lovelace" },
		],
	};
	await assertSays(t, "author", {
		article: ["", "Ada Lovelace", owner + meta("article:author", "Ada Lovelace")],
		profile: ["", "The studio", owner + meta("article:author", "https://social.example/ada")],
		linked: [
			`<script type="application/ld+json">${JSON.stringify(people)}</script>`,
			"Ada Lovelace · Grace Hopper",
			owner,
		],
		byline: ['By <a rel="author" href="/grace/">Grace Hopper</a>', "Grace Hopper", owner],
		list: ['<h2><a href="/a/">A</a></h2>', undefined, owner],
	});
});

test("a tag is a topic only if a visitor can see it", async (t) => {
	const layout = pageOf(
		"{{ title }}",
		`<main><h1>{{ title }}</h1>{% for tag in shown %}<a href="/tags/{{ tag | slugify }}/">#{{ tag }}</a>{% endfor %}{{ content | safe }}</main><footer><a href="/about/footer/">footer</a></footer>`,
	);
	const { cards } = await new SpiedSite(t, {
		...withLayout(layout),
		"src/post.md": page({
			title: "Post",
			tags: ["posts", "Wood firing", "featured"],
			shown: ["Wood firing"],
		}),
		"src/other.md": page(
			{ title: "Other", tags: ["Wood firing", "slip"] },
			"A sentence that is long, and only happens to mention [slip](/slip/) as it goes along.\n\n- [slip](https://else.example/)",
		),
		"src/privacy.md": page({ title: "Privacy", tags: "footer" }),
		"src/tags.md": page({ title: "Tags" }, "- [footer](/tags/footer/)"),
	}).said();
	t.deepEqual(column(cards, "tags"), {
		post: "Wood firing",
		other: "Wood firing",
		privacy: undefined,
		tags: undefined,
	});
	await assertSays(t, "tags", {
		commas: ["", "clay · glaze", meta("article:tag", "clay,glaze")],
		links: [`${PROSE}<a rel="tag" href="/t/clay/">#clay</a>`, "clay"],
	});
});

test("a cover is the picture under any usual key, wherever the layout keeps it, and is never downloaded", async (t) => {
	const keys = {
		cover: "/img/a.png",
		coverImage: "/img/a.png",
		heroImage: { src: "/img/a.png" },
		heroImg: "/img/a.png",
		thumbnailImage: "/img/a.png",
		featured_image: "https://example.com/img/a.png",
		images: ["/img/a.png"],
	};
	const others = {
		nested: [{ cover: { image: "/img/a.png", alt: "A" } }, "/img/a.png"],
		bare: [{ header_image: "b.png" }, "src/img/deep/b.png"],
		second: [{ image: "/img/gone.png", thumbnail: "/img/a.png" }, "/img/a.png"],
		words: [{ hero: "Welcome to the studio" }, undefined],
		remote: [{ cover: "https://pictures.invalid/a.png" }, undefined],
	};
	const cases = {
		...Object.fromEntries(
			Object.entries(keys).map(([key, value]) => [key, [{ [key]: value }, "/img/a.png"]]),
		),
		...others,
	};
	const png = await plain("red").png().toBuffer();
	const site = new SpiedSite(
		t,
		{
			...withLayout(),
			...Object.fromEntries(
				Object.entries(cases).map(([name, [data]]) => [`src/${name}.md`, page({ title: name, ...data })]),
			),
			"src/img/a.png": png,
			"src/img/deep/b.png": png,
		},
		"",
		"globalThis.fetch = () => process.exit(1);",
	);
	const { cards, warnings } = await site.said();
	t.deepEqual(column(cards, "image"), column(cases, 1));
	t.deepEqual(warnings, [
		`card "remote": the page's cover is left out, as it is on another host. To download it, set texts: { image: "cover" }.`,
	]);
});

test("a cover is the picture at the top of the main text, and no avatar, icon, advert or later picture", async (t) => {
	const [large, small] = await Promise.all(
		[plain("red", 400, 200), plain("red", 40, 40)].map((each) => each.png().toBuffer()),
	);
	const names = ["top/a b", "set", "lazy", "hero", "me", "late", "linked", "banner", "after"];
	const files = { ...Object.fromEntries(names.map((name) => [`/${name}.png`, large])), "/icon.png": small };
	const main = (markup) => `<main><h1>A heading</h1>${markup}</main>`;
	await assertSays(
		t,
		"image",
		{
			top: [main(`<figure><img src="a%20b.png"></figure>${PROSE}`), "/top/a b.png"],
			set: [main('<img src="/icon.png" srcset="/icon.png 40w, /set.png 400w">'), "/set.png"],
			lazy: [main('<img src="data:," data-src="https://example.com/lazy.png">'), "/lazy.png"],
			hero: [
				`<header style="background-image: url('/hero.png')"><h1>hero</h1></header><main>${PROSE}</main>`,
				"/hero.png",
			],
			after: [main(`<img src="/icon.png"><img src="/gone.png">${PROSE}<img src="/after.png">`), "/after.png"],
			avatar: [main('<div class="post-author"><img src="/me.png"></div>'), undefined],
			late: [main(`${PROSE.repeat(5)}<img src="/late.png">`), undefined],
			linked: [main('<a href="/shop/"><img src="/linked.png"></a>'), undefined],
			remote: [main('<img src="https://pictures.invalid/a.png">'), undefined],
			...Object.fromEntries(
				["a", "b", "c"].map((name) => [name, [main('<img src="/banner.png">'), undefined]]),
			),
		},
		files,
	);
});

test("a few posts on one subject may share a cover, on a site where many posts have one", async (t) => {
	const png = await plain("red", 400, 200).png().toBuffer();
	const names = Array.from({ length: 20 }, (_, index) => (index < 3 ? "rails" : `own${index}`));
	const cases = names.map((name, index) => [
		`posts/post${index}`,
		[`<img src="/${name}.png">`, `/${name}.png`],
	]);
	await assertSays(
		t,
		"image",
		Object.fromEntries(cases),
		Object.fromEntries(names.map((name) => [`/${name}.png`, png])),
	);
});

test("the facts about a page of 5 MB are as small as those about any other, whatever its shape", (t) => {
	const shapes = {
		long: `<h1>Title</h1>${'<p>A sentence, with <a href="/a/b/">b</a>.</p><img src="/a.png">'.repeat(80_000)}`,
		deep: `<h1>Title</h1>${"<div>".repeat(1_000_000)}`,
		inline: `<h1>Title</h1><img srcset="${"A".repeat(5_000_000)}">`,
		open: `<h1>Title${" and on".repeat(700_000)}`,
		entries: `<h1>Title</h1>${'<article><h2><a href="/a/">A</a></h2><time datetime="2025-01-01"></time></article>'.repeat(60_000)}`,
	};
	for (const [name, body] of Object.entries(shapes)) {
		const facts = readPage(
			{ url: "/page/", data: { tags: ["b"] } },
			pageOf("Title", body),
			new SiteUrls(undefined, () => ""),
		);
		t.regex(facts.body.headings[0], /^Title/, name);
		t.true(JSON.stringify(facts).length < 3000, name);
	}
});
