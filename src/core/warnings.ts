/** Warnings with the same `cause`, such as one missing font package, are printed once even if their messages differ. */
export type Warning = string | { message: string; cause: string };

export const warningText = (warning: Warning): string =>
	typeof warning === "string" ? warning : warning.message;

export const warningCause = (warning: Warning): string =>
	typeof warning === "string" ? warning : warning.cause;

/** The start of the warning for a text that does not fit its layer. */
export const cutShort = (content: string): string => `${content}: the text was cut short.`;

export const distinct = (warnings: Warning[]): Warning[] => [
	...new Map(warnings.map((each) => [warningText(each), each])).values(),
];
