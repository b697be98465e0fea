import { availableParallelism } from "node:os";
import { detailsOf, type FileLabel, fileError, ShareCardError } from "../errors.js";
import { clamp } from "../geometry.js";
import { limits, megabytes } from "../limits.js";
import { semaphore } from "../semaphore.js";
import { type Reply, Subprocess } from "./child.js";
import type { Job, JobRequest } from "./protocol.js";

// Nothing can interrupt a native engine, and its panic ends the whole process. So work whose cost is not known to be
// small runs in a subprocess, which is killed when it passes a limit or is no longer wanted.

export interface JobContext {
	/** Names what is being drawn, in errors. */
	label: FileLabel;
	signal?: AbortSignal | undefined;
	/** How many pixels the job makes. A large card raises the limit on memory. */
	pixels?: number | undefined;
	/** The memory that the job's pictures take to decode, which raises the limit too. */
	decodingBytes?: number | undefined;
}

const limitConcurrency = semaphore(clamp(availableParallelism(), 2, 4));
const IDLE_MS = 60_000;
/** A subprocess that has grown past this is not used again, as it would never give the memory back. */
const MAX_IDLE_BYTES = 200 * 2 ** 20;
/** The memory for loading an engine. */
const ENGINE_BYTES = 100 * 2 ** 20;
/** The memory for a few layers of RGBA, and for the copy that is sent back. */
const BYTES_PER_PIXEL = 24;
const ADVICE = "Use fewer or smaller filters, pictures and lengths.";
const NO_SUBPROCESS =
	"eleventy-plugin-share-card cannot start a subprocess, so it cannot stop a picture or a style that costs too much.";

/** The subprocesses without a job, each with the timer that ends it. */
const idle = new Map<Subprocess, NodeJS.Timeout>();
let hasWarned = false;

async function take(): Promise<Subprocess | undefined> {
	for (const [subprocess, timer] of idle) {
		idle.delete(subprocess);
		clearTimeout(timer);
		if (!subprocess.hasEnded) return subprocess;
	}
	const started = await Subprocess.start();
	if (!started && !hasWarned) process.emitWarning(NO_SUBPROCESS);
	hasWarned ||= !started;
	return started;
}

function release(subprocess: Subprocess, reply: Reply): void {
	if (reply?.kind !== "result" || reply.residentBytes > MAX_IDLE_BYTES) subprocess.kill();
	else idle.set(subprocess, setTimeout(subprocess.kill, IDLE_MS).unref());
}

async function resultOf(
	subprocess: Subprocess,
	request: JobRequest,
	{ label, signal }: JobContext,
): Promise<unknown> {
	let isLate = false;
	const timer = setTimeout(() => {
		isLate = true;
		subprocess.kill();
	}, limits.subprocessSeconds * 1000);
	signal?.addEventListener("abort", subprocess.kill);
	let reply: Reply;
	try {
		signal?.throwIfAborted();
		reply = await subprocess.run(request);
	} finally {
		clearTimeout(timer);
		signal?.removeEventListener("abort", subprocess.kill);
		release(subprocess, reply);
	}
	if (reply?.kind === "result") return reply.result;
	signal?.throwIfAborted();
	if (reply?.kind === "error")
		throw reply.code
			? new ShareCardError(reply.code, reply.message, detailsOf(label))
			: new Error(reply.message);
	const excess = isLate ? `${limits.subprocessSeconds} s` : reply && megabytes(request.maxBytes);
	throw excess
		? fileError("over-limit", label, `takes over the limit of ${excess} to draw. ${ADVICE}`)
		: fileError("engine-failed", label, `is more than the engine can draw. ${ADVICE}`);
}

/**
 * Calls `job` in a subprocess, which finds it by its `name` in `card/subprocess-jobs.ts`. Where no process can be
 * started, the job runs in this one.
 */
export function inSubprocess<Run extends Job>(
	name: string,
	job: Run,
	parameters: Parameters<Run>,
	context: JobContext,
): ReturnType<Run> {
	const { pixels = 0, decodingBytes = 0 } = context;
	const maxBytes = Math.max(limits.subprocessBytes, ENGINE_BYTES + BYTES_PER_PIXEL * pixels + decodingBytes);
	return limitConcurrency(async () => {
		context.signal?.throwIfAborted();
		const subprocess = await take();
		return subprocess ? resultOf(subprocess, { name, parameters, maxBytes }, context) : job(...parameters);
	}) as ReturnType<Run>;
}
