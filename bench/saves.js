// How long a saved page takes to get its new card under `eleventy --serve --incremental`.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { ELEVENTY } from "./measure.js";
import { writeStyledSite } from "./styled-site.js";
import { inTurns } from "./turns.js";

const SAVES = 9;
const LIMIT_MS = 120_000;
/** Eleventy says that it is watching before its watcher is ready, and has work left after a build's last event. */
const PAUSE_MS = { first: 2000, between: 200 };

async function until(isDone, describe) {
	for (const deadline = Date.now() + LIMIT_MS; !isDone(); await setTimeout(2))
		if (Date.now() > deadline) throw new Error(`gave up waiting: ${describe()}`);
	return performance.now();
}

/** `builds` gets the probe's report of each build, with the time at which it came. */
function serve(site) {
	const flags = ["--serve", "--incremental", "--quiet", "--port=18080"];
	const child = fork(ELEVENTY, flags, { cwd: site.folder, silent: true });
	const server = { site, child, ended: once(child, "exit"), builds: [], output: "" };
	child.on("message", (report) => server.builds.push({ ...report, end: performance.now() }));
	for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (server.output += text));
	server.until = (isDone) =>
		until(
			() => {
				if (child.exitCode !== null) throw new Error(`the dev server ended: ${server.output}`);
				return isDone();
			},
			() => server.output,
		);
	return server;
}

async function save(server, hasCards) {
	const { site, builds } = server;
	await setTimeout(PAUSE_MS.between);
	const count = builds.length;
	const cardTime = () => statSync(site.editedCard).mtimeMs;
	const version = () => /share-cards\/[^"]*\?v=\w+/.exec(readFileSync(site.editedPage, "utf8"))?.[0];
	const before = hasCards && { time: cardTime(), card: readFileSync(site.editedCard), version: version() };

	const start = performance.now();
	const words = site.edit();
	const cardMs = hasCards && (await server.until(() => cardTime() !== before.time)) - start;
	await server.until(() => builds.length > count);

	if (!readFileSync(site.editedPage, "utf8").includes(`${words}</h1>`))
		throw new Error("the page is the old one");
	if (
		hasCards &&
		(readFileSync(site.editedCard).equals(before.card) || [before.version, undefined].includes(version()))
	)
		throw new Error("the saved page has no new card");
	return { cardMs, rebuildMs: builds[count].end - start, listenersMs: builds[count].listenersMs };
}

export const saving = (count) => async () => {
	const [bare, ours] = ["bare", "look"].map((design) =>
		serve(writeStyledSite(design, count, { isProbed: true })),
	);
	try {
		for (const server of [bare, ours]) await server.until(() => /Server at/.test(server.output));
		await setTimeout(PAUSE_MS.first);
		const runs = { bare: () => save(bare, false), ours: () => save(ours, true) };
		// The first rebuild also compiles the code that only a rebuild runs.
		await inTurns(1, runs);
		const medianOf = await inTurns(SAVES, runs);
		return {
			count,
			kilobytes: await ours.site.check(),
			cardMs: medianOf((turn) => turn.ours.cardMs),
			rebuildMs: medianOf((turn) => turn.ours.rebuildMs),
			bareMs: medianOf((turn) => turn.bare.rebuildMs),
			addedMs: medianOf((turn) => turn.ours.rebuildMs - turn.bare.rebuildMs),
			listenersMs: medianOf((turn) => turn.ours.listenersMs - turn.bare.listenersMs),
		};
	} finally {
		for (const { child } of [bare, ours]) child.kill("SIGKILL");
		await Promise.all([bare.ended, ours.ended]);
	}
};
