import { show } from "../../../core/errors.js";
import { suggestion } from "../../../core/schema/check.js";
import { plural } from "../../../pipeline/report/messages.js";
import { PREFIX, warn } from "../../../pipeline/report/print.js";
import { auditPages } from "../../../site/folder/audit/index.js";
import { KIND_NAMES, KINDS, type PageFinding } from "../../../site/folder/audit/kinds.js";
import { flagError } from "../errors.js";
import { type Annotation, annotate, withoutCommands } from "../github-actions.js";
import { openSite } from "../open-site.js";
import { loadOptions, type OptionFlags } from "../options.js";
import { progressFor } from "../report.js";
import type { CommandResult } from "../terminal.js";
import { misaddressedPictures, uncheckedRemark, whyNothingSeen } from "./coverage.js";
import { formatReports, type KindReport, pageCount, reportByKind } from "./findings.js";

export interface CheckFlags extends OptionFlags {
	strict?: boolean;
	ignore?: string[];
	skip?: string[];
	all?: boolean;
}

/** The kind of the warnings about the site's address. They concern no single page. */
const ADDRESS = "address";
const PAGES_LISTED = 10;

function checkKind(kind: string): string {
	const kinds = [...KIND_NAMES, ADDRESS];
	if (kinds.includes(kind)) return kind;
	throw flagError(
		"--skip",
		`expected one of ${kinds.join(", ")}, got ${show(kind)}.${suggestion(kind, kinds)}`,
	);
}

function annotationsOf(reports: KindReport[], siteWarnings: string[]): Annotation[] {
	const ofSite: Annotation = {
		level: "warning",
		title: "share-card check",
		message: siteWarnings.join("\n"),
	};
	const ofKinds = reports.map(
		({ kind, heading, lines, firstFile }): Annotation => ({
			level: KINDS[kind].level === "fault" ? "error" : "warning",
			title: `${kind} ${heading}`,
			message: lines.join("\n"),
			file: firstFile,
		}),
	);
	return siteWarnings.length > 0 ? [ofSite, ...ofKinds] : ofKinds;
}

export async function checkSite(folder: string, flags: CheckFlags): Promise<CommandResult> {
	const skippedKinds = new Set(flags.skip?.map(checkKind));
	const options = { ...(await loadOptions(flags)), onDemand: false };
	const opened = openSite(folder, options, { ...flags, exclude: flags.ignore }, { allowsSource: true });
	const { site, pages, excluded } = opened;
	const audit = await auditPages(site, folder, pages, progressFor(flags));
	const { unchecked, skipped } = audit;

	const { warnings, remarks } = site.pipeline.reporter.take();
	const ofAddress = [opened.addressConflict, misaddressedPictures(folder, opened, audit)];
	for (const warning of ofAddress) if (warning && !skippedKinds.has(ADDRESS)) warnings.add(warning);
	if (skipped.length === pages.length)
		warnings.add("every page was passed over. Check that this is a build for production.");
	const findings = audit.findings.filter(({ kind }) => !skippedKinds.has(kind));
	const atLevel = (level: string): PageFinding[] =>
		findings.filter(({ kind }) => KINDS[kind].level === level);
	const [faults, pageWarnings] = [atLevel("fault"), atLevel("warning")];

	for (const line of warnings.lines()) warn(withoutCommands(line));
	annotate(annotationsOf(reportByKind(findings, PAGES_LISTED), warnings.lines()));
	const unseen = whyNothingSeen(opened, audit);
	const counts = [
		unseen && faults.length === 0
			? `No picture was looked at, as ${unseen}`
			: `${pageCount(faults)} of ${plural(pages.length, "page")} with faults`,
		pageWarnings.length > 0 && `${plural(pageCount(pageWarnings), "page")} with warnings`,
		skipped.length > 0 &&
			skipped.length < pages.length &&
			`${skipped.length} passed over as not meant to be shared`,
	];
	const summary = [...remarks, uncheckedRemark(audit), `${counts.filter(Boolean).join("; ")}.`].filter(
		Boolean,
	);
	return {
		json: {
			siteUrl: site.settings.siteUrl,
			pages: pages.length,
			lookedAt: audit.lookedAt,
			faults,
			pageWarnings,
			unchecked,
			skipped,
			ignored: excluded,
			warnings: warnings.all(),
		},
		text: formatReports(reportByKind(findings, flags.all ? Infinity : PAGES_LISTED)),
		summary: summary.map((line) => `${PREFIX} ${line}`).join("\n"),
		failed: faults.length > 0 || (flags.strict && (pageWarnings.length > 0 || !warnings.isEmpty)),
	};
}
