import path from "node:path";
import { isFile } from "../../../assets/file.js";
import type { BuildEvent, EleventyConfig } from "../types.js";
import { onRendered } from "./rendering.js";
import { internalsOf, type TemplateFormats } from "./types.js";

/** Only for when there is nothing else to judge by. Eleventy's events do not tell of a dry run. */
const isDryByFlag = (): boolean =>
	process.env.ELEVENTY_SOURCE === "cli" && /(^| )--dryrun(?![ =]false)/.test(process.argv.join(" "));

/** Tells, from what a build renders and writes, whether it is real and whether it is of the whole site. */
export class BuildScope {
	readonly #config: EleventyConfig;
	#formats: TemplateFormats | undefined;
	#rendered = 0;
	#toWrite = 0;
	#hasWritten = false;

	constructor(config: EleventyConfig) {
		this.#config = config;
		onRendered(config, ({ outputPath }) => {
			this.#rendered++;
			if (outputPath) this.#toWrite++;
		});
		config.on("eleventy.before", () => {
			this.#rendered = this.#toWrite = 0;
		});
		internalsOf(config).events?.on(
			"eleventy.config",
			({ templateFormats }: { templateFormats?: TemplateFormats }) => {
				this.#formats = templateFormats;
			},
		);
	}

	writesNothing({ outputMode = "fs", results }: BuildEvent): boolean {
		if (outputMode !== "fs") return true;
		// An incremental build also renders pages that it need not write, but a process is dry throughout or never.
		this.#hasWritten ||= results?.some(Boolean) ?? false;
		if (this.#hasWritten) return false;
		return (results !== undefined && this.#toWrite > 0) || isDryByFlag();
	}

	/** Whether a template exists, but outside this build's input folder or in a format that it does not build. */
	leavesOut(template: string): boolean {
		const isOutside = path.relative(this.#config.directories?.input ?? "", template).startsWith("..");
		const name = template.replace(/\.11ty\.\w+$/, ".11ty.js");
		const isBuilt = this.#formats?.getTemplateFormats().some((format) => name.endsWith(`.${format}`)) ?? true;
		return (isOutside || !isBuilt) && isFile(template);
	}

	/** Whether every page has asked for its cards. */
	isComplete({
		directories = this.#config.directories,
		runMode = "build",
		incremental,
		results,
	}: BuildEvent): boolean {
		if (runMode !== "build" || incremental || directories?.inputFile || directories?.inputGlob) return false;
		const built = this.#formats?.getTemplateFormats() ?? [];
		const hasAllFormats =
			this.#formats?.getAllTemplateFormats().every((format) => built.includes(format)) ?? true;
		// A script that drives a generator by hand has no pages.
		return hasAllFormats && (this.#rendered > 0 || results === undefined);
	}
}
