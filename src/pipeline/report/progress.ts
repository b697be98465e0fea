import { PREFIX } from "./print.js";

/** A flush that ends sooner shows nothing. */
const SILENCE_MS = 1500;
const REDRAW_MS = { terminal: 100, log: 10_000 };
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressOutput {
	isTTY?: boolean;
	write(text: string): unknown;
}

/** Shows the progress of a long flush: as a bar on a terminal, and as an occasional line in a log. */
export class Progress {
	readonly #total: number;
	readonly #noun: string;
	readonly #output: ProgressOutput;
	readonly #isTerminal: boolean;
	readonly #start: number;
	#done = 0;
	#due: number;
	#shown = false;

	constructor(total: number, output: ProgressOutput, now: number, noun = "cards") {
		this.#noun = noun;
		this.#total = total;
		this.#output = output;
		this.#isTerminal = Boolean(output.isTTY) && !process.env.CI && process.env.TERM !== "dumb";
		this.#start = now;
		this.#due = now + SILENCE_MS;
	}

	step(now: number): void {
		this.#done++;
		if (now < this.#due || this.#done === this.#total) return;
		this.#due = now + (this.#isTerminal ? REDRAW_MS.terminal : REDRAW_MS.log);
		const secondsLeft = Math.ceil((((now - this.#start) / this.#done) * (this.#total - this.#done)) / 1000);
		const state = `${this.#done}/${this.#total} ${this.#noun}, ${secondsLeft} s left`;
		const filled = Math.round((BAR_WIDTH * this.#done) / this.#total);
		const bar = "█".repeat(filled).padEnd(BAR_WIDTH, "░");
		this.#output.write(this.#isTerminal ? `${CLEAR_LINE}${PREFIX} ${bar} ${state}` : `${PREFIX} ${state}\n`);
		this.#shown = true;
	}

	finish(): void {
		if (this.#shown && this.#isTerminal) this.#output.write(CLEAR_LINE);
	}
}
