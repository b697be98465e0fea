import test from "ava";
import { BROWSER_ADVICE, drawHtml } from "../support/html-cards.js";

const warningsFor = async (css) =>
	(await drawHtml(`<style>${css}</style><ol class="a"><li>A<li><b>B</b></ol>`)).warnings;

test("selectors and at-rules that cannot affect a card get no warning", async (t) => {
	const css = `:host(.dark) li, :host-context(.a) li, li:is(:host(.a), :state(b)), ::slotted(li), li::part(a) { color: red }
		li:-moz-focusring, li::-webkit-slider-thumb, li:out-of-range, li:playing, table:nonesuch, li:not(, li { color: red }`;
	const atRules = `@scope (.absent) { li { color: red } } @container (width > 1px) { li::placeholder, table { color: red } }
		@counter-style stars { system: cyclic; symbols: "*" } @position-try --a { top: 0 } table { @include a; }
		@font-feature-values Inter { @styleset { a: 1 } } @font-palette-values --a { font-family: Inter }`;
	t.deepEqual(await warningsFor(atRules + css), []);
});

test("selectors and at-rules that could affect a card get one warning for each cause", async (t) => {
	const css = `@scope (.a) to (b) { :scope > li { color: red } } @scope (li) { b { color: red } }
		li:nonesuch, :is(b:nonesuch) { color: red } b { @include a; }`;
	t.deepEqual(
		await warningsFor(css),
		[
			'html: the selector "li:nonesuch" is not drawn.',
			'html: "@scope (.a) to (b)" is not drawn.',
			'html: "@include a" is not drawn.',
		].map((warning) => warning + BROWSER_ADVICE),
	);
});

test("an at-rule that defines a name gets a warning where the name is used", async (t) => {
	const stars = '@counter-style stars { system: cyclic; symbols: "*" }';
	for (const [css, name] of [
		[`${stars} ol { list-style: stars }`, "stars"],
		[`${stars} li::before { content: counter(list-item, stars) }`, "stars"],
		["@position-try --a { top: 0 } b { position-try-fallbacks: --a }", "position-try"],
		[
			"@font-feature-values Inter { @styleset { a: 1 } } b { font-variant-alternates: styleset(a) }",
			"styleset",
		],
		["@font-palette-values --a { font-family: Inter } b { font-palette: --a }", "font-palette"],
	]) {
		const warnings = await warningsFor(css);
		t.deepEqual(
			warnings.map((each) => each.includes(name)),
			[true],
			css,
		);
	}
});
