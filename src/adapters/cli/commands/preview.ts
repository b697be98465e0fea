import type { ChildProcess } from "node:child_process";
import { createServer } from "node:net";
import { integer } from "../../../core/schema/values.js";
import { PREFIX } from "../../../pipeline/report/print.js";
import { usageError } from "../errors.js";
import { listen } from "../listen.js";
import { checkFlag, numberOf } from "../options.js";
import { usualOutput } from "../preview/inputs.js";
import type { PlanFlags } from "../preview/plan.js";
import { print } from "../terminal.js";
import { isWatchChild, watch } from "../watch.js";

// This process holds the port. It hands each connection to the child that has planned the cards from the newest files.

interface PreviewFlags extends PlanFlags {
	port?: string;
}

/** The browser stores edits by origin, so the same port is tried first each time. */
const DEFAULT_PORT = 3100;
const SPARE_PORTS = 20;

export async function run(given: string[], flags: PreviewFlags): Promise<undefined> {
	if (given.includes("-")) throw usageError("preview follows files, and so cannot read standard input.");
	const names = given.length > 0 ? given : [usualOutput()];
	if (isWatchChild) return void (await (await import("../preview/child.js")).serveOneRun(names, flags));

	const port = checkFlag("--port", integer(0, 65_535), numberOf(flags.port));
	let child: ChildProcess | undefined;
	const server = createServer({ pauseOnConnect: true }, (socket) => {
		if (child) child.send("connection", socket, (error) => error && socket.destroy());
		else socket.destroy();
	});
	const address = await listen(server, port ?? DEFAULT_PORT, "127.0.0.1", port ?? DEFAULT_PORT + SPARE_PORTS);
	const url = `http://127.0.0.1:${address.port}/`;
	return watch(flags.config, (ready) => {
		if (!child) print({ json: { url }, summary: `${PREFIX} The preview is at ${url}` }, flags.json);
		child = ready;
	});
}
