import { messageOf } from "./errors.js";

/** One input of a cached result: a question such as "picture", its arguments such as a path, and the answer. */
export type Dependency = [question: string, args: unknown[], answer: string];

/** For each question, the function that answers it now. */
export type Answerers = Record<string, ((...args: never[]) => string | Promise<string>) | undefined>;

/** A failure is recorded too, as a card that was drawn without a missing picture changes once the picture exists. */
const failure = (error: unknown): string => `fails: ${messageOf(error)}`;

/** Records what a piece of work depends on, so that its result can be used for as long as those answers stay the same. */
export class Trace {
	readonly #dependencies = new Map<string, Dependency>();
	#isRepeatable = true;

	/** `undefined` if the result must not be stored. */
	get dependencies(): Dependency[] | undefined {
		return this.#isRepeatable ? [...this.#dependencies.values()] : undefined;
	}

	note(question: string, args: unknown[], answer: string): void {
		this.#dependencies.set(JSON.stringify([question, args, answer]), [question, args, answer]);
	}

	/** Records the result or the failure of `opening`, and returns `opening`. */
	async watch<Result>(
		question: string,
		args: unknown[],
		opening: Promise<Result>,
		answerOf: (result: Result) => string,
	): Promise<Result> {
		this.note(question, args, await opening.then(answerOf, failure));
		return opening;
	}

	/** Keeps the result from being stored. Call this if the work had a side effect, or an error that may be temporary. */
	discard(): void {
		this.#isRepeatable = false;
	}
}

/**
 * Whether each question still gets its recorded answer. The check runs in order and stops at the first difference, so it
 * opens or downloads nothing that the work itself would not.
 */
export async function stillHold(dependencies: Dependency[], answerers: Answerers): Promise<boolean> {
	for (const [question, args, answer] of dependencies) {
		let now: string | undefined;
		try {
			now = await answerers[question]?.(...(args as never[]));
		} catch (error) {
			now = failure(error);
		}
		if (now !== answer) return false;
	}
	return true;
}
