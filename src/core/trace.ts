import { messageOf } from "./errors.js";

/** A question that some work asked of its surroundings, such as "picture" with a path, and the answer that it got. */
export type Dependency = [question: string, args: unknown[], answer: string];

/** For each question, the function that answers it now. */
export type Answerers = Record<string, ((...args: never[]) => string | Promise<string>) | undefined>;

/** That something fails is an answer too: a card may have done without a picture that was missing. */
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

	/** Notes what `opening` comes to, and passes it on. */
	async watch<Result>(
		question: string,
		args: unknown[],
		opening: Promise<Result>,
		answerOf: (result: Result) => string,
	): Promise<Result> {
		this.note(question, args, await opening.then(answerOf, failure));
		return opening;
	}

	/** For work that has an effect of its own, or met a fault that may pass. */
	discard(): void {
		this.#isRepeatable = false;
	}
}

/**
 * Whether each question still gets its answer. They are asked in their order, up to the first that differs, so nothing is
 * opened or downloaded that the work itself would not come to.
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
