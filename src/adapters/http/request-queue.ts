import { HttpError } from "../../pipeline/signed-url/http-error.js";

export const busy = (): HttpError => new HttpError("Too many cards are waiting. Try again shortly.", 503);
/** No one reads it. 499 is what logs know a closed request by. */
const givenUp = (): HttpError => new HttpError("The request was given up.", 499);

interface Job<Result> {
	result: Promise<Result>;
	start(): void;
	/** The requests that still want it. */
	wanted: number;
}

/** Runs a few jobs at a time, in turn. Requests with one key share a job, which leaves the wait with the last of them. */
export class RequestQueue<Result> {
	readonly #jobs = new Map<string, Job<Result>>();
	readonly #waiting = new Set<Job<Result>>();
	readonly #mostWaiting: number;
	#free: number;

	constructor(concurrency: number, mostWaiting: number) {
		this.#free = concurrency;
		this.#mostWaiting = mostWaiting;
	}

	get isFull(): boolean {
		return this.#free === 0;
	}

	has(key: string): boolean {
		return this.#jobs.has(key);
	}

	async run(key: string, signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
		if (signal.aborted) throw givenUp();
		const job = this.#jobs.get(key) ?? this.#add(key, work);
		job.wanted++;
		let leave = (): void => {};
		const left = new Promise<never>((_resolve, reject) => {
			leave = () => {
				if (--job.wanted === 0 && this.#waiting.delete(job)) this.#jobs.delete(key);
				reject(givenUp());
			};
		});
		signal.addEventListener("abort", leave);
		try {
			return await Promise.race([job.result, left]);
		} finally {
			signal.removeEventListener("abort", leave);
		}
	}

	#add(key: string, work: () => Promise<Result>): Job<Result> {
		if (this.isFull && this.#waiting.size >= this.#mostWaiting) throw busy();
		let start = (): void => {};
		const turn = new Promise<void>((resolve) => {
			start = resolve;
		});
		const result = turn.then(work).finally(() => {
			this.#jobs.delete(key);
			this.#free++;
			this.#startNext();
		});
		const job = { result, start, wanted: 0 };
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
		next.start();
	}
}
