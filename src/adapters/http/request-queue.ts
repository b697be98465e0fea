import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { type Deadline, withDeadline } from "./deadline.js";

const busy = (): HttpError => new HttpError("Too many cards are waiting. Try again shortly.", 503);
/** The client is gone and never sees this. Logs know 499 as "client closed request". */
const aborted = (): HttpError => new HttpError("The request was given up.", 499);

type JobKey = string | symbol;
type Work<Result> = (deadline: Deadline) => Promise<Result>;

interface Job<Result> {
	result: Promise<Result>;
	start(): void;
	/** How many requests are waiting for the result. */
	waiters: number;
}

/**
 * Runs a limited number of jobs at once, in order, and throws a 503 when too many are waiting. Requests with the
 * same key share a job. A job that has not started is dropped when its last request is aborted. A running job
 * holds its slot for `timeout` ms at most.
 */
export class RequestQueue<Result> {
	readonly #jobs = new Map<JobKey, Job<Result>>();
	readonly #waiting = new Set<Job<Result>>();
	readonly #maxWaiting: number;
	readonly #timeout: number;
	#free: number;
	/** When the latest job started. If all slots are busy, no job has finished since then. */
	#lastStart = 0;

	constructor(concurrency: number, maxWaiting: number, timeout: number) {
		this.#free = concurrency;
		this.#maxWaiting = maxWaiting;
		this.#timeout = timeout;
	}

	get isFull(): boolean {
		return this.#free === 0;
	}

	/** Whether all slots have been busy, with no job finishing, for longer than the timeout. */
	get isStalled(): boolean {
		return this.isFull && performance.now() - this.#lastStart > this.#timeout;
	}

	has(key: JobKey): boolean {
		return this.#jobs.has(key);
	}

	async run(key: JobKey, signal: AbortSignal | undefined, work: Work<Result>): Promise<Result> {
		if (signal?.aborted) throw aborted();
		const job = this.#jobs.get(key) ?? this.#add(key, work);
		job.waiters++;
		let leave = (): void => {};
		const left = new Promise<never>((_resolve, reject) => {
			leave = () => {
				if (--job.waiters === 0 && this.#waiting.delete(job)) this.#jobs.delete(key);
				reject(aborted());
			};
		});
		signal?.addEventListener("abort", leave);
		try {
			return await Promise.race([job.result, left]);
		} finally {
			signal?.removeEventListener("abort", leave);
		}
	}

	#add(key: JobKey, work: Work<Result>): Job<Result> {
		if (this.isFull && this.#waiting.size >= this.#maxWaiting) throw busy();
		let start = (): void => {};
		const turn = new Promise<void>((resolve) => {
			start = resolve;
		});
		const result = turn
			.then(() => withDeadline(this.#timeout, work))
			.finally(() => {
				this.#jobs.delete(key);
				this.#free++;
				this.#startNext();
			});
		const job = { result, start, waiters: 0 };
		this.#jobs.set(key, job);
		this.#waiting.add(job);
		this.#startNext();
		return job;
	}

	#startNext(): void {
		const [next] = this.#waiting;
		if (!next || this.isFull) return;
		this.#waiting.delete(next);
		this.#free--;
		this.#lastStart = performance.now();
		next.start();
	}
}
