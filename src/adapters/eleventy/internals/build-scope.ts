import { isFile } from "../../../assets/file.js";
import { pathBelow } from "../../../assets/locate.js";
import type { BuildEvent, EleventyConfig } from "../types.js";
import { onRendered } from "./events.js";
import { internalsOf, type TemplateFormats } from "./types.js";

/** Eleventy's events do not report a dry run. The command line is the last resort for detecting one. */
const isDryByFlag = (): boolean =>
	process.env.ELEVENTY_SOURCE === "cli" && /(^| )--dryrun(?![ =]false)/.test(process.argv.join(" "));

/** Infers from what a build renders and writes whether it is a dry run, and whether it covers the whole site. */
export class BuildScope {
	readonly #config: EleventyConfig;
	#formats: TemplateFormats | undefined;
	#rendered = new Set<unknown>();
	/** The URL of every template, whether or not this build renders it. */
	#urls: string[] = [];
	#toWrite = 0;
	#hasWritten = false;

	constructor(config: EleventyConfig) {
		this.#config = config;
		onRendered(config, ({ url, outputPath }) => {
			this.#rendered.add(url);
			if (outputPath) this.#toWrite++;
		});
		config.on("eleventy.before", () => {
			[this.#rendered, this.#toWrite] = [new Set(), 0];
		});
		internalsOf(config).events?.on("eleventy.contentMap", (event: { urlToInputPath: object }) => {
			this.#urls = Object.keys(event.urlToInputPath);
		});
		internalsOf(config).events?.on("eleventy.config", (event: { templateFormats?: TemplateFormats }) => {
			this.#formats = event.templateFormats;
		});
	}

	writesNothing({ outputMode = "fs", results }: BuildEvent): boolean {
		if (outputMode !== "fs") return true;
		// An incremental build may render pages and write none. But a process that has written once is not a dry run.
		this.#hasWritten ||= results?.some(Boolean) ?? false;
		if (this.#hasWritten) return false;
		return (results !== undefined && this.#toWrite > 0) || isDryByFlag();
	}

	/** Whether a template exists, but outside this build's input folder or in a format that it does not build. */
	leavesOut(template: string): boolean {
		const isOutside = !pathBelow(this.#config.directories?.input ?? "", template);
		const name = template.replace(/\.11ty\.\w+$/, ".11ty.js");
		const isBuilt = this.#formats?.getTemplateFormats().some((format) => name.endsWith(`.${format}`)) ?? true;
		return (isOutside || !isBuilt) && isFile(template);
	}

	/** Whether every HTML page was rendered. An incremental build may do that too, as its first one does. */
	rendersAllPages({ directories = this.#config.directories, incremental }: BuildEvent): boolean {
		if (directories?.inputFile || directories?.inputGlob) return false;
		const built = this.#formats?.getTemplateFormats() ?? [];
		const hasAllFormats =
			this.#formats?.getAllTemplateFormats().every((format) => built.includes(format)) ?? true;
		const isDone = (url: string): boolean => this.#rendered.has(url) || !/(\/|\.html)$/.test(url);
		return hasAllFormats && (!incremental || this.#urls.every(isDone));
	}

	/** Whether the build rendered the whole site, so that every card in use has been requested. */
	isComplete(event: BuildEvent): boolean {
		const { runMode = "build", incremental, results } = event;
		if (runMode !== "build" || incremental) return false;
		// A script that drives a generator by hand has no pages.
		return this.rendersAllPages(event) && (this.#rendered.size > 0 || results === undefined);
	}
}
