import fc from "fast-check";

const WORDS = [
	"a",
	"of",
	"Title",
	"fjord",
	"WAVE",
	"Ångström",
	"Ộ",
	"jiggy",
	"Supercalifragilistic",
	"2049",
	"(x)",
	"f",
	"مرحبا",
	"بالعالم",
	"שלום",
	"क्षत्रिय",
	"น้ำตก",
	"日本語。",
	"한국어",
	"👩🏽‍💻",
	"🇧🇷",
	"x\u0323\u0302\u0301",
	"—",
];

/** Titles in mixed scripts, without markup. */
export const title = fc
	.array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(" ", " ", " ", "", "\n", "\xa0")), {
		minLength: 1,
		maxLength: 24,
	})
	.map((pieces) => pieces.flat().join("").trim());

const SYNTAX = [
	"<",
	">",
	"&",
	'"',
	"'",
	"</text>",
	"</tspan>",
	"<svg onload=x>",
	"]]>",
	"<!--",
	"&#0;",
	"&lt;",
	"&amp;lt;",
	"\0",
	"\ud800",
	"\uffff",
	"$&",
	" ",
	"a",
	'"><script>',
];

/** Text full of characters that mean something in markup. It starts with "x", so that a card is never blank. */
export const awkwardText = fc
	.oneof(fc.string({ unit: fc.constantFrom(...SYNTAX) }), fc.string({ unit: "binary" }))
	.map((text) => `x${text}`);

export const optional = (values) => fc.record(values, { requiredKeys: [] });
