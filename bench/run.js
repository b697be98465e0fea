// [CHECKOUT=../other] npm run bench [-- --rounds 3 --only "floor,serve*"]
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { BASE_IMAGE, WORK } from "./card.js";
import { CHECKOUT } from "./checkout.js";
import { CONTENDERS, NEEDS } from "./contenders.js";
import { photo } from "./photo.js";
import { TARGETS } from "./targets.js";
import { median } from "./turns.js";

const { values: flags } = parseArgs({
	options: { rounds: { type: "string", default: "3" }, only: { type: "string" } },
});

const shown = (value) => (Number.isNaN(value) ? "" : Number(value.toPrecision(3)));
const spread = (values) => `${shown(Math.min(...values))} to ${shown(Math.max(...values))}`;

if (!existsSync(new URL("node_modules", import.meta.url)))
	execSync("npm ci", { cwd: new URL(".", import.meta.url), stdio: "inherit" });
mkdirSync(WORK, { recursive: true });
writeFileSync(BASE_IMAGE, await (await photo()).jpeg({ quality: 95 }).toBuffer());

const chosen = flags.only?.split(",").flatMap((name) => [name, NEEDS[name] ?? name]);
const isChosen = (name) =>
	chosen?.some((each) => new RegExp(`^${each.replaceAll("*", ".*")}$`).test(name)) ?? true;
const names = Object.keys(CONTENDERS).filter(isChosen);
const rounds = [];
while (rounds.length < Number(flags.rounds)) {
	console.log(`Round ${rounds.length + 1} of ${flags.rounds}`);
	const round = {};
	for (const name of names) round[name] = await CONTENDERS[name]();
	rounds.push(round);
}

console.log(
	`\n${CHECKOUT}\nNode ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}. Medians of ${rounds.length} rounds.`,
);
console.table(
	names.map((name) => {
		const all = (figure) => rounds.map((round) => round[name][figure]);
		const middle = (figure) => shown(median(all(figure)));
		return {
			name,
			cards: all("count")[0] ?? "",
			"ms a card": middle("each"),
			spread: spread(all("each")),
			"of CPU": middle("cpu"),
			"of the main thread": middle("main"),
			"build, s": middle("seconds"),
			"KB a card": middle("kilobytes"),
			"peak MB": middle("megabytes"),
			"added MB": middle("added"),
			"longest block, ms": middle("block"),
			status: all("status")[0] ?? "",
		};
	}),
);
console.table(
	TARGETS.flatMap(([name, figureOf, sign, target]) => {
		const values = rounds.map(figureOf);
		const value = median(values);
		const isMet = sign === "≤" ? value <= target : value >= target;
		return value
			? {
					name,
					median: shown(value),
					spread: spread(values),
					target: sign ? `${sign} ${target}: ${isMet ? "met" : "MISSED"}` : "",
				}
			: [];
	}),
);
