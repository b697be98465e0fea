import test from "ava";
import { resolveTheme } from "../../compiled/card/design/theme.js";
import { assertCard } from "../support/cards.js";
import { AUTO, inHead } from "../support/html.js";
import { BLUE, iconFile, plain } from "../support/pixels.js";
import { page, Site } from "../support/site.js";

const SCALE = { scale: 0.25 };
const icon = (href, rel = "icon") => `<link rel="${rel}" href="${href}">`;
const color = (content) => `<meta name="theme-color" content="${content}">`;
const BRANDED = `<meta property="og:site_name" content="Tom &amp; &lt;b&gt;Jerry&lt;/b&gt;">${color("#fff")}${color("crimson")}
	${icon("/blog/favicon.ico", "shortcut icon")}${icon("../large.png?v=2", "apple-touch-icon")}${icon("/lost.svg")}
	${icon("/mask.svg", "mask-icon")}${icon("https://cdn.invalid/huge.png")}`;

test("the default template takes its site's name, icon and colour, unless an option sets them", async (t) => {
	const pages = {
		branded: [BRANDED],
		bare: [icon("data:,") + color("transparent")],
		small: [icon("https://example.com/blog/favicon.ico")],
		lettered: [
			icon(
				"data:image/svg+xml,<svg xmlns=%22http://www.w3.org/2000/svg%22 viewBox=%220 0 9 9%22><text>A</text></svg>",
			),
		],
		off: [BRANDED, { siteName: false, logo: false, theme: { accent: "teal" } }],
		dark: [color("#111") + color("gold"), { theme: "dark" }],
		templated: [BRANDED, { template: "own" }],
	};
	const own = { template: "minimal", siteName: "Own", logo: false };
	const site = new Site(
		t,
		{ ...AUTO, ...SCALE, template: "default", templates: { own } },
		{
			...Object.fromEntries(
				Object.entries(pages).map(([name, [head, shareCard]]) => [
					`src/${name}.njk`,
					page({ title: "A", shareCard }, inHead(head)),
				]),
			),
			"public/favicon.ico": iconFile([32, BLUE]),
			"public/large.png": await plain("red", 180, 180).png().toBuffer(),
			"public/mask.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>',
		},
		'config.addPassthroughCopy({ public: "/" }); globalThis.fetch = () => process.exit(1);',
	);
	const warnings = (await site.build("--pathprefix=/blog/")).output.match(/Warning.*/g);
	t.is(warnings.length, 1);
	t.regex(warnings[0], /the site's icon is left out.*has <text>.*set logo/);

	const siteName = "example.com";
	const dark = { background: "#0c1122", text: "#f8fafc", muted: "#b4bfd3" };
	for (const [name, design] of Object.entries({
		branded: {
			siteName: "Tom & &lt;b>Jerry&lt;/b>",
			logo: site.path("public/large.png"),
			theme: { ...resolveTheme(), accent: "crimson" },
		},
		bare: { siteName },
		small: { siteName, logo: site.path("public/favicon.ico") },
		lettered: { siteName },
		off: { theme: { accent: "teal" } },
		dark: { siteName, theme: { ...dark, accent: "gold" } },
		templated: { ...own, theme: { ...resolveTheme(), accent: "crimson" } },
	}))
		await assertCard(t, site, name, "A", { ...SCALE, ...design });

	site.configure({ ...AUTO, ...SCALE, template: "default", templates: { own }, logo: "/lost.svg" });
	t.regex((await site.tryBuild()).output, /Problem.*logo: "\/lost.svg" was not found/s);
});

const rgbOf = (hex) => [...Buffer.from(hex.slice(1), "hex")];

/** The contrast ratio of WCAG 2. */
function contrast(...colors) {
	const [darker, lighter] = colors
		.map((rgb) =>
			rgb.map((each) => (each <= 10 ? each / 255 / 12.92 : ((each / 255 + 0.055) / 1.055) ** 2.4)),
		)
		.map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)
		.sort((a, b) => a - b);
	return lighter / darker;
}

test("no theme-color leaves a text hard to read where it tints the card", (t) => {
	const levels = ["00", "55", "aa", "ff"];
	const colors = levels.flatMap((red) =>
		levels.flatMap((green) => levels.map((blue) => `#${red}${green}${blue}`)),
	);
	let taken = 0;
	for (const theme of ["light", "dark", { background: "#6b6b6b" }, { background: "#e06c4c" }]) {
		for (const color of colors) {
			const { background, text, muted, accent } = resolveTheme(theme, { colors: [color] });
			if (accent !== color) continue;
			taken++;
			const [under, over] = [background, accent].map(rgbOf);
			const tinted = under.map((channel, at) => Math.round(channel + (over[at] - channel) * (0x30 / 255)));
			for (const ink of [text, muted])
				t.true(contrast(rgbOf(ink), tinted) >= 4.5, `${ink} on ${background} with ${accent}`);
			t.true(contrast(over, under) >= 1.4);
		}
	}
	t.true(taken > 100);
});
