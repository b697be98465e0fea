import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { ROOT, temporaryFile, temporaryFolder } from "../support/files.js";
import { startProcess } from "../support/processes.js";
import { until } from "../support/site.js";

/** A process that has ended stays in the list until someone reaps it, with a state of Z. */
function isRunning(pid) {
	try {
		return !execFileSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).trim().startsWith("Z");
	} catch (error) {
		if (error.status === 1) return false;
		throw error;
	}
}

/** Asks a handler in a new process for an MP4, while its ffmpeg is a script whose own child hangs. */
async function askForVideo(t, timeout) {
	const ffmpeg = temporaryFile(
		t,
		"ffmpeg",
		'#!/bin/sh\nsleep 600 &\necho $! > "$0.new" && mv "$0.new" "$0.pid"\nwait\n',
	);
	chmodSync(ffmpeg, 0o755);
	const folder = temporaryFolder(t);
	const script = `import { createHandler } from "eleventy-plugin-share-card/handler";
		const handler = createHandler({ unsigned: true, animation: true, concurrency: 1, timeout: ${timeout} });
		const ask = async (name) => (await handler(new Request("http://localhost/" + name + "?title=A"))).status;
		while ((await ask("card.jpg")) !== 200);
		console.log(await ask("card.mp4"), await ask("card.png"));
		process.stdin.resume();`;
	const env = { ...process.env, FFMPEG_PATH: ffmpeg, TMPDIR: folder };
	const run = startProcess(t, process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT, env });
	const pidFile = path.join(path.dirname(ffmpeg), "ffmpeg.pid");
	await until(
		() => existsSync(pidFile),
		() => run.output,
	);
	const pid = readFileSync(pidFile, "utf8").trim();
	return { run, pid, files: () => readdirSync(folder) };
}

test("the timeout kills an ffmpeg that hangs, removes its folder, and lets the next request run", async (t) => {
	const { run, pid, files } = await askForVideo(t, 3000);
	await until(() => run.bytes.length > 0);
	t.is(run.bytes.toString(), "503 200\n");
	t.deepEqual(files(), []);
	await until(() => !isRunning(pid));
});

test("SIGTERM leaves no ffmpeg running, and no folder", async (t) => {
	const { run, pid, files } = await askForVideo(t, 600_000);
	t.deepEqual([isRunning(pid), files().length], [true, 1]);
	run.child.kill("SIGTERM");
	await run.ended;
	t.is(run.child.signalCode, "SIGTERM");
	t.deepEqual(files(), []);
	await until(() => !isRunning(pid));
});
