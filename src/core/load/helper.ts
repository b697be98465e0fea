import { type ChildProcess, fork } from "node:child_process";
import { availableParallelism } from "node:os";
import dependencies from "../dependencies.cjs";

// sharp works on Node's thread pool, whose size is fixed before a plugin loads, and which workers share. Only another
// process can have a larger one. It gets the slow jobs that the pool has no thread for, while there are cores to spare.

export type JobName = "compress" | "encode" | "fit";

export interface Order {
	id: number;
	name: JobName;
	parameters: unknown[];
}

/** Without a `result`, the job threw. */
export interface Answer {
	id: number;
	result?: unknown;
}

const POOL = Math.max(1, Number.parseInt(process.env.UV_THREADPOOL_SIZE ?? "4", 10) || 1);
/** Deno and Bun have pools of their own, and Electron's program is not Node. */
const IS_NODE = !["deno", "bun", "electron"].some((runtime) => runtime in process.versions);
const SPARE_CORES = IS_NODE ? availableParallelism() - POOL : 0;
/** So many jobs have to wait for a thread before a process is worth its start. */
const BACKLOG = 8;
const IDLE_MS = 5000;

/** A process that never keeps this one alive once it is idle, and ends with it. */
class Helper {
	isReady = false;
	hasFailed = false;
	readonly #child: ChildProcess;
	readonly #waiting = new Map<number, (result: unknown) => void>();
	readonly #idle: NodeJS.Timeout;
	#ids = 0;

	constructor(onIdle: () => void) {
		this.#child = fork(dependencies.helperProcess(), {
			env: { ...process.env, UV_THREADPOOL_SIZE: String(SPARE_CORES) },
			execArgv: [],
			serialization: "advanced",
			stdio: "ignore",
		});
		this.#child.on("message", ({ id, result }: Answer) => this.#settle(id, result));
		for (const event of ["error", "disconnect"]) this.#child.on(event, () => this.#giveUp());
		this.#child.unref();
		this.#child.channel?.unref();
		this.#idle = setTimeout(() => {
			if (this.load > 0 || this.hasFailed) return;
			onIdle();
			this.#child.kill();
		}, IDLE_MS).unref();
	}

	get load(): number {
		return this.#waiting.size;
	}

	/** Resolves to nothing if the job or the process fails. */
	run(name: JobName, parameters: unknown[]): Promise<unknown> {
		const order: Order = { id: ++this.#ids, name, parameters };
		return new Promise((resolve) => {
			this.#waiting.set(order.id, resolve);
			this.#child.channel?.ref();
			try {
				this.#child.send(order);
			} catch {
				this.#settle(order.id, undefined);
			}
		});
	}

	/** The first answer is to no order, and says that the process is ready. */
	#settle(id: number, result: unknown): void {
		this.isReady = !this.hasFailed;
		this.#waiting.get(id)?.(result);
		this.#waiting.delete(id);
		this.#idle.refresh();
		if (this.load === 0) this.#child.channel?.unref();
	}

	#giveUp(): void {
		[this.hasFailed, this.isReady] = [true, false];
		for (const id of this.#waiting.keys()) this.#settle(id, undefined);
	}
}

let helper: Helper | undefined;
let runningHere = 0;
let backlog = 0;

/** The helper, if it has less to do for each thread than the pool has. */
function freeHelper(): Helper | undefined {
	if (runningHere === 0) backlog = 0;
	if (SPARE_CORES < 1 || runningHere < POOL) return undefined;
	if (!helper && ++backlog === BACKLOG) {
		try {
			helper = new Helper(() => {
				[helper, backlog] = [undefined, 0];
			});
		} catch {
			// This process may start no other.
		}
	}
	return helper?.isReady && helper.load / SPARE_CORES <= runningHere / POOL ? helper : undefined;
}

/** Runs a job of plain data here or in the helper. What fails there runs here again, so the result is the same either way. */
export async function onAnyCore<Parameters extends unknown[], Result>(
	name: JobName,
	job: (...parameters: Parameters) => Promise<Result>,
	...parameters: Parameters
): Promise<Result> {
	const answer = freeHelper()?.run(name, parameters);
	const result = answer && (await answer);
	if (result) return result as Result;
	runningHere++;
	try {
		return await job(...parameters);
	} finally {
		runningHere--;
	}
}
