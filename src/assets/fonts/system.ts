import { closeSync, openSync, readdirSync, readSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { fontOffsets, type ReadBytes, tableRecords } from "./sfnt.js";

function fontDirectories(): string[] {
	const { WINDIR = "C:\\Windows", LOCALAPPDATA = "", XDG_DATA_HOME } = process.env;
	const home = homedir();
	if (process.platform === "win32") {
		return [path.join(WINDIR, "Fonts"), path.join(LOCALAPPDATA, "Microsoft", "Windows", "Fonts")];
	}
	if (process.platform === "darwin") {
		return [path.join(home, "Library", "Fonts"), "/Library/Fonts", "/System/Library/Fonts"];
	}
	const userData = XDG_DATA_HOME || path.join(home, ".local", "share");
	return [
		path.join(userData, "fonts"),
		path.join(home, ".fonts"),
		"/usr/local/share/fonts",
		"/usr/share/fonts",
	];
}

function filesUnder(directory: string): string[] {
	try {
		return readdirSync(directory, { recursive: true, encoding: "utf8" })
			.sort()
			.map((name) => path.join(directory, name));
	} catch {
		return [];
	}
}

/** Drops case and separators, in which a family's name and its file names differ. */
export const normalizeName = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Enough for a font's names in every language. */
const NAMES_BYTES = 2 ** 16;

/** Whether a collection's `name` tables contain `name`. Its file name, such as "msyh.ttc", is often no help. */
function collectionMentions(file: string, name: string): boolean {
	let descriptor: number | undefined;
	const read: ReadBytes = (offset, length) => {
		const bytes = Buffer.alloc(Math.min(length, NAMES_BYTES));
		descriptor ??= openSync(file, "r");
		return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
	};
	try {
		return fontOffsets(read)
			.flatMap((start) => tableRecords(read, start).filter(({ tag }) => tag === "name"))
			.some(({ offset, length }) => normalizeName(read(offset, length).toString("latin1")).includes(name));
	} catch {
		return false;
	} finally {
		if (descriptor !== undefined) closeSync(descriptor);
	}
}

export const allSystemFontFiles = (): string[] =>
	fontDirectories()
		.flatMap(filesUnder)
		.filter((file) => /\.[ot]t[fc]$/i.test(file));

/**
 * The system font files that may hold a family, judged by names such as "DejaVuSans-Bold.ttf" and "timesbd.ttf".
 * Opening every font on a machine would take many seconds.
 */
export function systemFontFiles(family: string): string[] {
	const whole = normalizeName(family);
	return allSystemFontFiles().filter((file) => {
		if (/\.[ot]tc$/i.test(file)) return collectionMentions(file, whole);
		const name = normalizeName(path.parse(file).name);
		const isShortForm = name.length <= 9 && name.startsWith(whole.slice(0, 4));
		return name.startsWith(whole) || isShortForm;
	});
}
