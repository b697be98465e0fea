import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { statOf } from "../../assets/file.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import { PREFIX } from "../../pipeline/report/print.js";
import { CONFIG_FILES } from "./config.js";
import { EXIT } from "./terminal.js";

// Each run happens in a child process, as Node never reloads a changed module. The child reports the files it reads.

const POLL_MS = 200;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.[^"'\n]+)["']/g;

export const isWatchChild = process.env.SHARE_CARD_WATCHER === String(process.ppid);

const used = new Set<string>();

export function reportUsedFile(file: string): void {
	if (!isWatchChild || used.has(file)) return;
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

/** Resolves when a file changes. A change after `since` counts too, as the child may have read the older version. */
async function nextChange(files: string[], since: number): Promise<void> {
	const before = files.map(changedAt);
	if (before.some((time = 0) => time >= since && time <= Date.now())) return;
	while (files.every((file, index) => changedAt(file) === before[index])) await setTimeout(POLL_MS);
	// An editor may save in several steps.
	await setTimeout(POLL_MS / 4);
}

/** Runs this command again after each change. It ends on a signal, or on a usage error in the first run. */
export async function watch(config: string | undefined): Promise<never> {
	const [, script = "", ...parameters] = process.argv;
	let known = new Set<string>();
	let child: ReturnType<typeof fork> | undefined;
	for (const signal of ["SIGINT", "SIGTERM"] as const) {
		process.once(signal, () => {
			child?.kill(signal);
			process.exit(EXIT.success);
		});
	}
	for (let isFirst = true; ; isFirst = false) {
		const since = Date.now();
		const files = new Set<string>();
		for (const file of config ? [config] : CONFIG_FILES) addWithImports(file, files);
		child = fork(script, parameters, { env: { ...process.env, SHARE_CARD_WATCHER: String(process.pid) } });
		child.on("message", (file) => files.add(String(file)));
		const [code] = await once(child, "close");
		if (isFirst && code === EXIT.usage) process.exit(code);
		// A failed run may not have read all of its files, so keep watching the earlier ones.
		known = code === EXIT.success ? files : new Set([...known, ...files]);
		console.log(`${PREFIX} Watching…`);
		await nextChange([...known], since);
	}
}
