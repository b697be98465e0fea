import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Writable } from "node:stream";
import { codeOf, messageOf, optionError, show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import type { Canvas } from "../canvas.js";
import type { Encoding } from "../encode.js";
import type { FrameSource } from "./changes.js";

const HOW_TO_GET =
	'Install it with "apt install ffmpeg", "brew install ffmpeg" or "winget install ffmpeg", or set FFMPEG_PATH to its file. "gif" and "webp" need nothing more.';
/** Of what ffmpeg prints, for a message. */
const KEPT_CHARACTERS = 600;

function parametersFor({ count, duration }: FrameSource, from: Size, to: Size, design: Encoding): string[] {
	// Players take a video that names no colour space for BT.709, where ffmpeg would write BT.601.
	const filters = `crop=${to.width}:${to.height}:0:0,scale=out_color_matrix=bt709:flags=accurate_rnd+full_chroma_int,format=yuv420p`;
	return `-nostdin -loglevel error -f rawvideo -pix_fmt rgb24 -s ${from.width}x${from.height}
		-framerate ${count * 1000}/${Math.round(duration)} -i pipe:0 -vf ${filters}
		-c:v libx264 -threads 2 -preset ${design.optimize ? "slow" : "veryfast"} -crf ${Math.round(44 - design.jpegQuality * 0.3)}
		-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv
		-fflags +bitexact -movflags +faststart -f mp4`.split(/\s+/);
}

/** A frame is drawn while the pipe takes the one before it. */
async function feed(pipe: Writable, { count, paint }: FrameSource): Promise<void> {
	let [current, spare]: (Canvas | undefined)[] = [];
	let taken: Promise<unknown> = Promise.resolve();
	for (let index = 0; index < count && !pipe.destroyed; index++) {
		const canvas = await paint(index, spare);
		await taken;
		if (canvas) [current, spare] = [canvas, current];
		taken = new Promise((resolve) => pipe.write(current?.data, resolve));
	}
	pipe.end();
}

/** `pixels` is the video's size, which may leave out the frames' last row and column. */
export async function encodeMp4(
	reel: FrameSource,
	size: Size,
	pixels: Size,
	design: Encoding,
): Promise<Buffer> {
	const named = process.env.FFMPEG_PATH;
	// A fast start moves the index to the front afterwards, which takes a file.
	const folder = mkdtempSync(path.join(tmpdir(), "share-card-"));
	const file = path.join(folder, "card.mp4");
	const ffmpeg = spawn(named || "ffmpeg", [...parametersFor(reel, size, pixels, design), file], {
		stdio: ["pipe", "ignore", "pipe"],
	});
	try {
		await once(ffmpeg, "spawn").catch((error: unknown) => {
			const finding = named
				? `FFMPEG_PATH names ${show(named)}, which cannot be run`
				: "it is not on the PATH";
			throw optionError(
				"engine-failed",
				"format",
				`"mp4" needs ffmpeg, and ${finding} (${codeOf(error) ?? messageOf(error)}). ${HOW_TO_GET}`,
			);
		});
		let said = "";
		ffmpeg.stderr.on("data", (text) => {
			said = (said + text).slice(-KEPT_CHARACTERS);
		});
		// Its exit code tells why the pipe broke.
		ffmpeg.stdin.on("error", () => {});
		const [[code, signal]] = await Promise.all([once(ffmpeg, "close"), feed(ffmpeg.stdin, reel)]);
		if (code === 0) return readFileSync(file);
		const mend = /libx264|preset/.test(said) ? " Use a build of ffmpeg that has libx264." : "";
		throw optionError(
			"engine-failed",
			"format",
			`ffmpeg ended with ${code ?? signal}: ${said.trim().replace(/\s*\n\s*/g, " ")}${mend}`,
		);
	} finally {
		ffmpeg.kill("SIGKILL");
		rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
	}
}
