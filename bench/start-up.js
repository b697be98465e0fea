// What importing the package adds to the start of Node.
import path from "node:path";
import { WORK } from "./card.js";
import { inCheckout } from "./checkout.js";
import { timePlainNode } from "./measure.js";
import { writeFolder } from "./sites.js";
import { inPairs } from "./turns.js";

const PAIRS = 61;

/** `without` names a variable to leave out of the environment. */
export const importing = (without) => () => {
	const folder = writeFolder(path.join(WORK, "import"), {
		"bare.mjs": "",
		"ours.mjs": `import shareCard from ${JSON.stringify(inCheckout("dist/index.js"))};
			if (typeof shareCard !== "function") throw new Error("the package has no plugin");`,
	});
	const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== without));
	const running = (script) => () => timePlainNode(folder, [script], env).ms;
	return inPairs(PAIRS, { bare: running("bare.mjs"), ours: running("ours.mjs") });
};
