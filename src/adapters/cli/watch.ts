import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { statOf } from "../../assets/file.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import { PREFIX } from "../../pipeline/report/print.js";
import { CONFIG_FILES } from "./config.js";
import { EXIT } from "./terminal.js";

// Each run happens in a child process, as Node never reloads a changed module. The child reports the files it reads.
// A `render` child then exits. A `preview` child reports that it is ready, and runs until the next child is ready.

const POLL_MS = 200;
const FILES_PER_MS = 5;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.[^"'\n]+)["']/g;

export const isWatchChild = process.env.SHARE_CARD_WATCHER === String(process.ppid);

const used = new Set<string>();

export function reportUsedFile(file: string): void {
	if (!isWatchChild || used.has(file)) return;
	used.add(file);
	if (!path.resolve(file).split(path.sep).includes("node_modules")) process.send?.(file);
}

/** A child that keeps running calls this in the place of exiting, with the exit code that it would have had. */
export const reportReady = (code: number): unknown => process.send?.(code);

function addWithImports(file: string, files: Set<string>): void {
	if (files.has(file)) return;
	files.add(file);
	for (const [, name = ""] of readIfExists(file)?.toString().matchAll(RELATIVE_IMPORT) ?? [])
		addWithImports(path.join(path.dirname(file), name), files);
}

const changedAt = (file: string): number | undefined => statOf(file)?.ctimeMs;

/**
 * Resolves once a file has changed, and none is changing any more: an editor saves in steps, and a build writes many files.
 * A change after `since` counts too, as the child may have read the older version. `files` may grow in the meantime.
 */
async function nextChange(files: Set<string>, since: number): Promise<void> {
	const seen = new Map<string, number | undefined>();
	const hasChanged = (file: string): boolean => {
		const [time, before, isNew] = [changedAt(file), seen.get(file), !seen.has(file)];
		seen.set(file, time);
		return isNew ? time !== undefined && time >= since && time <= Date.now() : time !== before;
	};
	const countChanges = (): number => [...files].filter(hasChanged).length;
	// Looking at thousands of pages must not keep a core busy.
	const pause = (): Promise<void> => setTimeout(Math.max(POLL_MS, files.size / FILES_PER_MS));
	while (countChanges() === 0) await pause();
	do await pause();
	while (countChanges() > 0);
}

/** `done` resolves to the child's exit code, or to the code that it passed to `reportReady`. */
function startChild(files: Set<string>): { child: ChildProcess; done: Promise<unknown> } {
	const [, script = "", ...parameters] = process.argv;
	const child = fork(script, parameters, {
		env: { ...process.env, SHARE_CARD_WATCHER: String(process.pid) },
	});
	const done = new Promise((resolve) => {
		child.on("message", (message) => (typeof message === "string" ? files.add(message) : resolve(message)));
		child.on("close", resolve);
	});
	return { child, done };
}

/** Runs this command again after each change. It ends on a signal, or on a usage error in the first run. */
export async function watch(
	config: string | undefined,
	onReady?: (child: ChildProcess) => void,
): Promise<never> {
	const children: ChildProcess[] = [];
	const exit = (code: number, signal?: NodeJS.Signals): never => {
		for (const child of children) child.kill(signal);
		process.exit(code);
	};
	for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => exit(EXIT.success, signal));

	for (let known: Set<string> | undefined; ; ) {
		const since = Date.now();
		const files = new Set<string>();
		for (const file of config ? [config] : CONFIG_FILES) addWithImports(file, files);
		const { child, done } = startChild(files);
		children.push(child);
		const code = await done;
		if (!known && code === EXIT.usage) exit(EXIT.usage);
		onReady?.(child);
		for (const earlier of children.splice(0, children.length - 1)) earlier.kill();
		// A failed run may not have read all of its files, so keep watching the earlier ones.
		if (code !== EXIT.success) for (const file of known ?? []) files.add(file);
		known = files;
		console.log(`${PREFIX} Watching…`);
		await nextChange(files, since);
	}
}
