import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { statOf } from "../../assets/file.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import { PREFIX } from "../../pipeline/report/print.js";
import { CONFIG_FILES } from "./config.js";
import { EXIT } from "./terminal.js";

// Each round runs in a process of its own, since Node never loads a changed module again. It names the files that it reads.

const POLL_MS = 200;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.[^"'\n]+)["']/g;

/** Whether this process is one round of a watcher. */
export const isWatched = process.env.SHARE_CARD_WATCHER === String(process.ppid);

const used = new Set<string>();

export function noteUsed(file: string): void {
	if (!isWatched || used.has(file)) return;
	used.add(file);
	if (!path.resolve(file).split(path.sep).includes("node_modules")) process.send?.(file);
}

function addWithImports(file: string, files: Set<string>): void {
	if (files.has(file)) return;
	files.add(file);
	for (const [, name = ""] of readIfExists(file)?.toString().matchAll(RELATIVE_IMPORT) ?? [])
		addWithImports(path.join(path.dirname(file), name), files);
}

const changedAt = (file: string): number | undefined => statOf(file)?.ctimeMs;

/** Resolves at once if a file changed after `since`, as the round may have read it before that. */
async function nextChange(files: string[], since: number): Promise<void> {
	const before = files.map(changedAt);
	if (before.some((time = 0) => time >= since && time <= Date.now())) return;
	while (files.every((file, index) => changedAt(file) === before[index])) await setTimeout(POLL_MS);
	// An editor may save in several steps.
	await setTimeout(POLL_MS / 4);
}

/** Runs this command again and again, until it is stopped. Only misuse in the first round ends it. */
export async function watch(config: string | undefined): Promise<never> {
	const [, script = "", ...parameters] = process.argv;
	let known = new Set<string>();
	let round: ReturnType<typeof fork> | undefined;
	for (const signal of ["SIGINT", "SIGTERM"] as const) {
		process.once(signal, () => {
			round?.kill(signal);
			process.exit(EXIT.done);
		});
	}
	for (let isFirst = true; ; isFirst = false) {
		const since = Date.now();
		const files = new Set<string>();
		for (const file of config ? [config] : CONFIG_FILES) addWithImports(file, files);
		round = fork(script, parameters, { env: { ...process.env, SHARE_CARD_WATCHER: String(process.pid) } });
		round.on("message", (file) => files.add(String(file)));
		const [code] = await once(round, "close");
		if (isFirst && code === EXIT.misuse) process.exit(code);
		// A round that failed has not come to all of its files.
		known = code === EXIT.done ? files : new Set([...known, ...files]);
		console.log(`${PREFIX} Watching…`);
		await nextChange([...known], since);
	}
}
