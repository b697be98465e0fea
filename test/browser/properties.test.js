import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { isKnown } from "../../compiled/html/engine/support.js";
import { ROOT, temporaryFolder } from "../support/files.js";
import { BROWSER_ADVICE } from "../support/html-cards.js";
import { launch } from "./chromium.js";
import { distance, drawCases, writePictures } from "./properties/compare.js";
import { CASES } from "./properties/page.js";

/** What antialiasing alone can make two cells differ by. */
const NOISE = 60;
/** A cell may also differ by this share of the change that its declaration makes. */
const SHARE_OF_EFFECT = 0.05;
/** A declaration that changes a cell by less than this does nothing to that kind of box. */
const LEAST_EFFECT = 12;

let drawn;
let chromiumProperties;

test.before(async (t) => {
	const browser = await launch();
	const folder = temporaryFolder({ teardown: (remove) => Object.assign(t.context, { remove }) });
	try {
		await writePictures(folder);
		const cells = await drawCases(CASES, browser, folder);
		const bases = cells.filter(({ declaration }) => !declaration);
		drawn = cells.map((each) => {
			const base = bases.find(({ group, box }) => group === each.group && box === each.box);
			return { ...each, base, effect: distance(each.theirs, base.theirs) };
		});
		chromiumProperties = await (await browser.newPage()).evaluate(() => [...getComputedStyle(document.body)]);
	} finally {
		await browser.close();
		t.context.remove();
	}
});

const titleOf = ({ group, declaration }) => `${group.name}: ${declaration}`;
const titlesOf = (cases) => [...new Set(cases.filter(({ declaration }) => declaration).map(titleOf))].sort();

function isAlike({ ours, theirs, base, effect }) {
	const isIgnored = effect > LEAST_EFFECT && ours.equals(base.ours);
	return !isIgnored && distance(ours, theirs) <= NOISE + effect * SHARE_OF_EFFECT;
}

test("each declaration, on each kind of box, is drawn as Chromium draws it or gets a warning", (t) => {
	t.log(`${titlesOf(drawn).length} declarations, ${drawn.filter((each) => each.declaration).length} cells`);
	const silent = drawn.filter((each) => each.warnings.length === 0 && !isAlike(each));
	t.deepEqual(
		silent.map((each) => `${titleOf(each)} (${each.box})`),
		[],
	);
});

test("only the declarations that are marked get a warning", (t) => {
	t.deepEqual(
		titlesOf(drawn.filter(({ warnings }) => warnings.length > 0)),
		titlesOf(drawn.filter(({ warns }) => warns)),
	);
});

test("the comparison would notice if any one of the declarations were dropped", (t) => {
	const noticed = drawn.filter((each) => !isAlike({ ...each, ours: each.base.ours }));
	const titles = new Set(titlesOf(noticed));
	t.deepEqual(
		titlesOf(drawn).filter((title) => !titles.has(title)),
		[],
	);
});

/** Properties that differ only in their side or axis are one family. */
const familyOf = (name) =>
	name.replace(
		/^-webkit-|-(top|right|bottom|left|block|inline|start|end|x|y|row|column|rows|columns)\b/g,
		"",
	);
/** Animations and SVG have comparisons of their own. The rest are for print, for features that the fonts lack, or too new to be in use. */
const NOT_LISTED =
	/^(animation|fill|stroke|stop-|flood-|lighting-|marker|color-interpolation|clip-rule|mask-type|shape-rendering|text-anchor|vector-effect|(dominant|alignment)-baseline|baseline-|[cr]?[xy]$|[dr]$|break-|orphans|widows|font-language-override|font-variant-east-asian|font-synthesis-small-caps|content$|text-fit|flex-line-count|offset-position)/;

test("the list has every property that the engine takes, and any other gets a warning", async (t) => {
	const listed = new Set(CASES.map(({ declaration }) => familyOf(declaration.split(":")[0])));
	const lacking = [];
	for (const name of chromiumProperties)
		if (!NOT_LISTED.test(name) && !listed.has(familyOf(name)) && (await isKnown(name))) lacking.push(name);
	t.deepEqual(lacking, []);
});

test("the manual's table has each property that gets a warning, with the warning's advice", (t) => {
	const manual = readFileSync(path.join(ROOT, "docs/reference/writing-templates.md"), "utf8");
	const [table] = /^### Properties$.*?^### /ms.exec(manual);
	const inManual = [...table.matchAll(/^\| (`.+) \| (.+) \|$/gm)].flatMap(([, properties, advice]) =>
		Array.from(
			properties.matchAll(/`([\w-]+)[^`]*`/g),
			([, name]) => `${name}: ${advice.replaceAll("`", "")}`,
		),
	);
	const inWarnings = drawn.flatMap(({ warnings }) =>
		warnings.map((warning) => {
			t.true(warning.endsWith(BROWSER_ADVICE), warning);
			return `${/: "([\w-]+):/.exec(warning)[1]}: ${warning.split(/(?<=\.) (?=[A-Z])/).at(-2)}`;
		}),
	);
	t.deepEqual([...new Set(inManual)].sort(), [...new Set(inWarnings)].sort());
});
