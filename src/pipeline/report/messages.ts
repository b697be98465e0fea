import { show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { type Warning, warningCause, warningText } from "../../core/warnings.js";

const MAX_LINES = 20;
const MAX_NAMES = 3;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** `"a", "b", "c" and 4 more`. */
export function listSome(names: string[]): string {
	const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : "";
	return names.toSorted().slice(0, MAX_NAMES).map(show).join(", ") + more;
}

/** Warnings or errors about cards. A message that many cards share, such as a missing font, is listed once. */
export class Messages {
	readonly #byCause = new Map<string, { message: string; slugs: Set<string> }>();

	get isEmpty(): boolean {
		return this.#byCause.size === 0;
	}

	add(warning: Warning, slug?: string): void {
		const message = warningText(warning);
		const group = memo(this.#byCause, warningCause(warning), () => ({ message, slugs: new Set<string>() }));
		// Cards finish in any order, so the first message by alphabet stands for the group in every build.
		if (message < group.message) group.message = message;
		if (slug !== undefined) group.slugs.add(slug);
	}

	merge(other: Messages): void {
		for (const [cause, { message, slugs }] of other.#byCause)
			for (const slug of [undefined, ...slugs]) this.add({ message, cause }, slug);
	}

	/** Every message with all its cards, for `--json`. */
	all(): { message: string; slugs: string[] }[] {
		return Array.from(this.#byCause.values(), ({ message, slugs }) => ({
			message,
			slugs: [...slugs].sort(),
		})).sort((a, b) => (a.message < b.message ? -1 : 1));
	}

	lines(): string[] {
		const lines = Array.from(this.#byCause.values(), ({ message, slugs }) =>
			slugs.size === 0 ? message : `${slugs.size > 1 ? "cards" : "card"} ${listSome([...slugs])}: ${message}`,
		).sort();
		const rest = lines.length - MAX_LINES;
		return rest > 0 ? [...lines.slice(0, MAX_LINES), `…and ${rest} more.`] : lines;
	}
}
