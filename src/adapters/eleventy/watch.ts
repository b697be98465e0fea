import { type Stats, unwatchFile, watchFile } from "node:fs";
import path from "node:path";
import { isFile } from "../../assets/file.js";
import { isRemote, pathBelow } from "../../assets/locate.js";
import type { ResolvedDesign } from "../../card/design/resolve.js";
import { FORMATS } from "../../core/formats.js";
import { dotRelativePath } from "../../core/paths.js";
import type { PipelineConfig } from "../../pipeline/options.js";
import { onConfigReset } from "./internals/events.js";
import { pathInOutput } from "./site-files.js";
import type { EleventyConfig } from "./types.js";

const POLL_MS = 500;

const isWorthWatching = (config: EleventyConfig, file: string): boolean =>
	!pathInOutput(config, file) && !file.split(path.sep).includes("node_modules");

/** Makes Eleventy rebuild when a file changes. A file outside the project is left to `pageFileWatcher`. */
export function addWatchTarget(config: EleventyConfig, file: string): void {
	// One target outside the project makes Eleventy 3.1 miss the changes to all other files.
	if (pathBelow(".", file)) config.addWatchTarget?.(dotRelativePath(file));
}

/** Makes Eleventy rebuild when a font or picture of the design changes. */
export function watchDesign(config: EleventyConfig, { baseImagePath, leaves }: ResolvedDesign): void {
	const named = leaves.flatMap(({ layer }) =>
		layer.type === "text" ? layer.fontPath : layer.type === "image" ? layer.src : [],
	);
	for (const name of [baseImagePath, ...named]) {
		const file = name && !isRemote(name) && path.resolve(name);
		if (file && isWorthWatching(config, file) && isFile(file)) addWatchTarget(config, file);
	}
}

/**
 * Eleventy settles its watch targets before the first build, but pages name more files during a build. Returns a
 * function that watches such a file, and calls `redraw` if it changes and no rebuild follows.
 */
export function pageFileWatcher(config: EleventyConfig, redraw: () => unknown): (file: string) => void {
	const watched = new Set<string>();
	let isWatching = false;
	let lastRead = 0;
	const onChange = ({ ctimeMs }: Stats): void => {
		const redrawIfUnseen = (): void => {
			if (!isWatching || lastRead > ctimeMs) return;
			lastRead = Date.now();
			redraw();
		};
		setTimeout(redrawIfUnseen, POLL_MS).unref();
	};
	config.on("eleventy.before", (event) => {
		[isWatching, lastRead] = [(event?.runMode ?? "build") !== "build", Date.now()];
	});
	onConfigReset(config, () => {
		isWatching = false;
		for (const file of watched) unwatchFile(file, onChange);
	});
	return (file) => {
		if (!isWatching || watched.has(file) || !isWorthWatching(config, file)) return;
		watched.add(file);
		watchFile(file, { interval: POLL_MS, persistent: false }, onChange);
	};
}

/** Makes the watcher ignore the files that a flush writes. Otherwise each flush would start another build. */
export function ignoreOwnFiles(config: EleventyConfig, { destination, cacheLocation }: PipelineConfig): void {
	const { file, directory } = cacheLocation;
	const { outputDir } = destination;
	const patterns = [
		file,
		`${file}.lock`,
		path.join(directory, "**"),
		path.join(path.dirname(file), ".share-card-*"),
	];
	const cards = `**/*.{${Object.values(FORMATS).map(({ extension }) => extension)}}`;
	if (outputDir) patterns.push(path.join(outputDir, cards), path.join(outputDir, ".share-card-*"));
	for (const pattern of patterns) config.watchIgnores?.add(dotRelativePath(pattern));
}
