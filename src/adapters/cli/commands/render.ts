import path from "node:path";
import { isFile, statOf } from "../../../assets/file.js";
import { designEntries } from "../../../card/design/schema.js";
import { drawCard } from "../../../card/draw-lazily.js";
import { messageOf, optionError, ShareCardError, show } from "../../../core/errors.js";
import { EXTENSION, FORMATS, type Format, formatOfPath } from "../../../core/formats.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { readIfExists, writeAtomically } from "../../../pipeline/publish/write.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import { PREFIX, printReport, printWarnings } from "../../../pipeline/report/print.js";
import { type Input, inputsOf, rowsOf } from "../data/inputs.js";
import { RowRequests } from "../data/requests.js";
import type { TextFlags } from "../flags.js";
import { asPluginOptions, checkFlag, type OptionFlags, optionsOf, stillWarnings } from "../options.js";
import { concluded, progressFor, writtenCards } from "../report.js";
import { siteOf } from "../site.js";
import type { Result } from "../terminal.js";
import { textsOfFlags } from "../texts.js";
import { isWatched, noteUsed, watch } from "../watch.js";

interface RenderFlags extends OptionFlags, TextFlags {
	out?: string;
	watch?: boolean;
}

const DEFAULT_NAME = "share-card";
const DEFAULT_FOLDER = "share-cards";

const isFolder = (out: string): boolean =>
	/[/\\]$/.test(out) || (statOf(out)?.isDirectory() ?? !EXTENSION.test(out));

/** The format that `--out` asks for. Throws if the flags are at odds. */
function formatOf({ out, format, json }: RenderFlags): Format | undefined {
	const flagged = checkFlag("--format", designEntries.format, format);
	if (out === "") throw optionError("usage", "--out", "expected a file, a folder or -, got nothing.");
	if (out === "-" && json)
		throw new ShareCardError("usage", "--out - and --json both need standard output. Drop one.");
	if (out === "-" && process.stdout.isTTY && flagged !== "svg")
		throw new ShareCardError(
			"usage",
			"--out -: a terminal cannot show the picture. Pipe it, or name a file.",
		);
	if (!out || out === "-" || isFolder(out)) return undefined;
	const named = formatOfPath(out);
	if (!named) {
		const endings = Object.values(FORMATS).map(({ extension }) => `.${extension}`);
		throw optionError(
			"usage",
			"--out",
			`expected a folder, or a file that ends in ${endings.join(", ")}, got ${show(out)}.`,
		);
	}
	if (flagged && flagged !== named)
		throw new ShareCardError("usage", `--format ${format} is at odds with --out ${out}. Drop --format.`);
	return named;
}

/** A file or a row that cannot be read is noted, and costs only its own cards. */
async function requestsOf(
	inputs: Input[],
	rows: RowRequests,
	pipeline: CardPipeline,
): Promise<CardRequest[]> {
	const requests: CardRequest[] = [];
	for (const input of inputs) {
		for (const row of (await rowsOf(input).catch((error: unknown) => pipeline.reporter.fail(error))) ?? []) {
			try {
				const request = rows.ofRow(row, input);
				if (request) requests.push(request);
			} catch (error) {
				pipeline.reporter.fail(`${row.place}: ${messageOf(error)}`);
			}
		}
	}
	return requests;
}

/** Past the cache, so that one card leaves one file. */
async function renderOne(
	request: CardRequest,
	pipeline: CardPipeline,
	out: string | undefined,
): Promise<Result> {
	const card = await pipeline.build.planner.plan(request);
	const { data, warnings } = await drawCard(card);
	const said = pipeline.reporter.take();
	for (const warning of [...card.design.warnings, ...card.warnings, ...warnings]) said.warnings.add(warning);
	printWarnings(said);
	if (out === "-") return concluded(pipeline, said, { json: {}, text: data });

	const name = `${DEFAULT_NAME}.${FORMATS[card.design.format].extension}`;
	const file = out && !isFolder(out) ? out : path.join(out ?? "", name);
	if (!readIfExists(file)?.equals(data)) writeAtomically(path.dirname(file), path.basename(file), data);
	const { width, height } = card.pixels;
	const cards = [{ slug: request.slug, file, width, height, bytes: data.length, cached: false }];
	const summary = `${PREFIX} ${width}×${height} px, ${Math.ceil(data.length / 1000)} KB → ${file}`;
	return { ...concluded(pipeline, said, { json: { cards } }), summary };
}

export async function render(files: string[], flags: RenderFlags): Promise<Result | undefined> {
	const { out } = flags;
	const format = formatOf(flags);
	const texts = textsOfFlags(flags);
	if (flags.watch && (out === "-" || files.includes("-")))
		throw new ShareCardError("usage", "--watch needs files, in the place of -.");
	if (files.includes("-") && process.stdin.isTTY)
		throw new ShareCardError("usage", "- reads standard input, and nothing is piped to it.");
	if (flags.watch && !isWatched) return watch(flags.config);

	const inputs = inputsOf(files, noteUsed);
	const isOne = inputs.length === 0 || out === "-" || format !== undefined;
	const config = await optionsOf(flags);
	const outputDir = isOne ? undefined : (out ?? config.outputDir ?? DEFAULT_FOLDER);
	if (typeof outputDir === "string" && isFile(outputDir))
		throw optionError("usage", "--out", `${show(outputDir)} is a file.`);
	// Rows have no URLs for routes to match, and are never all of a site's cards.
	const options = asPluginOptions({ ...config, outputDir, routes: [], prune: false, onDemand: false });
	options.warnings.push(...stillWarnings(flags, options, format));
	const site = siteOf(options, { onFile: noteUsed, leavesNoTrace: isOne });
	const { pipeline } = site;
	const rows = new RowRequests(site, texts, format);

	if (inputs.length === 0) {
		const request = rows.ofDefaults();
		if (!request)
			throw new ShareCardError(
				"usage",
				"there is nothing to draw. Pass --title, or a JSON or Markdown file.",
			);
		return renderOne(request, pipeline, out);
	}
	const requests = await requestsOf(inputs, rows, pipeline);
	if (requests.length === 0 && !pipeline.reporter.hasErrors)
		pipeline.reporter.warn("no row asks for a card.");
	if (isOne) {
		if (requests.length > 1)
			throw new ShareCardError(
				"usage",
				`--out ${out} takes one card, and there are ${requests.length}. Name a folder.`,
			);
		if (requests[0]) return renderOne(requests[0], pipeline, out);
		throw new ShareCardError(
			"cards-failed",
			pipeline.reporter.take().errors.lines().join("\n") || "no row asks for a card.",
		);
	}
	for (const request of requests) pipeline.queue.add(request);
	const report = await pipeline.flush({ progress: progressFor(flags) });
	printReport(report);
	return concluded(pipeline, report, { json: { cards: writtenCards(pipeline) } });
}
