import { statSync } from "node:fs";
import path from "node:path";
import { createRenderer } from "eleventy-plugin-share-card";
import { filesIn, ROOT } from "./files.js";
import { Site, until } from "./site.js";

export const CLI = path.join(ROOT, "dist/cli.js");
export const SITE_URL = ["--site-url", "https://example.com"];

/** The default template, at a size that is quick to draw. */
export const DESIGN = { imageWidth: 400, imageHeight: 210 };

export const cardOf = async (texts, design, slug) =>
	(await createRenderer({ ...DESIGN, ...design }).render(texts, undefined, slug)).data;

/** `expected` has the texts and the design of each file that the folder must hold. */
export async function assertCards(t, project, folder, expected) {
	t.deepEqual(project.files(folder), Object.keys(expected).sort());
	for (const [file, [texts, design]] of Object.entries(expected))
		t.true(project.bytes(`${folder}/${file}`).equals(await cardOf(texts, design)), file);
}

export const htmlPage = (title, head = "", body = "") =>
	`<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n<title>${title}</title>${head}\n</head>\n<body>${body}</body>\n</html>\n`;

/** The variables that the command reads must not come from the shell that runs the tests. */
const UNSET = {
	SHARE_CARD_SECRET: undefined,
	PORT: undefined,
	INIT_CWD: undefined,
	FORCE_COLOR: undefined,
	GITHUB_ACTIONS: undefined,
	GITHUB_WORKSPACE: undefined,
};

/** A folder to run the command in. Its config has `DESIGN` and `options`. With `null` for `options`, it has no config. */
export class Project extends Site {
	constructor(t, files = {}, options = {}) {
		super(t, undefined, files);
		if (options) this.write({ "share-card.config.json": JSON.stringify({ ...DESIGN, ...options }) });
	}

	/** Starts the command in a new process. `said` waits until standard error matches a pattern, and gives the match. */
	launch(parameters, { input = "", env } = {}) {
		const run = this.start(process.execPath, [CLI, ...parameters], { ...UNSET, ...env });
		run.child.stdin.on("error", () => {}).end(input);
		run.said = (pattern) =>
			until(
				() => pattern.exec(run.stderr),
				() => run.stderr,
			);
		return run;
	}

	/**
	 * Runs the command to its end, whether or not it succeeds.
	 * It gets a warm process, unless `newProcess` is set or there is `input` for standard input.
	 */
	async attempt(parameters, { input, env, newProcess = input !== undefined } = {}) {
		const run = newProcess
			? this.launch(parameters, { input, env })
			: this.startWarm([CLI, ...parameters], { ...UNSET, ...env });
		const code = await run.ended;
		const stdout = run.bytes.toString();
		const json = parameters.includes("--json") ? JSON.parse(stdout) : undefined;
		return { code, stdout, json, stderr: run.stderr, bytes: run.bytes };
	}

	async run(parameters, options) {
		const result = await this.attempt(parameters, options);
		if (result.code !== 0)
			throw new Error(`the command ended with ${result.code}:\n${result.stderr}${result.stdout}`);
		return result;
	}

	/** Each file below a folder with the time of its last change, so that a test can tell whether anything was written. */
	stamps(folder = ".") {
		return filesIn(this.path(folder))
			.filter((file) => !file.startsWith("node_modules"))
			.map((file) => `${file} ${statSync(this.path(`${folder}/${file}`)).ctimeMs}`);
	}
}
