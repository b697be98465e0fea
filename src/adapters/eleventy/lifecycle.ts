import { existsSync } from "node:fs";
import { ShareCardError } from "../../core/errors.js";
import type { CardPipeline } from "../../pipeline/pipeline.js";
import { errorText, printReport } from "../../pipeline/report/print.js";
import { republish } from "../../pipeline/republish.js";
import { atEndOfBuild } from "./internals/after-handlers.js";
import { BuildScope } from "./internals/build-scope.js";
import { isQuiet } from "./internals/settings.js";
import type { BuildEvent, EleventyConfig } from "./types.js";

/** Ties a pipeline to Eleventy's builds. Returns what flushes it by hand. */
export function followBuilds(pipeline: CardPipeline, config: EleventyConfig): () => Promise<void> {
	const scope = new BuildScope(config);
	let current: BuildEvent = {};
	let started = false;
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
		// A watcher must outlive a failed card.
		const isWatching = (event.runMode ?? "build") !== "build";
		if (pipeline.config.settings.failOnError && !isWatching)
			throw new ShareCardError("cards-failed", errorText(report.errors));
		console.error(errorText(report.errors));
	};

	config.on("eleventy.before", (event = {}) => {
		[current, started] = [event, true];
		pipeline.startBuild(
			({ inputPath }) => Boolean(event.incremental) && (!inputPath || existsSync(inputPath)),
		);
		// Before passthrough copy can publish the files under their old names.
		if (!scope.writesNothing({ ...event, results: undefined })) pipeline.config.cacheLocation.migrate();
		return pipeline.hashDesigns();
	});

	atEndOfBuild(config, {
		async first(event) {
			try {
				await flush(event, true);
			} finally {
				// A script that calls only this hook starts its next build by doing so.
				if (!started) pipeline.startBuild(() => false);
			}
		},
		async mend(event) {
			if (scope.writesNothing(event)) return;
			if (pipeline.queue.hasPending || pipeline.reporter.hasErrors) await flush(event, false);
			republish(pipeline, outputOf(event));
		},
	});

	return () => flush({ ...current, results: undefined }, false);
}
