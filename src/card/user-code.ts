import { messageOf, optionError, ShareCardError, show } from "../core/errors.js";

/** Wraps an error that the user's function at `option` threw. `where` is its place in the source, as " at card.js:3". */
export const userCodeError = (option: string, cause: unknown, where = ""): ShareCardError =>
	new ShareCardError("user-code-failed", `${option} threw${where}: ${messageOf(cause)}`, { option, cause });

export const notStringError = (option: string, result: unknown): ShareCardError =>
	optionError("invalid-option", option, `expected the function to return a string, got ${show(result)}`);
