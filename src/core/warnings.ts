import { memo } from "./memo.js";

/** Warnings with the same `cause`, such as one missing font package, are printed once even if their messages differ. */
export type Warning = string | { message: string; cause: string };

export const warningText = (warning: Warning): string =>
	typeof warning === "string" ? warning : warning.message;

export const warningCause = (warning: Warning): string =>
	typeof warning === "string" ? warning : warning.cause;

/** Puts the name of the option or file before a warning. */
export const labelled = (label: string, warning: Warning): Warning =>
	typeof warning === "string"
		? `${label}: ${warning}`
		: { ...warning, message: `${label}: ${warning.message}` };

/** The start of the warning for a text that does not fit its layer. */
export const cutShort = (content: string): string => `${content}: the text was cut short.`;

/** The first warning for each cause. */
export function distinct(warnings: Warning[]): Warning[] {
	const byCause = new Map<string, Warning>();
	for (const warning of warnings) memo(byCause, warningCause(warning), () => warning);
	return [...byCause.values()];
}
