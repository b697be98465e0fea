// ava starts a process for each file that it is given, and each process would load and warm up sharp, the fonts and Eleventy.
// So `npm test` gives ava only the few files in test/groups, and each of those imports the test files of several folders.
import path from "node:path";
import test from "ava";
import { filesIn, ROOT } from "./files.js";
import { stopWarmProcesses } from "./processes.js";

/** The folders of each group, chosen so that the groups take about equally long. All other test files are in the group "drawing". */
const GROUPS = {
	adapters: ["adapters"],
	pipeline: ["pipeline", "site", "assets", "docs"],
};

/** These need more than Node, and each has a command of its own. */
const OTHER_SUITES = ["browser", "package", "programs"];

const isIn = (folders, file) => folders.some((folder) => file.startsWith(`${folder}/`));
const groupOf = (file) => Object.keys(GROUPS).find((name) => isIn(GROUPS[name], file)) ?? "drawing";

/**
 * One test at a time means that one warm process serves them all, and that a test may change the working directory.
 * ava's `serial` option would do this too, but it would also run the groups one at a time.
 */
function runOneAtATime() {
	let queue = Promise.resolve();
	test.beforeEach(async (t) => {
		const earlierTests = queue;
		queue = new Promise((resolve) => {
			t.context.startNextTest = resolve;
		});
		await earlierTests;
	});
	test.afterEach.always((t) => t.context.startNextTest());
}

export async function importGroup(name) {
	// ava starts on the tick after its first hook or test, and then accepts no more. Hold that tick until all files are loaded.
	const { nextTick } = process;
	let startAva;
	process.nextTick = (callback) => {
		startAva = callback;
	};
	test.after.always(stopWarmProcesses);
	process.nextTick = nextTick;

	runOneAtATime();
	for (const file of filesIn(path.join(ROOT, "test"))) {
		if (!file.endsWith(".test.js") || isIn(OTHER_SUITES, file) || groupOf(file) !== name) continue;
		// A file that cannot be loaded must not cost the results of the others.
		await import(`../${file}`).catch((error) => test(`test/${file} loads`, () => Promise.reject(error)));
	}
	startAva();
}
