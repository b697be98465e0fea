import { NETWORK_NAMES } from "../../../card/networks.js";
import { groupBy } from "../../../core/collections.js";
import { plural } from "../../../pipeline/report/messages.js";
import { KIND_NAMES, KINDS, type Kind, type PageFinding } from "../../../site/folder/audit/kinds.js";
import type { PageFile } from "../../../site/folder/pages.js";
import { printable, styled } from "../terminal.js";

// Turns the findings of `check` into lines of text, for the terminal and for annotations.

export interface KindReport {
	kind: Kind;
	/** What follows the kind's name, such as "(3 pages): no og:image". */
	heading: string;
	lines: string[];
	firstFile: string;
}

export const pageCount = (pages: PageFile[]): number => new Set(pages.map(({ file }) => file)).size;

function adviceOf({ networks, mend }: PageFinding): string {
	const names = networks.length === NETWORK_NAMES.length ? "all networks" : networks.join(", ");
	return `Affects ${names}. ${mend}`;
}

/** Each different detail is shown before any is repeated, so that a layout's mistake on 1,000 pages hides no other. */
function pageLines(findings: PageFinding[], maxPages: number): string[] {
	const firsts = [...groupBy(findings, ({ detail = "" }) => detail).values()].map(([first]) => first);
	const shown = new Set([...new Set([...firsts, ...findings])].slice(0, maxPages));
	const lines = findings
		.filter((finding) => shown.has(finding))
		.map(({ file, detail }) => printable(detail ? `${file}  ${detail}` : file));
	const rest = findings.length - lines.length;
	return rest > 0 ? [...lines, `…and ${rest} more, which --all lists.`] : lines;
}

/** Groups the findings by kind, and within a kind by their advice. Each group lists at most `maxPages` pages. */
export function reportByKind(findings: PageFinding[], maxPages: number): KindReport[] {
	const byKind = groupBy(findings, ({ kind }) => kind);
	return KIND_NAMES.flatMap((kind) => {
		const own = byKind.get(kind);
		if (!own?.[0]) return [];
		const { level, summary } = KINDS[kind];
		const heading = `(${level === "warning" ? "warning, " : ""}${plural(pageCount(own), "page")}): ${summary}`;
		const lines = [...groupBy(own, adviceOf)].flatMap(([advice, group]) => [
			...pageLines(group, maxPages),
			`→ ${advice}`,
		]);
		return { kind, heading, lines, firstFile: own[0].file };
	});
}

export const formatReports = (reports: KindReport[]): string =>
	reports
		.map(({ kind, heading, lines }) => {
			const name = styled(KINDS[kind].level === "fault" ? "red" : "yellow", kind);
			return [`${name} ${heading}`, ...lines].join("\n  ");
		})
		.join("\n\n");
