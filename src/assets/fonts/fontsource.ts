import { readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { isFile, namesIn } from "../file.js";
import type { FontCandidate, FontStyle } from "./font-file.js";
import { weightDistance } from "./matching.js";
import { parseUnicodeRange, type Ranges } from "./ranges.js";

interface Metadata {
	id: string;
	family?: string;
	subsets: string[];
	weights: number[];
	styles: string[];
	variable?: Record<string, unknown> | false;
}

const STANDARD_AXES = ["opsz", "slnt", "wdth"];

function readJson<Value>(file: string): Value | undefined {
	try {
		return JSON.parse(readFileSync(file, "utf8"));
	} catch {
		return undefined;
	}
}

/** One installed Fontsource package: a family, split into files by script, weight and style. */
export class FontsourcePackage {
	readonly metadata: Metadata;
	readonly #directory: string;
	#subsets: [name: string, ranges?: Ranges][] | undefined;

	private constructor(directory: string, metadata: Metadata) {
		this.#directory = directory;
		this.metadata = metadata;
	}

	static at(directory: string): FontsourcePackage | undefined {
		const read = readJson<Metadata & { fontId?: string }>(path.join(directory, "metadata.json"));
		// Fontsource 4 calls the id `fontId`.
		const metadata = read && { ...read, id: read.fontId ?? read.id };
		const whole = metadata?.id && [metadata.subsets, metadata.weights, metadata.styles].every(Array.isArray);
		return whole ? new FontsourcePackage(directory, metadata) : undefined;
	}

	isSameAs(other: FontsourcePackage): boolean {
		return (
			this.metadata.id === other.metadata.id &&
			realpathSync(this.#directory) === realpathSync(other.#directory)
		);
	}

	/** The folder that holds the package's font files. */
	get files(): string {
		return path.join(this.#directory, "files");
	}

	get isVariable(): boolean {
		return path.basename(path.dirname(this.#directory)) === "@fontsource-variable";
	}

	/** The files that CSS would pick for a style. */
	candidates({ weight, italic, width, variations: given }: FontStyle): FontCandidate[] {
		const { weights, styles, variable } = this.metadata;
		const variations = { ...(width && { wdth: width }), ...given };
		const preferred = italic ? "italic" : "normal";
		const style = styles.includes(preferred) ? preferred : styles[0];
		const [nearest] = weights.toSorted((a, b) => weightDistance(weight, a) - weightDistance(weight, b));
		const axes = Object.keys(variable || {});
		const needed = axes.filter(
			(tag) =>
				!["wght", "ital"].includes(tag) && (tag in variations || (tag === "slnt" && style !== preferred)),
		);
		// A static package names its files by weight. A variable package names them by the axes that they have besides
		// weight.
		const areStandard = needed.every((tag) => STANDARD_AXES.includes(tag));
		const withNeeded = needed.length > 0 ? [needed.join(), ...(areStandard ? ["standard"] : []), "full"] : [];
		for (const variant of [...withNeeded, nearest, "wght", "standard", "full", ...axes]) {
			const files = this.#filesEndingIn(`${variant}-${style}.woff2`.toLowerCase());
			if (files.length > 0) return files;
		}
		return [];
	}

	/** The files for every script that have the same weight and style as `file`. */
	siblingsOf(file: string): FontCandidate[] {
		return this.#filesEndingIn(path.basename(file).split("-").slice(-2).join("-"));
	}

	#filesEndingIn(ending: string): FontCandidate[] {
		this.#subsets ??= this.#readSubsets();
		return this.#subsets
			.map(([subset, ranges]) => ({
				path: path.join(this.files, `${this.metadata.id}-${subset}-${ending}`),
				ranges,
			}))
			.filter((candidate) => isFile(candidate.path));
	}

	#readSubsets(): [string, Ranges?][] {
		const listed = Object.entries(
			readJson<Record<string, string>>(path.join(this.#directory, "unicode.json")) ?? {},
		);
		if (listed.length === 0) return this.metadata.subsets.map((subset) => [subset]);
		// Where ranges overlap, a browser tries the rule that was declared last.
		return listed
			.reverse()
			.map(([subset, ranges]) => [subset.replace(/[[\]]/g, ""), parseUnicodeRange(ranges)]);
	}
}

/**
 * The same files without their `unicode-range`, since Fontsource's ranges omit many characters that the files have. The
 * hundred numbered slices of a Chinese, Japanese or Korean font are left out.
 */
export function withoutRanges(candidates: FontCandidate[]): FontCandidate[] {
	return candidates.flatMap(({ path: file, ranges }) =>
		ranges && !/-\d+-\w+-\w+\.woff2$/.test(file) ? { path: file } : [],
	);
}

/** "Noto Sans JP" and "Noto Sans JP Variable" are both `noto-sans-jp`. */
export function packageId(family: string): string {
	return family
		.toLowerCase()
		.replace(/ variable$/, "")
		.replace(/\s+/g, "-");
}

export const packageName = (id: string): string => `@fontsource/${id}`;

/** For a Fontsource file that was copied out of its package, finds the files for other scripts in the same folder. */
export function copiedSiblings(file: string): FontCandidate[] {
	const [, start, ending] =
		/^(.+-)latin(?:-ext)?(-\w+-(?:normal|italic)\.\w+)$/.exec(path.basename(file)) ?? [];
	if (!start || !ending) return [];
	return namesIn(path.dirname(file))
		.filter((name) => name.startsWith(start) && name.endsWith(ending))
		.filter((name) => /^[a-z]+(-ext)?$/.test(name.slice(start.length, -ending.length)))
		.map((name) => ({ path: path.join(path.dirname(file), name) }));
}
