import { existsSync } from "node:fs";
import { ShareCardError } from "../../core/errors.js";
import type { CardPipeline } from "../../pipeline/pipeline.js";
import { errorText, printReport } from "../../pipeline/report/print.js";
import { republish } from "../../pipeline/republish.js";
import { atEndOfBuild } from "./internals/after-handlers.js";
import { BuildScope } from "./internals/build-scope.js";
import { isQuiet } from "./internals/settings.js";
import type { BuildEvent, EleventyConfig } from "./types.js";

/** Starts and flushes the pipeline with each Eleventy build. Returns a function that flushes it early. */
export function hookIntoBuilds(pipeline: CardPipeline, config: EleventyConfig): () => Promise<void> {
	const scope = new BuildScope(config);
	let current: BuildEvent = {};
	let hasSeenBuildStart = false;
	const outputOf = ({ directories = config.directories }: BuildEvent): string | undefined =>
		directories?.output;

	const flush = async (event: BuildEvent, endsBuild: boolean): Promise<void> => {
		if (scope.writesNothing(event)) {
			// A dry run drops its requests and messages, so that they do not turn up in the next build.
			pipeline.queue.take();
			pipeline.reporter.take();
			return;
		}
		const report = await pipeline.flush({
			siteOutput: outputOf(event),
			endsBuild,
			complete: endsBuild && scope.isComplete(event),
			leavesOut: (template) => scope.leavesOut(template),
			progress: isQuiet(config) ? undefined : process.stdout,
		});
		printReport(report);
		if (report.errors.isEmpty) return;
		// A failed card must not end `--watch` or `--serve`.
		const isWatching = (event.runMode ?? "build") !== "build";
		if (pipeline.config.settings.failOnError && !isWatching)
			throw new ShareCardError("cards-failed", errorText(report.errors));
		console.error(errorText(report.errors));
	};

	config.on("eleventy.before", (event = {}) => {
		[current, hasSeenBuildStart] = [event, true];
		pipeline.startBuild(
			({ inputPath }) => Boolean(event.incremental) && (!inputPath || existsSync(inputPath)),
		);
		// Move an old cache now, before passthrough copy can publish its files under their old names.
		if (!scope.writesNothing({ ...event, results: undefined })) pipeline.config.cacheLocation.migrate();
		return pipeline.hashDesigns();
	});

	atEndOfBuild(config, {
		async beforeOthers(event) {
			try {
				await flush(event, true);
			} finally {
				// A script may emit only `eleventy.after`. The end of one build is then the start of the next.
				if (!hasSeenBuildStart) pipeline.startBuild(() => false);
			}
		},
		async afterOthers(event) {
			if (scope.writesNothing(event)) return;
			if (pipeline.queue.hasPending || pipeline.reporter.hasErrors) await flush(event, false);
			republish(pipeline, outputOf(event));
		},
	});

	return () => flush({ ...current, results: undefined }, false);
}
