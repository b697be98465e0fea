import path from "node:path";
import { withForwardSlashes } from "../../core/paths.js";

// GitHub's runner reads a step's standard output and standard error, and obeys each workflow command that it finds there.

export interface Annotation {
	level: "error" | "warning";
	title: string;
	message: string;
	file?: string;
}

/** GitHub shows this many annotations of each level for a step, and silently drops the rest. */
const MAX_PER_LEVEL = 10;

const isInActions = (): boolean => process.env.GITHUB_ACTIONS === "true";

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/**
 * Keeps file names and tags from being read as commands, which are "::" at the start of a line and "##[" anywhere in it.
 * The escapes are JSON's, so JSON keeps its meaning.
 */
export function withoutCommands(text: string): string {
	if (!isInActions()) return text;
	return text.replaceAll("##[", "##\\u005b").replace(/^([^\p{L}\p{N}":\r\n]*):(?=:)/gmu, "$1\\u003a");
}

/** Folds the annotations that GitHub would drop into the last one that it shows. */
function withinCap(annotations: Annotation[], level: Annotation["level"]): Annotation[] {
	const own = annotations.filter((annotation) => annotation.level === level);
	if (own.length <= MAX_PER_LEVEL) return own;
	const rest = own.splice(MAX_PER_LEVEL - 1);
	const message = rest.map(({ title, message }) => `${title}\n${message}`).join("\n\n");
	return [...own, { level, title: `${rest.length} more ${level}s`, message }];
}

/** Does nothing outside GitHub Actions. It writes to standard error, so that the results on standard output stay as they are. */
export function annotate(annotations: Annotation[]): void {
	if (!isInActions()) return;
	for (const { level, title, message, file } of [
		...withinCap(annotations, "error"),
		...withinCap(annotations, "warning"),
	]) {
		const inRepository = file && withForwardSlashes(path.relative(process.env.GITHUB_WORKSPACE ?? "", file));
		const place = inRepository ? `file=${escapeProperty(inRepository)},` : "";
		process.stderr.write(`::${level} ${place}title=${escapeProperty(title)}::${escapeData(message)}\n`);
	}
}
