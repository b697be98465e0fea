import path from "node:path";
import { memo } from "../../core/memo.js";
import { type AssetFile, statOf } from "../file.js";
import { LinkedFiles } from "../linked.js";
import { labelFor, namesHost, resolvePath } from "../locate.js";
import type { AssetSources } from "../sources.js";
import { FileStamps } from "../stamps.js";
import { bundledFolders, FAMILY_OF_CLASS, SCRIPT_FALLBACKS, SYMBOL_FALLBACKS } from "./bundled.js";
import type {
	DeclaredFont,
	FontCandidate,
	FontFile,
	FontRequest,
	FontStyle,
	LocatedFont,
} from "./font-file.js";
import { FontsourcePackage, packageId } from "./fontsource.js";
import { installedPackages } from "./installed.js";
import { asDeclared, sortByMatch } from "./matching.js";
import { refuseLargeFont } from "./sfnt.js";
import { normalizeName, systemFontFiles } from "./system.js";

const isUrl = (given: string): boolean => /^(\/|https?:\/\/|data:)/i.test(given);

/** Every file, package and system family that a `FontLibrary` was asked for, as plain data. */
export interface FontUsage {
	files: [given: string, option: string][];
	packages: string[];
	systemFamilies: string[];
	listsInstalled: boolean;
}

/** Finds fonts in files, in packages and on the system, and describes each file once. */
export class FontLibrary {
	readonly #sources: AssetSources;
	readonly #linked: LinkedFiles;
	readonly #workingDirectory = process.cwd();
	readonly #stamps = new FileStamps();
	readonly #files = new Map<string, Promise<FontFile[]>>();
	readonly #packages = new Map<string, FontsourcePackage[]>();
	readonly #systemFamilies = new Map<string, Promise<LocatedFont[]>>();
	/** Left out of `usage`: no stored plan depends on a failed download, and each would cost a timeout in every build. */
	readonly #failedDownloads = new Set<string>();
	#installed: Map<string, string[]> | undefined;
	#listsInstalled = false;

	constructor(sources: AssetSources) {
		this.#sources = sources;
		this.#linked = new LinkedFiles({ ...sources, onFile: (location) => this.#watch(location) });
	}

	/** False once a file or folder that this library has read has changed. */
	get isCurrent(): boolean {
		return process.cwd() === this.#workingDirectory && this.#stamps.areCurrent;
	}

	get usage(): FontUsage {
		return {
			files: [...this.#files.keys()]
				.filter((key) => !this.#failedDownloads.has(key))
				.sort()
				.map((key) => JSON.parse(key)),
			packages: [...this.#packages.keys()].sort(),
			systemFamilies: [...this.#systemFamilies.keys()].sort(),
			listsInstalled: this.#listsInstalled,
		};
	}

	/** The font in a file or at a URL, or the fonts in a collection. Errors name `option`. */
	fontsIn(given: string, option: string): Promise<FontFile[]> {
		const key = JSON.stringify([given, option]);
		return memo(this.#files, key, () =>
			this.#read(given, option).catch((error: unknown) => {
				if (namesHost(given)) this.#failedDownloads.add(key);
				throw error;
			}),
		);
	}

	async #read(given: string, option: string): Promise<FontFile[]> {
		const [label, location] = [labelFor(option, given), resolvePath(given)];
		const linked =
			isUrl(given) && !statOf(location) ? await this.#linked.open(given, option, [""]) : undefined;
		if (!linked) this.#watch(location);
		refuseLargeFont(label, statOf(linked?.location ?? location)?.size ?? 0);
		return this.#described(linked ?? this.#sources.digests.fileAt(location, label));
	}

	#watch(location: string): void {
		this.#sources.onFile?.(location);
		// Files for other scripts of the same font may be added to the folder.
		for (const each of [location, path.dirname(location)]) this.#stamps.record(each);
	}

	async declared(rule: DeclaredFont, request: FontRequest): Promise<FontFile[]> {
		return (await this.#described(await rule.open(request))).map((font) => asDeclared(font, rule));
	}

	async #described(file: AssetFile): Promise<FontFile[]> {
		const fonts = await this.#sources.fileInfo.remember(`fonts:${file.digest}`, async () =>
			(await import("./describe.js")).describeFonts(file),
		);
		return fonts.map((info) => ({ ...file, ...info }));
	}

	/** Whether a font draws an emoji sequence as one picture, rather than as its parts. */
	drawsAsOneGlyph(file: FontFile, sequence: string): Promise<boolean> {
		return this.#sources.fileInfo.remember(`joins:${file.digest}/${file.member}:${sequence}`, async () =>
			(await import("./describe.js")).drawsAsOneGlyph(file, sequence),
		);
	}

	/** A family's files for a style, from a Fontsource package or else the system. Empty if the family is not found. */
	async family(name: string, style: FontStyle): Promise<FontCandidate[]> {
		const packages = this.packagesWithId(packageId(name));
		const wantsVariable =
			/ variable$/i.test(name) ||
			style.variations ||
			style.width ||
			!packages[0]?.metadata.weights.includes(style.weight);
		const variable = packages.find((found) => found.isVariable);
		const chosen = (wantsVariable && variable) || packages[0];
		if (chosen) return chosen.candidates(style);
		return sortByMatch(await this.systemFamily(name), style).slice(0, 1);
	}

	systemFamily(name: string): Promise<LocatedFont[]> {
		return memo(this.#systemFamilies, name, () => this.#findOnSystem(name));
	}

	/** Whether a Fontsource package has the family, so that it is the same on every machine. */
	hasPackage(name: string): boolean {
		return this.packagesWithId(packageId(name)).length > 0;
	}

	/** The site's own Fontsource packages, one for each family. */
	installed(): FontsourcePackage[] {
		this.#listsInstalled = true;
		// A package manager may hoist our fallback fonts next to the site's, where they could beat the site's own choice.
		const ours = this.bundled([...SCRIPT_FALLBACKS, ...SYMBOL_FALLBACKS, packageId(FAMILY_OF_CLASS.serif)]);
		return [...this.#folders().keys()]
			.sort()
			.flatMap((id) => this.packagesWithId(id).slice(0, 1))
			.filter((found) => !ours.some((each) => each.isSameAs(found)));
	}

	/** This package's own copies of the given Fontsource packages. */
	bundled(ids: string[]): FontsourcePackage[] {
		return ids.flatMap((id) => this.packagesWithId(id).slice(-1));
	}

	#folders(): Map<string, string[]> {
		this.#installed ??= installedPackages(this.#sources.roots?.() ?? [], this.#stamps);
		return this.#installed;
	}

	/** The site's own packages of a family, and then this package's. */
	packagesWithId(id: string): FontsourcePackage[] {
		return memo(this.#packages, id, () => {
			const folders = [...(this.#folders().get(id) ?? []), ...bundledFolders(id)];
			return folders.flatMap((folder) => FontsourcePackage.at(folder) ?? []);
		});
	}

	async #findOnSystem(name: string): Promise<LocatedFont[]> {
		const fonts: LocatedFont[] = [];
		for (const location of systemFontFiles(name)) {
			// Ignore a broken file, as it may only have a name like the wanted family's.
			for (const font of await this.fontsIn(location, "font").catch(() => []))
				if (normalizeName(font.family) === normalizeName(name)) fonts.push({ ...font, path: location });
		}
		// Widths such as "Condensed" share their family's name. The normal width has the shortest file name.
		return fonts.sort((a, b) => a.path.length - b.path.length);
	}
}
