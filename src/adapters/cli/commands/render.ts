import path from "node:path";
import { isFile, statOf } from "../../../assets/file.js";
import { designEntries } from "../../../card/design/schema.js";
import { drawCard } from "../../../card/draw-lazily.js";
import { allWarnings } from "../../../card/plan.js";
import { ShareCardError, show } from "../../../core/errors.js";
import { EXTENSION, FORMATS, type Format, formatOfPath } from "../../../core/formats.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { readIfExists, writeAtomically } from "../../../pipeline/publish/write.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import { PREFIX, printReport, printWarnings } from "../../../pipeline/report/print.js";
import { findDataFiles } from "../data/inputs.js";
import { requestOfTexts, requestsOf } from "../data/requests.js";
import { flagError, usageError } from "../errors.js";
import type { TextFlags } from "../flags.js";
import { checkFlag, loadOptions, type OptionFlags, optionsForData } from "../options.js";
import { progressFor, withReport, writtenCards } from "../report.js";
import { createSite } from "../site.js";
import type { CommandResult } from "../terminal.js";
import { textsOfFlags } from "../texts.js";
import { isWatchChild, reportUsedFile, watch } from "../watch.js";

interface RenderFlags extends OptionFlags, TextFlags {
	out?: string;
	watch?: boolean;
	drafts?: boolean;
}

const DEFAULT_NAME = "share-card";
const DEFAULT_FOLDER = "share-cards";
const NO_ROWS = "no row asks for a card.";

const isFolder = (out: string): boolean =>
	/[/\\]$/.test(out) || (statOf(out)?.isDirectory() ?? !EXTENSION.test(out));

/** The format that `--out` implies. Throws if the flags conflict. */
function formatOfOut({ out, format, json }: RenderFlags): Format | undefined {
	const flagged = checkFlag("--format", designEntries.format, format);
	if (out === "") throw flagError("--out", "expected a file, a folder or -, got nothing.");
	if (out === "-" && json)
		throw usageError("--out - and --json both need standard output. Drop one.", "--out");
	if (out === "-" && process.stdout.isTTY && flagged !== "svg")
		throw usageError("--out -: a terminal cannot show the picture. Pipe it, or name a file.", "--out");
	if (!out || out === "-" || isFolder(out)) return undefined;
	const named = formatOfPath(out);
	if (!named) {
		const endings = Object.values(FORMATS).map(({ extension }) => `.${extension}`);
		const expected = `a folder, or a file that ends in ${endings.join(", ")}`;
		throw flagError("--out", `expected ${expected}, got ${show(out)}.`);
	}
	if (flagged && flagged !== named)
		throw usageError(`--format ${format} is at odds with --out ${out}. Drop --format.`, "--format");
	return named;
}

/** Bypasses the cache, so that drawing one card writes exactly one file. */
async function renderOne(request: CardRequest, pipeline: CardPipeline, out?: string): Promise<CommandResult> {
	const card = await pipeline.build.planner.plan(request);
	const { data, warnings } = await drawCard(card);
	const report = pipeline.reporter.take();
	for (const warning of allWarnings(card, warnings)) report.warnings.add(warning);
	printWarnings(report);
	if (out === "-") return withReport(pipeline.config, report, { json: {}, text: data });

	const name = `${DEFAULT_NAME}.${FORMATS[card.design.format].extension}`;
	const file = out && !isFolder(out) ? out : path.join(out ?? "", name);
	if (!readIfExists(file)?.equals(data)) writeAtomically(path.dirname(file), path.basename(file), data);
	const { width, height } = card.pixels;
	const cards = [{ slug: request.slug, file, width, height, bytes: data.length, cached: false }];
	const summary = `${PREFIX} ${width}×${height} px, ${Math.ceil(data.length / 1000)} KB → ${file}`;
	return { ...withReport(pipeline.config, report, { json: { cards } }), summary };
}

export async function run(files: string[], flags: RenderFlags): Promise<CommandResult | undefined> {
	const { out } = flags;
	const format = formatOfOut(flags);
	const texts = textsOfFlags(flags);
	if (flags.watch && (out === "-" || files.includes("-")))
		throw usageError("--watch needs files, in the place of -.", "--watch");
	if (files.includes("-") && process.stdin.isTTY)
		throw usageError("- reads standard input, and nothing is piped to it.");
	if (flags.watch && !isWatchChild) return watch(flags.config);

	const inputs = findDataFiles(files, reportUsedFile);
	const isOne = inputs.length === 0 || out === "-" || format !== undefined;
	const config = await loadOptions(flags);
	const outputDir = isOne ? undefined : (out ?? config.outputDir ?? DEFAULT_FOLDER);
	if (typeof outputDir === "string" && isFile(outputDir))
		throw flagError("--out", `${show(outputDir)} is a file.`);
	const options = optionsForData({ ...config, outputDir }, flags, format);
	const site = createSite(options, { onFile: reportUsedFile, skipsDiskCache: isOne });
	const { pipeline } = site;
	const { reporter } = pipeline;

	if (inputs.length === 0) {
		const request = requestOfTexts(texts, site, format);
		if (!request)
			throw usageError("there is nothing to draw. Pass --title, or a CSV, JSON, YAML or Markdown file.");
		return renderOne(request, pipeline, out);
	}
	// If `--out` names a single card's file, that card is drawn even if it is a draft.
	const withDrafts = isOne || flags.drafts;
	const { requests, drafts } = await requestsOf(inputs, site, { defaults: texts, format, withDrafts });
	if (requests.length + drafts === 0 && !reporter.hasErrors) reporter.warn(NO_ROWS);
	if (isOne) {
		if (requests.length > 1)
			throw usageError(
				`--out ${out} takes one card, and there are ${requests.length}. Name a folder.`,
				"--out",
			);
		if (requests[0]) return renderOne(requests[0], pipeline, out);
		throw new ShareCardError("cards-failed", reporter.take().errors.lines().join("\n") || NO_ROWS);
	}
	for (const request of requests) pipeline.queue.add(request);
	const report = await pipeline.flush({ progress: progressFor(flags) });
	printReport(report);
	return withReport(pipeline.config, report, { json: { cards: writtenCards(pipeline.queue), drafts } });
}
