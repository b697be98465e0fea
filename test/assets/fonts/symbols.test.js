import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import test from "ava";
import emoji from "unicode-emoji-json/data-by-emoji.json" with { type: "json" };
import { assertSameCard, drawText, familiesIn } from "../../support/cards.js";
import { drawHtml } from "../../support/html-cards.js";
import { assertColor, inkPoints } from "../../support/pixels.js";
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

const TONES = ["🏻", "🏼", "🏽", "🏾", "🏿"];
/** The sequences that these emoji turn into when their two people differ in skin tone. */
const TWO_TONES = {
	"🤝": ["🫱", "🫲"],
	"👭": ["👩", "🤝", "👩"],
	"👫": ["👩", "🤝", "👨"],
	"👬": ["👨", "🤝", "👨"],
	"💏": ["🧑", "❤️", "💋", "🧑"],
	"💑": ["🧑", "❤️", "🧑"],
	"👯": ["🧑", "🐰", "🧑"],
	"👯‍♂️": ["👨", "🐰", "👨"],
	"👯‍♀️": ["👩", "🐰", "👩"],
	"🤼": ["🧑", "🫯", "🧑"],
	"🤼‍♂️": ["👨", "🫯", "👨"],
	"🤼‍♀️": ["👩", "🫯", "👩"],
};

function inSkinTones(each) {
	const withTone = (sequence, tone) => sequence.replace(/^(.)\ufe0f?/u, `$1${tone}`);
	return TONES.flatMap((first) =>
		TONES.flatMap((second) => {
			if (/\u200d[👨👩🧑]$/u.test(each)) return withTone(each, first) + second;
			if (first === second) return withTone(each, first);
			return each in TWO_TONES ? withTone(TWO_TONES[each].join("\u200d"), first) + second : [];
		}),
	);
}

test("every emoji up to Emoji 17 is one picture, also in every skin tone", async (t) => {
	const toned = Object.keys(emoji).filter((each) => emoji[each].skin_tone_support);
	const all = [...Object.keys(emoji), ...toned.flatMap(inSkinTones)];
	t.is(new Set(all).size, 3944);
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

test("the emoji font is the file that was compared with Twemoji's pictures", (t) => {
	const font = readFileSync(new URL("../../../dist/fonts/twemoji.woff2", import.meta.url));
	t.is(
		createHash("sha256").update(font).digest("hex"),
		"e00e27aaca765c8f40c8903c29af8583d7b1c2ccb1fab120e76c4fa0df82a610",
	);
});

/** Each draws an emoji 144 px wide, which is four pixels to a unit of Twemoji's SVGs. */
const EMOJI_CARDS = {
	"a text layer": (text) => drawText(text, { fontSize: 144 }),
	"an HTML card": (text) => drawHtml(() => `<p style="margin: 20px; font-size: 144px">${text}</p>`, "x"),
};

for (const [name, draw] of Object.entries(EMOJI_CARDS)) {
	test(`emoji that other builds of Twemoji get wrong are right in ${name}`, async (t) => {
		const colorAt = ({ pixels, ink }, x, y) => pixels.at(ink.left + 4 * x, ink.top + 4 * y);
		const assertSize = ({ ink }, width, height) =>
			t.true(Math.abs(ink.width - width) <= 2 && Math.abs(ink.height - height) <= 2, JSON.stringify(ink));

		assertSize(await draw("🍉"), 144, 101);
		for (const sign of "©®") assertSize(await draw(`${sign}\ufe0f`), 144, 144);
		assertColor(t, colorAt(await draw("Ⓜ\ufe0f"), 18, 3), [59, 136, 195]);
		t.true((await draw("™\ufe0f")).ink.width > 130);

		const pleading = await draw("🥺");
		for (const x of [12, 24]) t.true(Math.max(...colorAt(pleading, x, 20)) < 80, "an eye has no pupil");
		assertColor(t, colorAt(await draw("🇦🇶"), 4, 22), [38, 95, 181]);
	});
}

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
	// A build prints a limited number of warnings, so this takes two rounds.
	for (let round = 0; round < 2; round++) {
		const advised = new Set((await site.build()).output.match(/(?<=npm install )[^"]+/g));
		for (const name of advised) {
			t.false(installed.includes(name), name);
			installed.push(name);
			// The checkout has only the variable packages for Chinese and Korean.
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
