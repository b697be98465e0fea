import { Console } from "node:console";
import { styleText } from "node:util";
import { codeOf, messageOf } from "../../core/errors.js";
import { withoutCommands } from "./github-actions.js";

export const EXIT = { success: 0, failure: 1, usage: 2 };

export interface CommandResult {
	json: object;
	/** Printed to standard output, unless `--json` is given. */
	text?: string | Buffer | undefined;
	/** Printed to standard error, after the text. */
	summary?: string;
	failed?: boolean;
}

/** Sends `console` to standard error, so that a config that logs cannot corrupt the results. */
export function reserveOutput(): void {
	globalThis.console = new Console(process.stderr);
	process.stdout.on("error", (error) => {
		// The reader closed the pipe early, as `head` does. Windows may report that as EOF.
		if (codeOf(error) === "EPIPE" || codeOf(error) === "EOF") return;
		console.error(`error: cannot write to standard output (${codeOf(error)}).`);
		process.exit(EXIT.failure);
	});
}

export function print({ json, text, summary }: CommandResult, asJson: boolean | undefined): void {
	if (asJson) process.stdout.write(`${withoutCommands(JSON.stringify(json, undefined, 2))}\n`);
	else if (text) process.stdout.write(typeof text === "string" ? `${withoutCommands(text)}\n` : text);
	if (summary) console.log(withoutCommands(summary));
}

/** `hasColors` respects `NO_COLOR`. */
export function styled(
	style: "red" | "yellow" | "bold",
	text: string,
	stream: NodeJS.WriteStream = process.stdout,
): string {
	return stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;
}

export function printError(error: unknown): void {
	console.error(`${styled("red", "error:", process.stderr)} ${withoutCommands(messageOf(error))}`);
	if (process.env.DEBUG?.includes("share-card")) console.error(error);
}

/** Escapes control characters, as a file name can contain line breaks or terminal escape sequences. */
export const printable = (text: string): string =>
	text.replace(/\p{Control}/gu, (sign) => `\\x${sign.charCodeAt(0).toString(16).padStart(2, "0")}`);
