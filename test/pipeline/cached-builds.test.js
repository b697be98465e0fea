// By default, each site goes through a short chain of random changes. `SEED` varies the chains, and `RUNS` lengthens them.
// `EVERY=1` instead makes and undoes each change in turn, and then has each mishap happen. That takes some minutes.
// `EVERY=font` takes only the changes and mishaps whose names match that regular expression.
import test from "ava";
import fc from "fast-check";
import { seeded } from "../support/cards.js";
import { ChangingSite, pluginsPart } from "../support/changing-site.js";
import { SITES } from "../support/changing-sites.js";
import { MISHAPS, noteFirstBuild, striking } from "../support/mishaps.js";
import { together } from "../support/source-edits.js";

const { EVERY } = process.env;
const STEPS = 6;

async function builtOnce(t, kind, heading) {
	const site = new ChangingSite(t, kind, heading);
	const first = await site.step();
	t.is(first.code, 0, first.messages.join("\n"));
	noteFirstBuild(site.project);
	return { site, first };
}

const weighted = (...entries) => fc.oneof(...entries.map(([weight, arbitrary]) => ({ weight, arbitrary })));

async function randomChain(t, kind, index) {
	const { seed, numRuns } = seeded(STEPS);
	const { site } = await builtOnce(t, kind, `SEED=${seed}`);
	const step = fc.record({
		action: weighted([6, fc.constant("change")], [3, fc.constant("undo")], [2, fc.constant("none")]),
		change: fc.constantFrom(...Object.keys(kind.changes)),
		mishap: weighted([3, fc.constant(undefined)], [1, fc.constantFrom(...MISHAPS)]),
		pick: fc.nat(),
	});
	let isBroken = false;
	for (const { action, change, mishap, pick } of fc.sample(fc.noBias(step), {
		seed: seed + index,
		numRuns,
	})) {
		const active = [...site.active];
		const choices = { change, undo: active[pick % active.length] };
		// A card that fails would hide what later changes do to it, so the change that broke it is undone next.
		const chosen = isBroken && action !== "none" ? active.at(-1) : choices[action];
		const { code } = await site.step({ change: chosen, mishap: mishap && striking(mishap, pick) });
		isBroken = code !== 0;
	}
}

/** A build with no change follows each other build, as a cache may trust a result only once it has seen it twice. */
async function oneChange(t, kind, change) {
	const { site, first } = await builtOnce(t, kind, "One change");
	await site.step();
	const changed = await site.step({ change });
	t.notDeepEqual(pluginsPart(changed), pluginsPart(first), "the change alters no card, tag or message");
	t.is(changed.code !== 0, change.endsWith("(fails)"), changed.messages.join("\n"));
	await site.step();
	await site.step({ change });
}

/** The site's first change is in force, so that the first build's files are out of date. */
async function oneMishap(t, kind, mishap) {
	const { site } = await builtOnce(t, kind, "One mishap");
	const [change] = Object.keys(kind.changes);
	await site.step({ change });
	const count = mishap.targets?.(site.project).length ?? 1;
	t.not(count, 0);
	for (let pick = 0; pick < count; pick++) await site.step({ mishap: striking(mishap, pick) });
	await site.step({ change, mishap: striking(mishap) });
}

const isChosen = (name) => EVERY === "1" || new RegExp(EVERY).test(name);

for (const [index, [name, kind]] of Object.entries(SITES).entries()) {
	const title = `a cached build gives the pages, cards and messages of a clean one: ${name}`;
	if (!EVERY) {
		test(title, randomChain, kind, index);
		continue;
	}
	for (const change of Object.keys(kind.changes).filter(isChosen))
		test(`${title}, when ${change}`, oneChange, kind, change);
	for (const mishap of MISHAPS.filter((each) => isChosen(each.name)))
		test(`${title}, when ${mishap.name}`, oneMishap, kind, mishap);
}

// Moving an older file into the picture's place does this.
test("a ready picture is published again when a file with an older time replaces it", async (t) => {
	const { start, changes } = SITES["with layers and routes"];
	const withOldTimes = (sources) => sources.savedNow.splice(0);
	const { site } = await builtOnce(t, { start: together(start, withOldTimes), changes }, "One change");
	await site.step({ change: "a ready picture gets another size" });
});
