// Two ways to run a Node script. A new process takes over a second to load Eleventy, sharp and the fonts, where a build
// takes milliseconds. So most tests use a warm process, which has those loaded from earlier runs.
//
// A test needs a new process if it is about the process itself: a kill, a signal, standard input, Node's flags, which
// modules get loaded, or what a build knows of an earlier one only from the disk.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";

/** `COLD=1` uses no process twice, to show whether a result depends on an earlier run. Setting `ELEVENTY` has the same effect. */
const MAY_REUSE = !process.env.COLD && !process.env.ELEVENTY;

/** What a program has printed so far. `ended` resolves to its exit code. */
class Run {
	#chunks = [];

	record(stream, bytes) {
		this.#chunks.push({ stream, bytes });
	}

	#printedOn(...streams) {
		return Buffer.concat(
			this.#chunks.flatMap(({ stream, bytes }) => (streams.includes(stream) ? bytes : [])),
		);
	}

	/** Standard output, which may be a picture. */
	get bytes() {
		return this.#printedOn("stdout");
	}

	get stderr() {
		return this.#printedOn("stderr").toString();
	}

	/** Both streams, as a terminal would show them. */
	get output() {
		return this.#printedOn("stdout", "stderr").toString();
	}
}

/** Starts any program in a new process, which is `child`. It is killed when the test ends. */
export function startProcess(t, command, parameters, { cwd, env }) {
	const child = spawn(command, parameters, { cwd, env });
	const run = Object.assign(new Run(), { child, ended: once(child, "close").then(([code]) => code) });
	for (const stream of ["stdout", "stderr"]) child[stream].on("data", (bytes) => run.record(stream, bytes));
	t.teardown(() => child.kill("SIGKILL") && run.ended);
	return run;
}

/** The warm processes that have nothing to run. */
const spare = [];

function takeWarmProcess() {
	const child =
		spare.pop() ??
		fork(new URL("warm-child.js", import.meta.url), {
			execArgv: [],
			serialization: "advanced",
			// Eleventy reads this once, as it loads.
			env: { ...process.env, FORCE_COLOR: "0" },
		});
	child.ref();
	child.channel.ref();
	return child;
}

function giveBack(child) {
	if (!MAY_REUSE) return child.disconnect();
	// A spare process must not keep the tests from ending. It ends with them.
	child.unref();
	child.channel.unref();
	spare.push(child);
}

export async function stopWarmProcesses() {
	for (const child of spare.splice(0)) {
		child.ref();
		if (child.kill("SIGKILL")) await once(child, "exit");
	}
}

/**
 * Starts a Node script in a warm process, which runs nothing else meanwhile. `parameters` are the script and its arguments.
 * For a script that keeps running, such as a watcher, `idle` resolves when it has no work left. It gets SIGINT when the test ends.
 */
export function startWarm(t, parameters, { cwd, env }) {
	const child = takeWarmProcess();
	const run = new Run();
	let isRunning = true;
	let onIdle;
	run.ended = new Promise((resolve) => {
		const end = (code) => {
			isRunning = false;
			child.off("message", onMessage).off("exit", end);
			resolve(code);
		};
		const onMessage = ({ stream, bytes, isIdle, code }) => {
			if (stream) return run.record(stream, bytes);
			if (isIdle) return onIdle();
			end(code);
			giveBack(child);
		};
		child.on("message", onMessage).on("exit", end);
	});
	run.idle = () =>
		new Promise((resolve) => {
			onIdle = resolve;
			run.ended.then(resolve);
			if (isRunning) child.send({ command: "reportIdle" });
		});
	child.send({ command: "run", parameters, cwd, env });

	t.teardown(async () => {
		if (!isRunning) return;
		child.send({ command: "interrupt" });
		const lastResort = setTimeout(() => child.kill("SIGKILL"), MAY_REUSE ? 5000 : 0);
		await run.ended;
		clearTimeout(lastResort);
	});
	return run;
}
