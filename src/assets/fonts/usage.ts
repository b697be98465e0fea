import path from "node:path";
import { digest } from "../../core/digest.js";
import { messageOf } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { digestOfFile, isFile, namesIn } from "../file.js";
import { resolvePath } from "../locate.js";
import type { FontLibrary, FontUsage } from "./library.js";

const FONT_FILE = /\.(woff2?|[ot]t[fc])$/i;

/** Lists a folder's font files, and the digests of its Fontsource metadata. These decide which files are tried. */
function describeFolder(folder: string): string[] {
	const lists = ["metadata.json", "unicode.json"].map((name) => path.join(folder, "..", name));
	return [
		...namesIn(folder).filter((name) => FONT_FILE.test(name)),
		...lists.map((file) => (isFile(file) ? digestOfFile(file, file) : "")),
	];
}

/**
 * Repeats the searches in `usage`, and hashes their results. While that digest is unchanged, a text gets the same fonts.
 * Cards share their searches for fonts, so one digest covers all the cards of a build.
 */
export async function digestOfFonts(library: FontLibrary, usage: FontUsage): Promise<string> {
	const folders = new Map<string, string[]>();
	const addFolder = (folder: string): unknown => memo(folders, folder, () => describeFolder(folder));
	const found: unknown[] = [usage, usage.listsInstalled && library.installed().map(({ files }) => files)];
	for (const [given, option] of usage.files) {
		try {
			const [font] = await library.fontsIn(given, option);
			found.push(font?.digest, font?.location);
			addFolder(path.dirname(font?.location ?? resolvePath(given)));
		} catch (error) {
			found.push(messageOf(error));
		}
	}
	for (const id of usage.packages) {
		const packages = library.packagesWithId(id).map(({ files }) => files);
		found.push(packages);
		packages.forEach(addFolder);
	}
	for (const name of usage.systemFamilies)
		found.push((await library.systemFamily(name)).map((font) => [font.path, font.digest]));
	return digest(JSON.stringify([found, [...folders]]));
}
