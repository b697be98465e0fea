import path from "node:path";
import { messageOf, ShareCardError } from "../errors.js";
import type { Job, JobReply, JobRequest } from "./protocol.js";

const MEMORY_CHECK_MS = 5;

const reply = (message: JobReply): unknown => process.send?.(message);

async function run(load: () => Promise<Job>, { parameters, maxBytes }: JobRequest): Promise<void> {
	const limit = process.memoryUsage.rss() + maxBytes;
	// The engines work on other threads, which leaves this one free to watch them.
	const watch = setInterval(() => {
		if (process.memoryUsage.rss() > limit) reply({ kind: "out-of-memory" });
	}, MEMORY_CHECK_MS);
	try {
		const result = await (await load())(...(parameters as never[]));
		reply({ kind: "result", result, residentBytes: process.memoryUsage.rss() });
	} catch (error) {
		const code = error instanceof ShareCardError ? error.code : undefined;
		reply({ kind: "error", message: messageOf(error), code });
	} finally {
		clearInterval(watch);
	}
}

/** Makes this process a subprocess that runs these jobs. Each is loaded at its first use. */
export function serveJobs(jobs: Record<string, () => Promise<Job>>): void {
	// Windows cannot delete or rename a working directory, so an idle subprocess would lock the site's folder.
	if (process.platform === "win32") process.chdir(path.dirname(process.execPath));
	process.on("message", (request: JobRequest) => run(jobs[request.name] as () => Promise<Job>, request));
	// An ordinary exit would wait for the engines' threads.
	process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
	// A terminal signals the whole process group, and a server that is stopping still finishes its cards.
	for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
	reply({ kind: "ready" });
}
