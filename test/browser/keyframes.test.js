import test from "ava";
import { frameAt, STAGE } from "../support/motion.js";
import { difference, pixelsOf } from "../support/pixels.js";
import { launch } from "./chromium.js";

/** The element's `animation` and further style, and the keyframes. */
const CASES = [
	[
		"go 1s both",
		"from { transform: translate3d(0, -100%, 0); opacity: 0 } to { transform: translate3d(0, 0, 0) }",
	],
	[
		"go 1s ease-out",
		"from { transform: translateX(-50%) } to { transform: translateY(30px) rotate(.1turn) }",
	],
	[
		"go 1s",
		"from, 40% { transform: rotate3d(0, 0, 1, -80deg) scale(.3); animation-timing-function: cubic-bezier(.2, .9, .3, 1.6) } 70% { opacity: .3 }",
	],
	[
		"go calc(var(--time) * 2) steps(4) -100ms; --time: 400ms; --far: 90px",
		"to { translate: var(--far) 20px; rotate: 40deg; scale: 1.5 }",
	],
	["go .3s linear 3 alternate-reverse forwards", "from { left: 10% } to { left: 250px; width: 40px }"],
	["go .4s infinite alternate", "50% { background-color: rgb(255 0 0 / 40%); border-radius: 35px }"],
	[
		"go 1s .3s backwards, more 1s",
		"from { margin-left: -100px; visibility: hidden } } @keyframes more { to { box-shadow: 30px 20px 0 teal }",
	],
	[
		"go 1s; margin: 20px 0",
		"from { clip-path: inset(0 100% 0 0); margin-top: -40px } to { clip-path: inset(0 0 0 0) }",
	],
	["go 1s paused -.5s", "to { filter: invert(1) opacity(.5) }"],
	[
		"none; background: none } path { animation: go 1s linear both",
		"from { stroke-dashoffset: 120 } to { stroke-dashoffset: 0 }",
	],
];

test("each frame of a CSS animation is drawn as Chromium draws it", async (t) => {
	const browser = await launch();
	t.teardown(() => browser.close());
	const page = await browser.newPage({ viewport: { width: STAGE.imageWidth, height: STAGE.imageHeight } });
	for (const [animation, frames] of CASES) {
		const html = `<!doctype html><style>@keyframes go { ${frames} }
			div { position: absolute; left: 140px; top: 70px; width: 120px; height: 70px; background: navy; animation: ${animation} }</style>
			<div></div><svg width="120" height="60"><path d="M0 30H120" stroke="black" stroke-width="60" stroke-dasharray="120"/></svg>`;
		await page.setContent(html);
		await page.evaluate(() => {
			// Recreating the elements restarts their animations, which may have ended by now.
			document.body.innerHTML += "";
			window.running = document.getAnimations().filter(({ playState }) => playState !== "paused");
			for (const each of window.running) each.pause();
		});
		for (const time of [150, 450, 850]) {
			await page.evaluate((currentTime) => {
				for (const each of window.running) Object.assign(each, { currentTime });
			}, time);
			const { mean } = difference(await pixelsOf(await page.screenshot()), await frameAt(time, { html }));
			t.true(mean < 0.5, `${frames} at ${time}: ${mean}`);
		}
	}
});
