import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { filesIn, ROOT, temporaryFolder, writeFiles } from "./files.js";

/** `ELEVENTY` in the environment names the folder of another version to test on. */
const ELEVENTY_FOLDER = process.env.ELEVENTY ?? path.join(ROOT, "node_modules/@11ty/eleventy");
export const ELEVENTY = path.join(ELEVENTY_FOLDER, "cmd.cjs");

/** A small card with one line, which is quick to draw. */
export const SMALL = {
	imageWidth: 400,
	imageHeight: 120,
	layers: [{ fontSize: 32, x: 10, y: 20, maxWidth: 380 }],
};

/** `more` is further code for the config function, in which Eleventy's config is `config`. */
export function configWith(options, more = "") {
	return `import shareCard, { createGenerator } from "eleventy-plugin-share-card";
export default async function (config) {
	${options ? `config.addPlugin(shareCard, ${typeof options === "string" ? options : JSON.stringify(options)});` : ""}
	${more}
	return { dir: { input: "src" } };
}`;
}

export const page = (data, body = "") => `---json\n${JSON.stringify(data)}\n---\n${body}`;

/** Pages that each ask for the card of their title, under their own name. */
export function titledPages(titles) {
	const body = "{{ title | shareCard(page.fileSlug) }}";
	return Object.fromEntries(
		Object.entries(titles).map(([name, title]) => [`src/${name}.njk`, page({ title }, body)]),
	);
}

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

	/** As a link, which is how pnpm and workspaces install. */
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

	/** Starts a program in the project. `output` grows as it runs, and `ended` gives its exit code. */
	start(command, parameters, env) {
		const child = spawn(command, parameters, {
			cwd: this.folder,
			env: { ...process.env, INIT_CWD: this.folder, FORCE_COLOR: "0", ...env },
		});
		const run = { child, output: "", ended: once(child, "close").then(([code]) => code) };
		for (const stream of [child.stdout, child.stderr]) {
			stream.on("data", (chunk) => {
				run.output += chunk;
			});
		}
		this.#t.teardown(() => child.kill("SIGKILL") && run.ended);
		return run;
	}

	/** Runs Node to its end, whether or not it succeeds. */
	async node(parameters, env) {
		const run = this.start(process.execPath, parameters, env);
		const code = await run.ended;
		const [, drawn, cached] = /(\d+) drawn, (\d+) cached/.exec(run.output) ?? [];
		return { code, output: run.output, counts: drawn && { drawn: Number(drawn), cached: Number(cached) } };
	}

	tryBuild(...flags) {
		return this.node([ELEVENTY, "--quiet", ...flags]);
	}

	async build(...flags) {
		const result = await this.tryBuild(...flags);
		if (result.code !== 0) throw new Error(`the build failed:\n${result.output}`);
		return result;
	}

	/** Resolves after the first build. `rebuild` writes files, and resolves to what the next build prints. */
	async watch(...flags) {
		const run = this.start(process.execPath, [ELEVENTY, "--quiet", ...flags]);
		const builds = () => run.output.match(/Wrote \d+ file/g)?.length ?? 0;
		await until(
			() => /Watching…|Waiting…/.test(run.output),
			() => run.output,
		);
		// The watcher says so before it has read the folders, and would miss a change until then.
		await setTimeout(1000);
		const rebuild = async (files) => {
			const [before, printed] = [builds(), run.output.length];
			this.write(files);
			await until(
				() => builds() > before,
				() => run.output,
			);
			await setTimeout(300);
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
