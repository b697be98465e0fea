import { existsSync } from "node:fs";
import { ShareCardError } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { semaphore } from "../../core/semaphore.js";
import type { BuiltSite } from "../../html/browser/sources.js";
import type { CardPipeline } from "../../pipeline/pipeline.js";
import { overwrite } from "../../pipeline/publish/write.js";
import { errorText, type FlushReport, printReport } from "../../pipeline/report/print.js";
import { republish } from "../../pipeline/republish.js";
import type { BuildExtent, ReadFile } from "../../site/site.js";
import { atEndOfBuild } from "./internals/after-handlers.js";
import { BuildScope } from "./internals/build-scope.js";
import { isQuiet } from "./internals/settings.js";
import { retag } from "./retag.js";
import { servedFileFinder, servedFileReader } from "./served-files.js";
import type { BuildEvent, BuildResult, EleventyConfig, EleventyPage } from "./types.js";
import { uniqueName } from "./unique-name.js";

export interface ReadPages {
	/** Call after the site's own handlers, which may have written CSS. Resolves to whether any card was queued again. */
	readLookAgain(): Promise<boolean>;
	/** Call after the flush. Puts the tags into each result's `content`, and returns the results that have changed. */
	addTags(): Promise<BuildResult[]>;
	/** Call after `addTags`. Stores what the next build needs to skip the pages that stay the same. */
	save(): void;
}

/** Reads a build's pages, and queues their cards. Resolves to `undefined` if nothing depends on them. */
export type PageReader = (
	results: BuildResult[],
	extent: BuildExtent,
	readServed: ReadFile,
) => Promise<ReadPages | undefined>;

export interface Lifecycle {
	/** Writes the queued cards before the build ends. */
	flush(): Promise<void>;
	/** Reads a file as a visitor would get it from the current build. */
	readServed: ReadFile;
	/** Finds a file in the same way, for the browser. */
	findServed: BuiltSite["fileAt"];
	/** Sets the reader that gets each build's pages before the flush, and tags them after it. */
	readPagesWith(reader: PageReader, how: { writesTags: boolean }): void;
}

/** Starts and flushes the pipeline with each Eleventy build. */
export function hookIntoBuilds(pipeline: CardPipeline, config: EleventyConfig): Lifecycle {
	const scope = new BuildScope(config);
	let current: BuildEvent = {};
	let hasSeenBuildStart = false;
	let readServed = servedFileReader(config);
	let findServed = servedFileFinder(config);
	let readPages: PageReader | undefined;
	/** Kept until the site's own `eleventy.after` handlers have run, with each page as it was tagged. */
	let awaitingCss: (ReadPages & { tagged: Map<BuildResult, unknown> }) | undefined;
	const outputOf = ({ directories = config.directories }: BuildEvent): string | undefined =>
		directories?.output;

	/** Resolves to `undefined` for a dry run, whose requests and messages must not turn up in the next build. */
	async function writeCards(
		event: BuildEvent,
		endsBuild: boolean,
		hasLaterSteps = false,
	): Promise<FlushReport | undefined> {
		if (scope.writesNothing(event)) return void (await pipeline.planOnly());
		return pipeline.flush({
			siteOutput: outputOf(event),
			complete: endsBuild && scope.isComplete(event),
			leavesOut: (template) => scope.leavesOut(template),
			hasLaterSteps,
			progress: isQuiet(config) ? undefined : process.stdout,
		});
	}

	function print(report: FlushReport | undefined, { runMode = "build" }: BuildEvent): void {
		if (!report) return;
		printReport(report);
		if (report.errors.isEmpty) return;
		// A failed card must not end `--watch` or `--serve`.
		if (pipeline.config.settings.failOnError && runMode === "build")
			throw new ShareCardError("cards-failed", errorText(report.errors));
		console.error(errorText(report.errors));
	}

	config.on("eleventy.before", (event = {}) => {
		// Move an old cache now, before passthrough copy can publish its files under their old names.
		const isRebuild = event.incremental && hasSeenBuildStart;
		if (!isRebuild && !scope.writesNothing({ ...event, results: undefined }))
			pipeline.config.cacheLocation.migrate();
		[current, hasSeenBuildStart] = [event, true];
		readServed = servedFileReader(config);
		findServed = servedFileFinder(config);
		const found = new Map<string, boolean>();
		const exists = (file: string): boolean => memo(found, file, () => existsSync(file));
		pipeline.startBuild(({ inputPath }) => Boolean(event.incremental) && (!inputPath || exists(inputPath)));
		return pipeline.hashDesigns();
	});

	atEndOfBuild(config, {
		async *beforeOthers(event, hasOthers) {
			const start = performance.now();
			const isDry = scope.writesNothing(event);
			const extent = { isWhole: scope.rendersAllPages(event), isDry, hasLaterSteps: hasOthers && !isDry };
			const results = (event.results ?? []).flatMap((result) => result ?? []);
			readServed = servedFileReader(config, isDry ? results : []);
			findServed = servedFileFinder(config, isDry ? results : []);
			const pages = await readPages?.(results, extent, readServed);
			yield;
			const report = await writeCards(event, true, extent.hasLaterSteps).finally(() => {
				// A script may emit only `eleventy.after`. The end of one build is then the start of the next.
				if (!hasSeenBuildStart) pipeline.startBuild(() => false);
			});
			yield;
			const changed = (await pages?.addTags()) ?? [];
			pages?.save();
			const tagged = new Map(results.map((result) => [result, result.content]));
			awaitingCss = pages && extent.hasLaterSteps ? { ...pages, tagged } : undefined;
			if (!report) return void pipeline.reporter.take();
			for (const { outputPath, content } of changed) if (outputPath) overwrite(outputPath, String(content));
			print({ ...pipeline.reporter.withPages(report), milliseconds: performance.now() - start }, event);
		},
		async afterOthers(event, isLast) {
			if (scope.writesNothing(event)) return;
			const pages = isLast ? awaitingCss : undefined;
			if (isLast) awaitingCss = undefined;
			const hasNewStyles = isLast && pipeline.build.lateStylesheets.requeue(pipeline.queue);
			const hasNewLook = await pages?.readLookAgain();
			if (pipeline.queue.hasPending || pipeline.reporter.hasMessages) {
				const report = await writeCards(event, false);
				if (pages && (hasNewLook || hasNewStyles)) retag(pages.tagged, await pages.addTags());
				print(report, event);
			}
			republish(pipeline, outputOf(event));
		},
	});

	return {
		flush: async () => print(await writeCards({ ...current, results: undefined }, false), current),
		readServed: (url) => readServed(url),
		findServed: (name) => findServed(name),
		readPagesWith(reader, { writesTags }) {
			readPages = reader;
			if (!writesTags) return;
			// `--to=ndjson` streams each page as soon as it is rendered, so in that mode a transform tags each page by itself.
			const inTurn = semaphore(1);
			config.addTransform?.(uniqueName("tags"), function (this: { page: EleventyPage }, content: unknown) {
				if (current.outputMode !== "ndjson") return content;
				return inTurn(async () => {
					const result = { ...this.page, content };
					const extent = { isWhole: false, isDry: true, hasLaterSteps: false };
					findServed = servedFileFinder(config, [{ ...result }]);
					const pages = await reader([result], extent, readServed);
					await pipeline.planOnly();
					await pages?.addTags();
					return result.content;
				});
			});
		},
	};
}
