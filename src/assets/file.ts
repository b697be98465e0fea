import { closeSync, openSync, readdirSync, readFileSync, readSync, type Stats, statSync } from "node:fs";
import { digestOfParts } from "../core/digest.js";
import { codeOf, type FileLabel, fileError, messageOf, ShareCardError } from "../core/errors.js";

/** A font, picture or stylesheet, identified by its digest. Bytes are read on demand, as a site can have thousands. */
export interface AssetFile {
	label: FileLabel;
	digest: string;
	/** The path, if the file is on disk. */
	location?: string;
	/** A file on disk is read into `buffer`, if that is given. */
	read(buffer?: Buffer): Buffer;
}

export function statOf(path: string): Stats | undefined {
	try {
		return statSync(path, { throwIfNoEntry: false });
	} catch {
		return undefined;
	}
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

/** The sorted names in a directory. Empty if the directory cannot be read. */
export function namesIn(directory: string): string[] {
	try {
		return readdirSync(directory).sort();
	} catch {
		return [];
	}
}

function withFileErrors<Result>(path: string, label: FileLabel, read: () => Result): Result {
	try {
		return read();
	} catch (error) {
		if (codeOf(error) === "ENOENT")
			throw fileError(
				"not-found",
				label,
				`was not found at ${path}. Check the path; a relative one starts at the working directory.`,
			);
		throw fileError(
			"unreadable",
			label,
			`cannot be read (${messageOf(error)}). Check that it is a file which this user may read.`,
		);
	}
}

export const readBytes = (path: string, label: FileLabel): Buffer =>
	withFileErrors(path, label, () => readFileSync(path));

/** Fills `buffer` from the start of a file. The default size is enough to show a format or to hold front matter. */
export function readStart(
	path: string,
	label: FileLabel,
	buffer: Buffer = Buffer.allocUnsafe(16_384),
): Buffer {
	return withFileErrors(path, label, () => {
		const descriptor = openSync(path, "r");
		try {
			// A read on a network drive may return fewer bytes than were asked for.
			for (let filled = 0; ; ) {
				const length = readSync(descriptor, buffer.subarray(filled));
				filled += length;
				if (length === 0 || filled === buffer.length) return buffer.subarray(0, filled);
			}
		} finally {
			closeSync(descriptor);
		}
	});
}

let scratch: Buffer | undefined;

function* chunksOf(path: string): Generator<Buffer> {
	scratch ??= Buffer.allocUnsafeSlow(2 ** 18);
	const descriptor = openSync(path, "r");
	try {
		for (let length = readSync(descriptor, scratch); length > 0; length = readSync(descriptor, scratch))
			yield scratch.subarray(0, length);
	} finally {
		closeSync(descriptor);
	}
}

/** Hashes a file in chunks, as a build may ask for the digests of a thousand photos at once. */
export const digestOfFile = (path: string, label: FileLabel): string =>
	withFileErrors(path, label, () => digestOfParts(chunksOf(path)));

/** Detects UTF-16 by a byte-order mark, or by the zero byte of an ASCII first character. */
export function utf16Of([first, second]: Buffer): "utf-16le" | "utf-16be" | undefined {
	if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
	return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : undefined;
}

/** Handles the byte-order mark that Windows editors add, and the UTF-16 that PowerShell writes. */
export function decodeText(bytes: Buffer, otherwise = "utf-8"): string {
	const decoder = new TextDecoder(utf16Of(bytes) ?? otherwise);
	// Without `stream`, Node decodes Windows-1252 as Latin-1, which loses its quotes and dashes.
	return decoder.decode(bytes, { stream: decoder.encoding !== "utf-8" }) + decoder.decode();
}

const READABLE_FORMATS = {
	font: "WOFF2, WOFF, TTF, OTF or TTC",
	picture: "JPEG, PNG, WebP, AVIF, GIF, TIFF, ICO or SVG",
};

/** The error for a font or picture that could not be parsed. It says what the file is instead, where that is known. */
export function unreadableError(
	label: FileLabel,
	kind: keyof typeof READABLE_FORMATS,
	bytes: Buffer,
	cause: unknown,
): ShareCardError {
	if (cause instanceof ShareCardError) return cause;
	const start = bytes.toString("utf8", 0, 512).trimStart();
	const advice = `Replace it with a ${READABLE_FORMATS[kind]} file.`;
	let finding = `is damaged or not a ${kind} (${messageOf(cause).split("\n")[0]}). ${advice}`;
	if (bytes.length === 0) finding = `is empty. ${advice}`;
	else if (start.startsWith("version https://git-lfs")) {
		finding = `is a Git LFS pointer, not a ${kind}. Run "git lfs pull" before the build.`;
	} else if (/^(<!--.*?-->\s*)?<(!doctype html|html|head|body)/is.test(start)) {
		finding = `is an HTML page, not a ${kind}; a download probably saved an error page. ${advice}`;
	}
	return fileError("unreadable", label, finding, cause);
}
