/** A fault that the user can mend. Its message names the option or file, and says how. */
export class ShareCardError extends Error {
	override name = "ShareCardError";
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
	return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A value as a message shows it. */
export function show(value: unknown): string {
	if (value === undefined) return "nothing";
	if (typeof value === "function") return "a function";
	if (typeof value === "string")
		return JSON.stringify(value.length > 120 ? `${value.slice(0, 120)}…` : value);
	if (Array.isArray(value)) return `a list of ${value.length}`;
	if (value instanceof Promise) return "a promise";
	return typeof value === "object" && value !== null ? "an object" : String(value);
}
