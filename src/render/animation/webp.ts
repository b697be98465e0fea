import { type Box, inflate, intersection, type Size } from "../../core/geometry.js";
import type { Canvas } from "../canvas.js";
import { type Encoding, encode } from "../encode.js";
import { type Change, changesIn, delaysOf, type FrameSource } from "./changes.js";

// sharp encodes each frame's changes as a still WebP, and this file wraps those in an animation's container.
// sharp's own animations hold every frame in memory at once, and encode them all on one thread.

/** WebP's block size. A patch that is aligned to the first frame's blocks is encoded like its surroundings, and shows no seam. */
const BLOCK = 16;
const IN_FLIGHT = 3;
const OPAQUE = 0xff << 24;
const HAS_ALPHA_AND_FRAMES = 0b1_0010;

function chunk(name: string, ...parts: Buffer[]): Buffer {
	const length = parts.reduce((sum, part) => sum + part.length, 0);
	const head = Buffer.from(`${name}\0\0\0\0`, "latin1");
	head.writeUInt32LE(length, 4);
	return Buffer.concat([head, ...parts, Buffer.alloc(length % 2)]);
}

const uint24s = (...values: number[]): Buffer =>
	Buffer.from(values.flatMap((value) => [value, value >> 8, value >> 16]));

/** The chunks of a still WebP that hold its pixels. */
function imageChunksIn(file: Buffer): Buffer[] {
	const chunks: Buffer[] = [];
	for (let at = 12; at < file.length; ) {
		const length = file.readUInt32LE(at + 4);
		const end = at + 8 + length + (length % 2);
		if (/^(ALPH|VP8[ L])$/.test(file.toString("latin1", at, at + 4))) chunks.push(file.subarray(at, end));
		at = end;
	}
	return chunks;
}

function alignToBlocks({ x, y, width, height }: Box, card: Size): Box {
	const [left, top] = [x - (x % BLOCK), y - (y % BLOCK)];
	const upTo = (end: number, most: number): number => Math.min(most, Math.ceil(end / BLOCK) * BLOCK);
	return {
		x: left,
		y: top,
		width: upTo(x + width, card.width) - left,
		height: upTo(y + height, card.height) - top,
	};
}

function differs({ data, width }: Canvas, { data: before }: Canvas, block: Box): boolean {
	for (let row = block.y; row < block.y + block.height; row++) {
		const start = (row * width + block.x) * 3;
		for (let at = start, end = start + block.width * 3; at < end; at++)
			if (data[at] !== before[at]) return true;
	}
	return false;
}

/**
 * RGBA that is transparent except in the blocks that changed, as encoding the others again would make them flicker.
 * The opaque area reaches one pixel further, as the encoder drops a fully transparent block's colour, which would bleed.
 */
function patchOf({ canvas, previous }: Change, box: Box): Buffer {
	const { data } = canvas;
	const patch = new Int32Array(box.width * box.height);
	for (let row = 0, to = 0; row < box.height; row++) {
		let from = ((box.y + row) * canvas.width + box.x) * 3;
		for (const end = to + box.width; to < end; to++, from += 3)
			patch[to] =
				(data[from] as number) | ((data[from + 1] as number) << 8) | ((data[from + 2] as number) << 16);
	}
	for (let y = box.y; y < box.y + box.height; y += BLOCK) {
		for (let x = box.x; x < box.x + box.width; x += BLOCK) {
			const block = intersection({ x, y, width: BLOCK, height: BLOCK }, box) as Box;
			if (previous && !differs(canvas, previous, block)) continue;
			const shown = intersection(inflate(block, 1), box) as Box;
			for (let row = shown.y - box.y; row < shown.y - box.y + shown.height; row++)
				for (let at = row * box.width + shown.x - box.x, end = at + shown.width; at < end; at++)
					patch[at] = (patch[at] as number) | OPAQUE;
		}
	}
	return Buffer.from(patch.buffer);
}

export async function encodeWebp(source: FrameSource, size: Size, design: Encoding): Promise<Buffer> {
	const frames: { index: number; box: Box; file: Promise<Buffer> }[] = [];
	for await (const change of changesIn(source)) {
		const box = alignToBlocks(change.box, size);
		const file = encode({ ...box, data: patchOf(change, box) }, design, 4);
		// Avoids an unhandled rejection if it fails before it is awaited below.
		file.catch(() => {});
		frames.push({ index: change.index, box, file });
		await frames.at(-IN_FLIGHT)?.file;
	}
	const files = await Promise.all(frames.map(({ file }) => file));
	if (files.length === 1) return files[0] as Buffer;

	const delays = delaysOf(frames, source, 1);
	const chunks = frames.map(({ box: { x, y, width, height } }, at) => {
		const place = uint24s(x / 2, y / 2, width - 1, height - 1, delays[at] ?? 0);
		return chunk("ANMF", place, Buffer.of(0), ...imageChunksIn(files[at] as Buffer));
	});
	return chunk(
		"RIFF",
		Buffer.from("WEBP"),
		chunk("VP8X", Buffer.of(HAS_ALPHA_AND_FRAMES, 0, 0, 0), uint24s(size.width - 1, size.height - 1)),
		chunk("ANIM", Buffer.of(255, 255, 255, 255, source.plays, source.plays >> 8)),
		...chunks,
	);
}
