import { type ChildProcess, fork } from "node:child_process";
import dependencies from "../dependencies.cjs";
import type { JobReply, JobRequest } from "./protocol.js";

/** The subprocess cannot watch its memory while it parses, so V8 limits its heap. */
const HEAP_MEGABYTES = 144;
/** How long to wait for "ready". In a program that embeds Node, `fork` may start that program, which never answers. */
const START_MS = 30_000;

/** `undefined` if the process ended instead. */
export type Reply = JobReply | undefined;

/** One subprocess. It keeps its parent alive only during a job, and is killed when the parent exits. */
export class Subprocess {
	readonly #child: ChildProcess;
	#onReply: (reply: Reply) => void = () => {};
	#hasEnded = false;

	private constructor() {
		this.#child = fork(dependencies.subprocessFile(), {
			execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`, "--max-semi-space-size=4"],
			serialization: "advanced",
			stdio: ["ignore", "ignore", "ignore", "ipc"],
		});
		const end = (): void => {
			this.#hasEnded = true;
			process.off("exit", this.kill);
			this.#onReply(undefined);
		};
		// Under `node --watch`, Node sends messages of its own.
		this.#child.on("message", (reply: JobReply) => reply?.kind && this.#onReply(reply));
		this.#child.on("error", end).on("exit", end);
		process.on("exit", this.kill);
	}

	/** Resolves to `undefined` where no process can be started. */
	static async start(): Promise<Subprocess | undefined> {
		try {
			const subprocess = new Subprocess();
			const timer = setTimeout(subprocess.kill, START_MS);
			const ready = await subprocess.#nextReply();
			clearTimeout(timer);
			return ready && subprocess;
		} catch {
			return undefined;
		}
	}

	get hasEnded(): boolean {
		return this.#hasEnded;
	}

	run(request: JobRequest): Promise<Reply> {
		this.#child.send(request);
		return this.#nextReply();
	}

	readonly kill = (): void => {
		this.#hasEnded = true;
		this.#child.kill("SIGKILL");
	};

	async #nextReply(): Promise<Reply> {
		const handles = [this.#child, this.#child.channel];
		for (const handle of handles) handle?.ref?.();
		const reply = await new Promise<Reply>((resolve) => {
			this.#onReply = resolve;
		});
		for (const handle of handles) handle?.unref?.();
		return reply;
	}
}
