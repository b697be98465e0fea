import test from "ava";
import emoji from "unicode-emoji-json/data-by-emoji.json" with { type: "json" };
import components from "unicode-emoji-json/data-emoji-components.json" with { type: "json" };
import { assertSameCard, drawText, familiesIn } from "../../support/cards.js";
import { inkPoints } from "../../support/pixels.js";
import { SAMPLES } from "../../support/samples.js";
import { page, Site, SMALL, titledPages } from "../../support/site.js";

const SYMBOLS = {
	arrows: "←↑→↓↔↕↖↗↘↙↩↪↺↻⇄⇆⇐⇒⇔⇢⟵⟶⟷⟹➔➜➡⬅⤴",
	maths: "≠≤≥≈≡∞√∑∏∫∂∆∇∈∉∩∪⊂⊃∀∃∅∧∨∴∘⊕⊗ℕℝℤ⅓⅛‰′″⟨⟩⌈⌉𝑥",
	marks: "✓✔✗✘★☆♥♦♠♣●○■□▲△▶▼◀◆※†‡№℃℅☐☑☒♪♫♭♯☀☎✉✎❝❞①⚠⚙",
	keys: "⌘⌥⌃⇧⇪⏎↵⌫⌦⇥⎋␣⏏⏻",
	currencies: "€£¥₹₽₩₺₴₪₫₱₦₿฿₸₡₲₵₼₾",
};

const colored = ({ pixels }) =>
	inkPoints(pixels, (...channels) => Math.max(...channels) - Math.min(...channels) > 60).length;

test("the signs of English titles are drawn with no font installed", async (t) => {
	const site = new Site(t, { ...SMALL, layers: [{ fontSize: 8 }] }, titledPages(SYMBOLS));
	const { output, counts } = await site.build();
	t.notRegex(output, /Warning/);
	t.is(counts.drawn, 5);
});

test("signs are text, in the colour and weight of the words around them", async (t) => {
	for (const signs of Object.values(SYMBOLS)) t.is(colored(await drawText(signs)), 0, signs);
	for (const sign of "→⇒≠≤∞✓⌘∀∈₹") {
		const [regular, bold] = await Promise.all([400, 800].map((fontWeight) => drawText(sign, { fontWeight })));
		t.true(bold.ink.count > 1.1 * regular.ink.count, sign);
	}
	t.deepEqual(await familiesIn("Jekyll → Eleventy ≠ ✓ ★ ⌘"), ["Inter"]);
});

test("U+FE0F makes a sign an emoji", async (t) => {
	for (const sign of "↔▶☀") t.true(colored(await drawText(`${sign}\ufe0f`)) > 300, sign);
});

test("every emoji up to Emoji 17 is one picture, also in a skin tone", async (t) => {
	t.true(Object.values(emoji).some(({ emoji_version }) => emoji_version === "17.0"));
	const toned = Object.keys(emoji)
		.filter((each) => emoji[each].skin_tone_support && !/\u200d.*[👨👩🧑👧👦🧒]/u.test(each))
		.map((each) => each.replace(/^(.)\ufe0f?/u, `$1${components.medium_skin_tone}`));
	const all = [...Object.keys(emoji), ...toned];
	const layer = { fontSize: 10, x: 0, y: 0, maxWidth: 2000 };
	const design = { imageWidth: 2000, imageHeight: 16 };
	const { width } = (await drawText("😀", layer, design)).box;
	while (all.length > 0) {
		const row = all.splice(0, 100);
		const { box, warnings } = await drawText(row.join("\u200b"), layer, design);
		t.deepEqual(warnings, []);
		t.true(Math.abs(box.width - row.length * width) < width / 2, row.join(""));
	}
	for (const recent of ["🐦‍🔥", "🫩", "🫪"]) t.true(colored(await drawText(recent)) > 300, recent);
});

test("a colour font that cannot be drawn leaves no gap, and warns if it was asked for", async (t) => {
	const card = await drawText("Hot 🔥", { fontFallback: "Noto Color Emoji" });
	t.regex(card.warnings.join(), /"Noto Color Emoji" keeps its pictures as/);
	await assertSameCard(t, card, drawText("Hot 🔥"));
	t.true(colored(card) > 300);
});

test("a character that no font has is a thin, empty box", async (t) => {
	const { ink, pixels, warnings } = await drawText("𒀀", { fontSize: 100, fontWeight: 900 });
	t.regex(warnings[0], /no font has "𒀀" \(U\+12000\).*@fontsource\/noto-sans-cuneiform/);
	t.true(ink.count < 0.5 * ink.width * ink.height);
	t.deepEqual(pixels.at(ink.left + (ink.width >> 1), ink.top + (ink.height >> 1)), [255, 255, 255]);
});

test("the package that a warning names has the characters", async (t) => {
	const titles = [
		...Object.values(SAMPLES).map(({ text, lang }) => ({ text, lang })),
		{ text: "ᜊᜌ᜔ᜊᜌᜒᜈ᜔" },
		{ text: "ꪼꪕꪒꪾ" },
	];
	const body =
		"{% for title in titles %}{{ title.text | shareCard(loop.index, { lang: title.lang }) }}{% endfor %}";
	const design = { ...SMALL, layers: [{ fontSize: 10 }] };
	const site = new Site(t, design, { "src/a.njk": page({ titles }, body) });
	const installed = [];
	// A build prints only so many warnings.
	for (let round = 0; round < 2; round++) {
		const advised = new Set((await site.build()).output.match(/(?<=npm install )[^"]+/g));
		for (const name of advised) {
			t.false(installed.includes(name), name);
			installed.push(name);
			// Those for Chinese and Korean are at hand in their variable builds.
			site.install(name.replace(/(?=\/noto-sans-(sc|tc|kr)$)/, "-variable"));
		}
	}
	t.true(installed.length > 25);
	t.notRegex((await site.build()).output, /Warning/);
});

test("an icon is drawn once its font is installed, and until then no package is named", async (t) => {
	const site = new Site(t, SMALL, titledPages({ a: "Home \ue88a" }));
	const { output } = await site.build();
	t.regex(output, /Add the icon font that it comes from/);
	t.notRegex(output, /npm install/);
	site.install("@fontsource/material-icons");
	t.notRegex((await site.build()).output, /Warning/);
});

test("a sign that scripts share comes from the font of its own words", async (t) => {
	t.deepEqual(await familiesIn("CSS چیست؟"), ["Inter", "Noto Sans Arabic"]);
	t.deepEqual(await familiesIn("नमस्ते।"), ["Noto Sans Devanagari"]);
	t.deepEqual(await familiesIn("বাংলা।"), ["Noto Sans Bengali"]);
});
