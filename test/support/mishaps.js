// What may happen to a site's cache and output between two builds, with no change to its sources.
import { rmSync } from "node:fs";
import { isCard } from "./changing-site.js";

const below = (project, folder) => project.files(folder).map((name) => `${folder}/${name}`);
const isStoredCard = (name) => name.endsWith(".card");

const TARGETS = {
	"a card in the output": (project) => below(project, "_site").filter(isCard),
	"a stored card": (project) => below(project, "_cache").filter(isStoredCard),
	"another file of the cache": (project) => below(project, "_cache").filter((name) => !isStoredCard(name)),
};

/** Changes a digit in each quarter of the file, so that JSON keeps its length and most often stays valid. */
function withOtherDigits(bytes) {
	const text = bytes.toString("latin1");
	const copy = Buffer.from(bytes);
	for (const share of [0.25, 0.5, 0.75]) {
		const start = Math.floor(text.length * share);
		const offset = text.slice(start).search(/[2-9]/);
		if (offset >= 0) copy[start + offset] = bytes[start + offset] ^ 1;
	}
	return copy;
}

/** For each project, the bytes that each file had when `noteFirstBuild` was called. */
const firstBytes = new WeakMap();

export function noteFirstBuild(project) {
	const names = Object.values(TARGETS).flatMap((find) => find(project));
	firstBytes.set(project, new Map(names.map((name) => [name, project.bytes(name)])));
}

const DAMAGE = {
	"is deleted": (project, name) => project.remove(name),
	"is cut short": (project, name) => project.write({ [name]: project.bytes(name).subarray(0, -20) }),
	"gets other bytes of the same length": (project, name) =>
		project.write({ [name]: withOtherDigits(project.bytes(name)) }),
	"is put back as the first build left it": (project, name) =>
		project.write({ [name]: firstBytes.get(project).get(name) ?? "" }),
};

const deleting = (folder) => (project) => rmSync(project.path(folder), { recursive: true, force: true });

/** Each has a name, `happen(project, target)`, and `targets(project)` if it hits one of several files. */
export const MISHAPS = [
	...Object.entries(TARGETS).flatMap(([what, targets]) =>
		Object.entries(DAMAGE).map(([how, happen]) => ({ name: `${what} ${how}`, targets, happen })),
	),
	{ name: "the output is deleted", happen: deleting("_site") },
	{ name: "the cache is deleted", happen: deleting("_cache") },
	{ name: "the cache's folder of files is deleted", happen: deleting("_cache/share-cards.files") },
	{ name: "a dry run comes first", happen: (project) => project.run("--dryrun") },
	{ name: "a build to JSON comes first", happen: (project) => project.run("--to=json") },
	{
		name: "a build of one page comes first",
		happen: (project) => project.run("--incremental=src/posts/kiln.md"),
	},
];

/** A mishap for `ChangingSite.step`. `pick` is any whole number, and selects the file to damage. */
export const striking =
	({ name, targets, happen }, pick = 0) =>
	async (project) => {
		const files = targets?.(project);
		if (files?.length === 0) return undefined;
		const target = files?.[pick % files.length];
		await happen(project, target);
		return target ? `${name} (${target})` : name;
	};
