import { Console } from "node:console";
import { styleText } from "node:util";
import { codeOf } from "../../core/errors.js";

export const EXIT = { done: 0, faults: 1, misuse: 2 };

/** What a command has for standard output. */
export interface Result {
	json: object;
	/** Without `--json`. */
	text?: string | Buffer | undefined;
	/** For standard error, after the text. */
	summary?: string;
	hasFaults?: boolean;
}

/** Keeps standard output for results, even from a config that logs. */
export function reserveOutput(): void {
	globalThis.console = new Console(process.stderr);
	process.stdout.on("error", (error) => {
		// The reader has seen enough, as `head` does.
		if (codeOf(error) === "EPIPE") return;
		console.error(`error: cannot write to standard output (${codeOf(error)}).`);
		process.exit(EXIT.faults);
	});
}

export function print({ json, text, summary }: Result, asJson: boolean | undefined): void {
	if (asJson) process.stdout.write(`${JSON.stringify(json, undefined, 2)}\n`);
	else if (text) process.stdout.write(typeof text === "string" ? `${text}\n` : text);
	if (summary) console.log(summary);
}

/** `hasColors` heeds `NO_COLOR`. */
export function styled(
	style: "red" | "bold",
	text: string,
	stream: NodeJS.WriteStream = process.stdout,
): string {
	return stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;
}

/** A file's name can hold a line break, or a terminal's own commands. */
export const printable = (text: string): string =>
	text.replace(/\p{Control}/gu, (sign) => `\\x${sign.charCodeAt(0).toString(16).padStart(2, "0")}`);
