import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { filesIn, ROOT, temporaryFolder, writeFiles } from "./files.js";
import { startProcess, startWarm } from "./processes.js";

/** `ELEVENTY` in the environment names the folder of another version to test on. */
const ELEVENTY_FOLDER = process.env.ELEVENTY ?? path.join(ROOT, "node_modules/@11ty/eleventy");
export const ELEVENTY = path.join(ELEVENTY_FOLDER, "cmd.cjs");

/** A small card with one line, which is quick to draw. */
export const SMALL = {
	imageWidth: 400,
	imageHeight: 120,
	layers: [{ fontSize: 32, x: 10, y: 20, maxWidth: 380 }],
};

/** An Eleventy config that adds the plugin. `options` is an object or code. `more` is code to run next, which can use `config`. */
export function configWith(options, more = "") {
	return `import shareCard, { createGenerator } from "eleventy-plugin-share-card";
export default async function (config) {
	${options ? `config.addPlugin(shareCard, ${typeof options === "string" ? options : JSON.stringify(options)});` : ""}
	${more}
	return { dir: { input: "src" } };
}`;
}

export const page = (data, body = "") => `---json\n${JSON.stringify(data)}\n---\n${body}`;

/** For `{ a: "Title" }`, a page `a` that asks for a card with that title and the slug `a`. */
export function titledPages(titles) {
	const body = "{{ title | shareCard(page.fileSlug) }}";
	return Object.fromEntries(
		Object.entries(titles).map(([name, title]) => [`src/${name}.njk`, page({ title }, body)]),
	);
}

/** Resolves to the first truthy result of `isDone`. If none comes in a minute, it throws with the text from `describe`. */
export async function until(isDone, describe = () => String(isDone)) {
	for (const deadline = Date.now() + 60_000; Date.now() < deadline; await setTimeout(10)) {
		const result = await isDone();
		if (result) return result;
	}
	throw new Error(`gave up waiting: ${describe()}`);
}

export async function freePort() {
	const server = createServer().listen(0, "127.0.0.1");
	await once(server, "listening");
	const { port } = server.address();
	await once(server.close(), "close");
	return port;
}

/** Waits for a run to end. `counts` has the numbers from the plugin's summary line, if it printed one. */
async function resultOf(run) {
	const code = await run.ended;
	const [, drawn, cached] = /(\d+) drawn, (\d+) cached/.exec(run.output) ?? [];
	return { code, output: run.output, counts: drawn && { drawn: Number(drawn), cached: Number(cached) } };
}

function succeeded(result) {
	if (result.code !== 0) throw new Error(`the build failed:\n${result.output}`);
	return result;
}

/** An Eleventy project in a temporary folder, with this package installed and no font packages. */
export class Site {
	#t;

	constructor(t, options, files = {}, more = "") {
		this.#t = t;
		this.folder = temporaryFolder(t);
		this.write({
			"package.json": '{ "type": "module" }',
			"eleventy.config.js": configWith(options, more),
			...files,
		});
		this.install("eleventy-plugin-share-card", ROOT);
		this.install("@11ty/eleventy", ELEVENTY_FOLDER);
	}

	path(name) {
		return path.join(this.folder, name);
	}

	/** Installs a package as a link, as pnpm and workspaces do. */
	install(name, from = path.join(ROOT, "node_modules", name)) {
		const link = this.path(`node_modules/${name}`);
		mkdirSync(path.dirname(link), { recursive: true });
		symlinkSync(from, link, "junction");
	}

	write(files) {
		writeFiles(this.folder, files);
	}

	configure(options, more) {
		this.write({ "eleventy.config.js": configWith(options, more) });
	}

	remove(...names) {
		for (const name of names) rmSync(this.path(name), { recursive: true });
	}

	has(name) {
		return existsSync(this.path(name));
	}

	bytes(name) {
		return readFileSync(this.path(name));
	}

	text(name) {
		return this.bytes(name).toString();
	}

	files(folder = "_site/share-cards") {
		return this.has(folder) ? filesIn(this.path(folder)) : [];
	}

	card(slug) {
		return this.bytes(`_site/share-cards/${slug}.jpg`);
	}

	get cache() {
		return JSON.parse(this.text("_cache/share-cards.json"));
	}

	#place(env) {
		return { cwd: this.folder, env: { ...process.env, INIT_CWD: this.folder, FORCE_COLOR: "0", ...env } };
	}

	/** Starts a program in the project, in a new process. */
	start(command, parameters, env) {
		return startProcess(this.#t, command, parameters, this.#place(env));
	}

	/** Starts a Node script in the project, in a warm process. */
	startWarm(parameters, env) {
		return startWarm(this.#t, parameters, this.#place(env));
	}

	/** Runs Node in a new process to its end, whether or not it succeeds. */
	node(parameters, env) {
		// Eleventy's module hook takes a quarter of a start, and only its watcher needs it. Warm processes keep it.
		return resultOf(this.start(process.execPath, parameters, { ELEVENTY_SKIP_ESM_RESOLVER: "1", ...env }));
	}

	/** Runs a Node script in a warm process to its end, whether or not it succeeds. */
	script(parameters, env) {
		return resultOf(this.startWarm(parameters, env));
	}

	tryBuild(...flags) {
		return this.script([ELEVENTY, "--quiet", ...flags]);
	}

	/** Throws if the build fails. */
	async build(...flags) {
		return succeeded(await this.tryBuild(...flags));
	}

	/** Like `build`, but with nothing left in memory from earlier builds. */
	async buildInNewProcess(...flags) {
		return succeeded(await this.node([ELEVENTY, "--quiet", ...flags]));
	}

	/**
	 * Resolves once Eleventy has built the site and is watching it.
	 * `rebuild` writes files, and resolves to what Eleventy prints until it has no more to do.
	 */
	async watch(...flags) {
		const run = this.startWarm([ELEVENTY, "--quiet", ...flags]);
		const builds = () => run.output.match(/Wrote \d+ file/g)?.length ?? 0;
		await until(
			() => /Watching…|Waiting…/.test(run.output),
			() => run.output,
		);
		// Eleventy prints that before its watcher has read the folders, and would miss a change until then.
		await run.idle();
		const rebuild = async (files) => {
			const [before, printed] = [builds(), run.output.length];
			this.write(files);
			await until(
				() => builds() > before,
				() => run.output,
			);
			await run.idle();
			return run.output.slice(printed);
		};
		return Object.assign(run, { builds, rebuild });
	}

	async serve(...flags) {
		const run = await this.watch("--serve", `--port=${await freePort()}`, ...flags);
		const [, origin] = await until(
			() => /Server at (http:\/\/localhost:\d+)/.exec(run.output),
			() => run.output,
		);
		return Object.assign(run, { origin, preview: `${origin}/__share-cards/` });
	}
}
