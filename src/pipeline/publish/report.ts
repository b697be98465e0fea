import path from "node:path";
import { show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { type Warning, warningCause, warningText } from "../../core/warnings.js";

export const PREFIX = "[share-card]";
const MOST_LINES = 20;
const NAMED_CARDS = 3;

export function warn(message: string): void {
	console.warn(`${PREFIX} Warning: ${message}`);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** `"a", "b", "c" and 4 more`. */
export function someOf(names: string[]): string {
	const more = names.length > NAMED_CARDS ? ` and ${names.length - NAMED_CARDS} more` : "";
	return names.toSorted().slice(0, NAMED_CARDS).map(show).join(", ") + more;
}

export interface Note {
	message: string;
	slugs: string[];
}

/** Messages about cards. One that many cards share, such as a missing font, is said once. */
export class Notes {
	readonly #byCause = new Map<string, { message: string; slugs: Set<string> }>();

	get isEmpty(): boolean {
		return this.#byCause.size === 0;
	}

	add(warning: Warning, slug?: string): void {
		const message = warningText(warning);
		const note = memo(this.#byCause, warningCause(warning), () => ({ message, slugs: new Set<string>() }));
		// The same one in every build, whichever card came first.
		if (message < note.message) note.message = message;
		if (slug !== undefined) note.slugs.add(slug);
	}

	/** Every message, with all the cards that it holds for. */
	all(): Note[] {
		return Array.from(this.#byCause.values(), ({ message, slugs }) => ({
			message,
			slugs: [...slugs].sort(),
		})).sort((a, b) => (a.message < b.message ? -1 : 1));
	}

	lines(): string[] {
		const lines = Array.from(this.#byCause.values(), ({ message, slugs }) =>
			slugs.size === 0 ? message : `${slugs.size > 1 ? "cards" : "card"} ${someOf([...slugs])}: ${message}`,
		).sort();
		const rest = lines.length - MOST_LINES;
		return rest > 0 ? [...lines.slice(0, MOST_LINES), `…and ${rest} more.`] : lines;
	}
}

export interface Tally {
	drawn: number;
	cached: number;
	/** Left to a handler. */
	served: number;
	failed: number;
	pruned: number;
}

/** What a flush did, and has to say. */
export interface FlushReport {
	tally: Tally;
	warnings: Notes;
	errors: Notes;
	/** What is worth knowing, and no fault. */
	remarks: string[];
	/** Counts the pages that got no card. */
	leftAlone: string | undefined;
	milliseconds: number;
	directory: string;
}

function summary({ tally, leftAlone, milliseconds, directory }: FlushReport): string {
	const { drawn, cached, served, failed, pruned } = tally;
	const counts = [
		`${drawn} drawn`,
		`${cached} cached`,
		served > 0 && `${served} on demand`,
		failed > 0 && `${failed} failed`,
		pruned > 0 && `${pruned} pruned`,
		leftAlone,
	];
	const where = path.relative(process.env.INIT_CWD ?? "", directory) || ".";
	return `${PREFIX} ${counts.filter(Boolean).join(", ")} in ${(milliseconds / 1000).toFixed(2)} s → ${where}`;
}

/** Prints all of a report but its errors, which may yet be thrown. */
export function announce(report: FlushReport): void {
	for (const line of report.warnings.lines()) warn(line);
	if (Object.values(report.tally).some(Boolean) || report.leftAlone) console.log(summary(report));
	for (const line of report.remarks) console.log(`${PREFIX} ${line}`);
}

export const errorText = (errors: Notes): string =>
	errors
		.lines()
		.map((line) => `${PREFIX} ${line}`)
		.join("\n");
