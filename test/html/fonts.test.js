import test from "ava";
import { assertSameCard, drawText } from "../support/cards.js";
import { drawHtml } from "../support/html-cards.js";
import { inkAgreement } from "../support/pixels.js";
import { startServer } from "../support/server.js";

/** Sends every download to a proxy on this machine. It opens no tunnel, so no https address can be reached. */
async function behindProxy(t, answer) {
	const { origin } = await startServer(t, answer);
	const { env } = process;
	t.teardown(() => {
		process.env = env;
	});
	process.env = { ...env, http_proxy: origin, https_proxy: origin, no_proxy: "localhost" };
}

const answering = (status) => (_request, response) => response.writeHead(status).end();
const link = (href) => `<link rel="stylesheet" href="${href}">`;
const inFont = (font) => `<div style='font: ${font}'>Łódź Жук</div>`;

test("a word whose letters come from several subsets of a font is spaced as in a text layer", async (t) => {
	const text = "Đường phố, người được";
	const [card, layer] = await Promise.all([
		drawHtml(
			`<p style="margin: 0; font: 40px/48px Inter"><span style="display: inline-block; height: 60px"></span>${text}`,
		),
		drawText(text, { x: 0 }),
	]);
	t.true(inkAgreement(card.pixels, layer.pixels, 1) > 0.99);
});

test.serial(
	"with no network, a font service's link gives the installed package in the styles that it asks for",
	async (t) => {
		await behindProxy(t, answering(503));
		const expected = await drawHtml(inFont("700 40px Oswald") + inFont("italic 300 40px Fraunces"));
		const text = inFont("40px Oswald") + inFont("italic 300 40px Fraunces");
		for (const head of [
			link(
				"https://fonts.googleapis.com/css2?family=Oswald:wght@700&family=Fraunces:ital,wght@0,400;1,100..900&family=Un+Used&display=swap",
			),
			`<style>@import url(//fonts.googleapis.com/css?family=Oswald:bold|Fraunces:400,300italic&subset=latin);</style>`,
			link("http://fonts.bunny.net/css?family=oswald:700") +
				link("https://fonts.bunny.net/css?family=fraunces:300i"),
		]) {
			const card = await drawHtml(head + text);
			await assertSameCard(t, card, expected);
			t.is(card.warnings.length, 1);
			t.regex(card.warnings[0], /^html: a font service cannot be reached, so .* Fontsource packages/);
		}
	},
);

test.serial("the package also stands in if only a service's font files cannot be reached", async (t) => {
	const css = "@font-face { font-family: Oswald; src: url(https://fonts.gstatic.com/s/oswald/a.ttf) }";
	await behindProxy(t, (_request, response) => response.end(css));
	const text = inFont("40px Oswald");
	const card = await drawHtml(link("http://fonts.googleapis.com/css?family=Oswald") + text);
	await assertSameCard(t, card, drawHtml(text));
	t.regex(card.warnings.join(), /a font service cannot be reached/);
});

test.serial(
	"with no network and no package, the error names the package, and a wrong address stays an error",
	async (t) => {
		await behindProxy(t, answering(400));
		await t.throwsAsync(
			drawHtml(link("https://fonts.googleapis.com/css2?family=Open+Sans") + inFont('40px "Open Sans"')),
			{
				code: "download-failed",
				message: /could not be fetched.*"npm install @fontsource\/open-sans"/,
			},
		);
		for (const href of [
			"http://fonts.googleapis.com/css2?family=Oswald:wght@1",
			"https://fonts.example/css?family=Oswald",
		])
			await t.throwsAsync(drawHtml(link(href) + inFont("40px Oswald")), { code: "download-failed" });
	},
);
