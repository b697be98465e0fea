import { type ChildProcess, type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { onExit } from "signal-exit";
import { codeOf, messageOf, optionError, type ShareCardError, show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import type { Canvas } from "../canvas.js";
import type { Encoding } from "../encode.js";
import type { FrameSource } from "./changes.js";

const INSTALL_ADVICE =
	'Install it with "apt install ffmpeg", "brew install ffmpeg" or "winget install ffmpeg", or set FFMPEG_PATH to its file. "gif" and "webp" need nothing more.';
/** From version 7, ffmpeg takes these from the frames, and not from its options. */
const COLOR_TAGS = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";
const HAS_PROCESS_GROUPS = process.platform !== "win32";
/** How much of the end of ffmpeg's output an error message quotes. */
const MAX_STDERR_CHARACTERS = 600;

function ffmpegArguments({ count, duration }: FrameSource, from: Size, to: Size, design: Encoding): string[] {
	// Players assume BT.709 for an untagged video, but ffmpeg converts to BT.601 by default.
	const filters = `crop=${to.width}:${to.height}:0:0,scale=out_color_matrix=bt709:flags=accurate_rnd+full_chroma_int,format=yuv420p,${COLOR_TAGS}`;
	return `-nostdin -loglevel error -f rawvideo -pix_fmt rgb24 -s ${from.width}x${from.height}
		-framerate ${count * 1000}/${Math.round(duration)} -i pipe:0 -vf ${filters}
		-c:v libx264 -threads 2 -preset ${design.optimize ? "slow" : "veryfast"} -crf ${Math.round(44 - design.jpegQuality * 0.3)}
		-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv
		-fflags +bitexact -movflags +faststart -f mp4`.split(/\s+/);
}

/** Draws each frame while the one before it is being written to the pipe. */
async function feed(pipe: Writable, { count, draw }: FrameSource): Promise<void> {
	let [current, spare]: (Canvas | undefined)[] = [];
	let written: Promise<unknown> = Promise.resolve();
	for (let index = 0; index < count && !pipe.destroyed; index++) {
		const canvas = await draw(index, spare);
		await written;
		if (canvas) [current, spare] = [canvas, current];
		written = new Promise((resolve) => pipe.write(current?.data, resolve));
	}
	pipe.end();
}

/** Kills the whole process group, as `FFMPEG_PATH` may name a script that starts the real ffmpeg. */
function kill(child: ChildProcess): void {
	try {
		if (HAS_PROCESS_GROUPS && child.pid) process.kill(-child.pid, "SIGKILL");
		else child.kill("SIGKILL");
	} catch {
		// It has ended already.
	}
}

function removeFolder(folder: string): void {
	try {
		rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
	} catch (error) {
		// Windows cannot delete a file that a killed ffmpeg still has open. That must not hide the card's own error.
		if (process.platform !== "win32") throw error;
	}
}

function cannotRunError(named: string | undefined, error: unknown): ShareCardError {
	const finding = named ? `FFMPEG_PATH names ${show(named)}, which cannot be run` : "it is not on the PATH";
	return optionError(
		"engine-failed",
		"format",
		`"mp4" needs ffmpeg, and ${finding} (${codeOf(error) ?? messageOf(error)}). ${INSTALL_ADVICE}`,
	);
}

/** `size` is the frames' size. `pixels` is the video's, which drops an odd last row or column. */
export async function encodeMp4(
	source: FrameSource,
	size: Size,
	pixels: Size,
	design: Encoding,
): Promise<Buffer> {
	source.signal?.throwIfAborted();
	const named = process.env.FFMPEG_PATH;
	// `+faststart` moves the index to the front afterwards, so ffmpeg needs a file, not a pipe.
	const folder = mkdtempSync(path.join(tmpdir(), "share-card-"));
	const file = path.join(folder, "card.mp4");
	let ffmpeg: ChildProcessByStdio<Writable, null, Readable> | undefined;
	const stop = (): void => ffmpeg && kill(ffmpeg);
	const cleanUp = (): void => {
		stop();
		removeFolder(folder);
	};
	source.signal?.addEventListener("abort", stop);
	const unhook = onExit(cleanUp);
	try {
		try {
			// `spawn` emits an error for a missing file, but throws for some others, such as a .cmd file on Windows.
			ffmpeg = spawn(named || "ffmpeg", [...ffmpegArguments(source, size, pixels, design), file], {
				stdio: ["pipe", "ignore", "pipe"],
				detached: HAS_PROCESS_GROUPS,
				windowsHide: true,
			});
			await once(ffmpeg, "spawn");
		} catch (error) {
			throw cannotRunError(named, error);
		}
		let stderr = "";
		ffmpeg.stderr.on("data", (text) => {
			stderr = (stderr + text).slice(-MAX_STDERR_CHARACTERS);
		});
		// Ignore a broken pipe, as ffmpeg's exit code and output explain it.
		ffmpeg.stdin.on("error", () => {});
		const [[code, signal]] = await Promise.all([once(ffmpeg, "close"), feed(ffmpeg.stdin, source)]);
		source.signal?.throwIfAborted();
		if (code === 0) return readFileSync(file);
		const advice = /libx264|preset/.test(stderr) ? " Use a build of ffmpeg that has libx264." : "";
		throw optionError(
			"engine-failed",
			"format",
			`ffmpeg ended with ${code ?? signal}: ${stderr.trim().replace(/\s*\n\s*/g, " ")}${advice}`,
		);
	} finally {
		unhook();
		source.signal?.removeEventListener("abort", stop);
		cleanUp();
	}
}
