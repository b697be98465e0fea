// Builds one site twice after each change: with the cache and the output of its earlier builds, and from nothing.
import { hash } from "node:crypto";
import { existsSync, readdirSync, rmdirSync, rmSync, utimesSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { ELEVENTY, Site } from "./site.js";
import { sourcesAfter } from "./source-edits.js";

/** Every source file gets this modification time, so that the plugin cannot rely on it to detect a change. */
const MODIFIED = new Date("2024-01-01T00:00:00Z");

/** The plugin reads a file anyway if it changed in the last 20 ms, which would hide a fault in the cache. */
const SETTLE_MS = 25;

/** Lines of output that rightly depend on earlier builds or on the clock. */
const MAY_DIFFER = [
	/^\[11ty\] (Wrote|Copied|Benchmark| +at )/,
	// These two are printed only when the look is new.
	/^\[share-card\] The site's look, from /,
	/^\[share-card\] .* not among the site's files, so a bundled font stands in/,
	/^\[share-card\] Warning: .*share-cards\.json is not a readable cache/,
];

const SUMMARY = /^\[share-card\] (\d+) drawn, (\d+) cached(.*) in [\d.]+ s/;

function messagesIn(output, folder) {
	// On Windows, a message may have the folder's path as it is, with forward slashes, or as a JSON string.
	const spellings = [folder, folder.replaceAll("\\", "/"), folder.replaceAll("\\", "\\\\")];
	const lines = spellings.reduce((text, each) => text.replaceAll(each, ""), output).split("\n");
	// A second summary follows only if the site's own handlers wrote CSS that the last build did not have.
	const firstSummary = lines.findIndex((line) => SUMMARY.test(line));
	return lines
		.filter((line, index) => line && (index === firstSummary || !SUMMARY.test(line)))
		.filter((line) => !MAY_DIFFER.some((pattern) => pattern.test(line)))
		.map((line) =>
			line
				.replace(SUMMARY, (_, drawn, cached, rest) => `${Number(drawn) + Number(cached)} cards${rest}`)
				.replace(/, \d+ pruned| \(generating\.\.\.\)/, "")
				.replace(/file cache hit|cache miss/, "hit or miss"),
		)
		.sort();
}

const isPage = (name) => /\.(html|xml)$/.test(name);
export const isCard = (name) => /cards\//.test(name);

/** A project whose sources can be exchanged. It touches only the files that differ. */
class Project extends Site {
	#sources = { files: {}, packages: [] };

	setSources(sources) {
		const { files, packages } = this.#sources;
		for (const name of Object.keys(files)) if (!(name in sources.files)) this.removeWithEmptyFolders(name);
		for (const name of packages)
			if (!sources.packages.includes(name)) this.removeWithEmptyFolders(`node_modules/${name}`);
		for (const name of sources.packages) if (!packages.includes(name)) this.install(name);
		for (const [name, content] of Object.entries(sources.files)) {
			if (content === files[name]) continue;
			this.write({ [name]: content });
			if (!sources.savedNow.includes(name)) utimesSync(this.path(name), MODIFIED, MODIFIED);
		}
		this.#sources = sources;
	}

	removeWithEmptyFolders(name) {
		rmSync(this.path(name), { force: true });
		let folder = path.dirname(this.path(name));
		for (; existsSync(folder) && readdirSync(folder).length === 0; folder = path.dirname(folder))
			rmdirSync(folder);
	}

	run(...flags) {
		return this.script([ELEVENTY, "--quiet", ...this.#sources.flags, ...flags], this.#sources.env);
	}

	/** Builds, and returns what a user gets: the exit code, the messages, each page's text and each other file's digest. */
	async result() {
		const { code, output } = await this.run();
		const contentOf = (name) => (isPage(name) ? this.text(name) : hash("sha1", this.bytes(name)));
		const files = this.files("_site").map((name) => [name, contentOf(`_site/${name}`)]);
		return { code, messages: messagesIn(output, this.folder), files: Object.fromEntries(files) };
	}

	/** The warnings that are printed only when a card is drawn. The cache file keeps them. */
	get layoutWarnings() {
		const entries = this.has("_cache/share-cards.json") ? Object.values(this.cache) : [];
		return entries
			.flatMap((entry) => [entry, ...(entry.more ?? [])])
			.flatMap(({ warnings = [] }) => warnings);
	}
}

/** The part of a result that is the plugin's work. */
export function pluginsPart({ code, messages, files }) {
	const parts = Object.entries(files).map(([name, content]) => {
		if (isPage(name)) return [name, content.match(/<meta [^>]*"(og|twitter):[^>]*>|[^"\s]*cards\/[^"\s]*/g)];
		return [name, isCard(name) && content];
	});
	return { code, messages, files: Object.fromEntries(parts.filter(([, part]) => part)) };
}

export class ChangingSite {
	/** The names of the changes that are in force. */
	active = new Set();
	#t;
	#kind;
	#kept;
	#fresh;
	#cleanBuilds = new Map();
	#lastClean = { files: {} };
	#history = [];

	/** `kind` is an entry of `SITES`. `heading` starts the message of a failure. */
	constructor(t, kind, heading) {
		[this.#t, this.#kind] = [t, kind];
		[this.#kept, this.#fresh] = [new Project(t), new Project(t)];
		this.#history.push(heading);
	}

	/** The project that keeps its cache and its output. */
	get project() {
		return this.#kept;
	}

	/**
	 * Toggles `change`, runs `mishap`, builds, and asserts that a clean build gives the same result. Both arguments are
	 * optional. `mishap` gets the project, and returns a description of what it did. Resolves to the clean build's result.
	 */
	async step({ change, mishap } = {}) {
		const isUndone = this.active.delete(change);
		if (change && !isUndone) this.active.add(change);
		const names = Object.keys(this.#kind.changes).filter((name) => this.active.has(name));
		const sources = sourcesAfter([this.#kind.start, ...names.map((name) => this.#kind.changes[name])]);
		this.#kept.setSources(sources);
		const { clean, layoutWarnings } = await this.#cleanBuild(names.join("\n"), sources);
		this.#removeLeftovers(clean);
		const done = [change && `${isUndone ? "undo" : "change"}: ${change}`, await mishap?.(this.#kept)];
		this.#history.push(done.filter(Boolean).join("; then ") || "no change");

		await setTimeout(SETTLE_MS);
		const kept = await this.#kept.result();
		const comparable = ({ code, messages, files }) => ({
			code,
			messages: messages.filter((line) => !layoutWarnings.some((warning) => line.endsWith(warning))),
			// Cards that are no longer asked for stay in the output.
			files: Object.fromEntries(
				Object.entries(files).filter(([name]) => name in clean.files || !isCard(name)),
			),
		});
		this.#t.deepEqual(comparable(kept), comparable(clean), this.#history.join("\n"));
		return clean;
	}

	async #cleanBuild(key, sources) {
		if (!this.#cleanBuilds.has(key)) {
			for (const name of ["_site", "_cache"])
				rmSync(this.#fresh.path(name), { recursive: true, force: true });
			this.#fresh.setSources(sources);
			const clean = await this.#fresh.result();
			this.#cleanBuilds.set(key, { clean, layoutWarnings: this.#fresh.layoutWarnings });
		}
		return this.#cleanBuilds.get(key);
	}

	/** Eleventy never deletes a file from the output. A leftover would count as a file of the site, unlike in a clean build. */
	#removeLeftovers(clean) {
		for (const name of Object.keys(this.#lastClean.files))
			if (!(name in clean.files) && !isCard(name)) this.#kept.removeWithEmptyFolders(`_site/${name}`);
		this.#lastClean = clean;
	}
}
