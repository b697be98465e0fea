// The program of a warm process: it runs one script after another, each as `node script.js` would.
// Libraries stay loaded between runs. The working directory, environment, globals and the site's own modules do not.
import fs from "node:fs";
import { Server } from "node:http";
import { createRequire, register, syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { filesIn, ROOT } from "./files.js";

const require = createRequire(import.meta.url);

// Shared with the thread on which Node runs module hooks.
const runCount = new Int32Array(new SharedArrayBuffer(4));
register("./warm-hooks.js", import.meta.url, { data: runCount });

for (const stream of ["stdout", "stderr"]) {
	process[stream].write = (chunk) => process.send({ stream, bytes: Buffer.from(chunk) });
}

/** Eleventy keeps templates and modules for the life of a process, so tell it what its watcher would: all have changed. */
async function clearEleventyCaches() {
	const { default: bus } = await import("../../node_modules/@11ty/eleventy/src/EventBus.js");
	const files = filesIn(".").map((file) => `./${file}`);
	await Promise.all(files.map((file) => bus.emit("eleventy.resourceModified", file)));
	await bus.emit("eleventy.compileCacheReset");
	await bus.emit("eleventy.importCacheReset", files);

	// Eleventy Image remembers the folders that it has made by their relative paths, which the next site has too.
	const directories = require.cache[require.resolve("@11ty/eleventy-img/src/directory-manager.js")];
	if (directories) directories.exports.prototype.isCreated = () => false;
}

/** Returns a function that undoes what a script has done to the process since this call. */
function saveProcessState() {
	const patchable = [globalThis, fs, Performance.prototype].map((object) => [
		object,
		Object.getOwnPropertyDescriptors(object),
	]);
	const listeners = () =>
		[process, process.stdout].flatMap((emitter) =>
			emitter.eventNames().flatMap((name) => emitter.listeners(name).map((fn) => ({ emitter, name, fn }))),
		);
	const earlier = new Set(listeners().map(({ fn }) => fn));
	return () => {
		for (const [object, properties] of patchable) Object.defineProperties(object, properties);
		syncBuiltinESMExports();
		for (const { emitter, name, fn } of listeners()) if (!earlier.has(fn)) emitter.off(name, fn);
		process.exitCode = undefined;
		// Windows cannot delete a folder that is a working directory.
		process.chdir(ROOT);
	};
}

async function load(script) {
	if (!script.endsWith(".cjs")) return import(`${pathToFileURL(script)}?run=${runCount[0]}`);
	delete require.cache[require.resolve(script)];
	require(script);
}

async function run({ parameters: [script, ...rest], cwd, env }) {
	const restore = saveProcessState();
	process.chdir(cwd);
	for (const name of Object.keys(process.env)) delete process.env[name];
	for (const [name, value] of Object.entries(env)) {
		// Names ignore case on Windows, so an unset `PATH` must also remove the inherited `Path`.
		if (value === undefined) delete process.env[name];
		else process.env[name] = value;
	}
	process.argv = [process.execPath, path.resolve(script), ...rest];
	if (runCount[0]++ > 0) await clearEleventyCaches();

	// A run ends when Node would have exited: once nothing but the channel to the tests is left.
	process.channel.unref();
	process.once("beforeExit", () => {
		const code = process.exitCode ?? 0;
		restore();
		process.channel.ref();
		process.send({ code });
	});
	await load(process.argv[1]).catch((error) => {
		console.error(error);
		process.exitCode = 1;
	});
}

/** Answers once no timer or file operation is pending. The checks repeat, as a step can start just after another ends. */
async function reportIdle() {
	const isBusy = () => process.getActiveResourcesInfo().some((kind) => /Timeout|Immediate|Req/.test(kind));
	for (let quietChecks = 0; quietChecks < 3; quietChecks = isBusy() ? 0 : quietChecks + 1)
		await setTimeout(10);
	process.send({ isIdle: true });
}

/** Does what Ctrl+C would. A script that does not listen for it is a plain server, which ends once it is closed. */
function interrupt() {
	if (process.emit("SIGINT")) return;
	for (const handle of process._getActiveHandles())
		if (handle instanceof Server) handle.close().closeAllConnections();
}

const COMMANDS = { run, reportIdle, interrupt };
process.on("message", (message) => COMMANDS[message.command](message));
process.on("disconnect", () => process.exit());
