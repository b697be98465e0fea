/** What went wrong, for code that must tell errors apart. Messages are for people, and may be reworded. */
export type ErrorCode =
	| "invalid-option"
	| "invalid-data"
	| "not-found"
	| "unreadable"
	| "unwritable"
	| "over-limit"
	| "text-too-long"
	| "qr-too-long"
	| "download-failed"
	| "redirect-not-allowed"
	| "user-code-failed"
	| "engine-failed"
	| "timed-out"
	| "not-servable"
	| "bad-request"
	| "cannot-listen"
	| "usage"
	| "cards-failed";

interface ErrorDetails extends ErrorOptions {
	option?: string | undefined;
	source?: string | undefined;
}

/** An error that the user can fix. Its message names the option or file, and says how. */
export class ShareCardError extends Error {
	override name = "ShareCardError";
	readonly code: ErrorCode;
	/** The option at fault, as the message names it: `layers[0].fontPath`. */
	readonly option: string | undefined;
	/** The path or URL of the file at fault, as it was given. */
	readonly source: string | undefined;

	constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
		super(message, details.cause === undefined ? {} : { cause: details.cause });
		this.code = code;
		this.option = details.option;
		this.source = details.source;
	}
}

export const hasCode = (error: unknown, code: ErrorCode): error is ShareCardError =>
	error instanceof ShareCardError && error.code === code;

/** An error that reads `option: finding`. */
export const optionError = (
	code: ErrorCode,
	option: string,
	finding: string,
	cause?: unknown,
): ShareCardError => new ShareCardError(code, `${option}: ${finding}`, { option, cause });

/** How messages name a file: by the option that gave it, as in `layers[0].fontPath: "fonts/a.woff2"`, or by its path alone. */
export type FileLabel = string | { option: string; source: string; toString(): string };

export const detailsOf = (label: FileLabel): ErrorDetails =>
	typeof label === "string" ? { source: label } : label;

/** An error that reads `label finding`. */
export const fileError = (
	code: ErrorCode,
	label: FileLabel,
	finding: string,
	cause?: unknown,
): ShareCardError => new ShareCardError(code, `${label} ${finding}`, { ...detailsOf(label), cause });

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
	return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Describes a value for an error message. */
export function show(value: unknown): string {
	if (value === undefined) return "nothing";
	if (typeof value === "function") return "a function";
	if (typeof value === "string")
		return JSON.stringify(value.length > 120 ? `${value.slice(0, 120)}…` : value);
	if (Array.isArray(value)) return `a list of ${value.length}`;
	if (value instanceof Promise) return "a promise";
	return typeof value === "object" && value !== null ? "an object" : String(value);
}
