import { spawn } from "node:child_process";
import { once } from "node:events";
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

export const htmlPage = (title, head = "", body = "") =>
	`<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n<title>${title}</title>${head}\n</head>\n<body>${body}</body>\n</html>\n`;

/** A folder to run the command in. Its config has `DESIGN` and `options`; `null` leaves it without one. */
export class Project extends Site {
	#t;

	constructor(t, files = {}, options = {}) {
		super(t, undefined, files);
		this.#t = t;
		if (options) this.write({ "share-card.config.json": JSON.stringify({ ...DESIGN, ...options }) });
	}

	/** Starts the command. `stderr` and `bytes` grow as it runs. */
	launch(parameters, { input = "", env } = {}) {
		const { SHARE_CARD_SECRET, PORT, INIT_CWD, ...inherited } = process.env;
		const child = spawn(process.execPath, [CLI, ...parameters], {
			cwd: this.folder,
			env: { ...inherited, ...env },
		});
		const run = {
			child,
			stderr: "",
			bytes: Buffer.alloc(0),
			ended: once(child, "close").then(([code]) => code),
		};
		child.stderr.setEncoding("utf8").on("data", (chunk) => {
			run.stderr += chunk;
		});
		child.stdout.on("data", (chunk) => {
			run.bytes = Buffer.concat([run.bytes, chunk]);
		});
		child.stdin.on("error", () => {}).end(input);
		this.#t.teardown(() => child.kill("SIGKILL") && run.ended);
		run.said = (pattern) =>
			until(
				() => pattern.exec(run.stderr),
				() => run.stderr,
			);
		return run;
	}

	/** Runs it to its end, whether or not it succeeds. */
	async attempt(parameters, options) {
		const run = this.launch(parameters, options);
		const code = await run.ended;
		const stdout = run.bytes.toString();
		const json = parameters.includes("--json") ? JSON.parse(stdout) : undefined;
		return { code, stdout, json, stderr: run.stderr, bytes: run.bytes };
	}

	async run(parameters, options) {
		const result = await this.attempt(parameters, options);
		if (result.code !== 0) throw new Error(`it ended with ${result.code}:\n${result.stderr}${result.stdout}`);
		return result;
	}

	/** Runs a command line on a terminal, which util-linux's `script` provides. */
	onTerminal(words, env) {
		const line = `"${process.execPath}" "${CLI}" ${words}`;
		const plain = { TERM: "xterm-256color", CI: undefined, FORCE_COLOR: undefined, NO_COLOR: undefined };
		return this.start("script", ["-qec", line, "/dev/null"], { ...plain, ...env });
	}

	/** Differs after any write below a folder. */
	stamps(folder = ".") {
		return filesIn(this.path(folder))
			.filter((file) => !file.startsWith("node_modules"))
			.map((file) => `${file} ${statSync(this.path(`${folder}/${file}`)).ctimeMs}`);
	}
}
