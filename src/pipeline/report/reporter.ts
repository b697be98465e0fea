import { messageOf } from "../../core/errors.js";
import { Messages } from "./messages.js";
import { PageStatuses } from "./page-statuses.js";
import { type FlushReport, PREFIX, type Report } from "./print.js";

const NO_HEADS =
	"auto: no page has a <head> to put tags in, so none got a card. Give the pages a layout that has one.";

const emptyReport = (): Report => ({
	counts: { drawn: 0, cached: 0, served: 0, failed: 0, pruned: 0 },
	warnings: new Messages(),
	errors: new Messages(),
	remarks: [],
});

/** Collects a generator's warnings and errors until the next flush, which prints each message once for all its cards. */
export class Reporter {
	readonly pages = new PageStatuses();
	readonly #verbose: boolean;
	#report = emptyReport();

	constructor(verbose: boolean) {
		this.#verbose = verbose;
	}

	get hasMessages(): boolean {
		return this.hasErrors || !this.#report.warnings.isEmpty || this.#report.remarks.length > 0;
	}

	get hasErrors(): boolean {
		return !this.#report.errors.isEmpty;
	}

	/** Prints at once, under `verbose`. */
	log(message: string): void {
		if (this.#verbose) console.log(`${PREFIX} ${message}`);
	}

	warn(message: string, slug?: string): void {
		this.#report.warnings.add(message, slug);
	}

	/** For a line that is worth knowing, but is no fault. */
	remark(line: string): void {
		this.#report.remarks.push(line);
	}

	/** Records a card that could not even be queued. It does not throw, so the other cards are still written. */
	fail(error: unknown, slug?: string): void {
		this.#report.errors.add(messageOf(error), slug);
		this.#report.counts.failed++;
	}

	/** Adds to a build's report the summary of its pages, and the warnings and errors from writing their tags. */
	withPages<Given extends Report>(report: Given): Given & Pick<FlushReport, "leftAlone"> {
		const { warnings, errors } = this.take();
		report.warnings.merge(warnings);
		report.errors.merge(errors);
		if (this.pages.hasNoHeads) report.warnings.add(NO_HEADS);
		const { counts, lines } = this.pages.summary();
		return { ...report, leftAlone: counts, remarks: [...lines, ...report.remarks] };
	}

	/** Returns what has been collected, and starts again. */
	take(): Report {
		const report = this.#report;
		this.#report = emptyReport();
		return report;
	}
}
