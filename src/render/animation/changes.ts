import type { Box } from "../../core/geometry.js";
import type { Canvas } from "../canvas.js";

/** Draws the frame of an index. It may give nothing for one that is the same as the frame that it drew before. */
export type PaintFrame = (index: number, reused?: Canvas) => Promise<Canvas | undefined>;

/** What the encoders are given. */
export interface FrameSource {
	count: number;
	/** Of all frames, in ms. */
	duration: number;
	/** 0 is for ever. */
	plays: number;
	paint: PaintFrame;
}

export interface Change {
	index: number;
	/** Both are lent until the next change is asked for. */
	canvas: Canvas;
	previous: Canvas | undefined;
	/** Holds every pixel that differs. */
	box: Box;
}

function changedBox(canvas: Canvas, previous: Canvas): Box | undefined {
	const { data, width, height } = canvas;
	const stride = width * 3;
	let [left, top, right, bottom] = [stride, height, 0, 0];
	for (let row = 0, start = 0; row < height; row++, start += stride) {
		if (data.compare(previous.data, start, start + stride, start, start + stride) === 0) continue;
		[top, bottom] = [Math.min(top, row), row + 1];
		for (let at = 0; at < left; at++) if (data[start + at] !== previous.data[start + at]) left = at;
		for (let at = stride; at > right; at--)
			if (data[start + at - 1] !== previous.data[start + at - 1]) right = at;
	}
	const x = Math.floor(left / 3);
	return bottom > 0 ? { x, y: top, width: Math.ceil(right / 3) - x, height: bottom - top } : undefined;
}

/** The frames that differ from the one before. Two canvases serve them all. */
export async function* changesIn({ count, paint }: FrameSource): AsyncGenerator<Change> {
	let [previous, spare]: (Canvas | undefined)[] = [];
	for (let index = 0; index < count; index++) {
		const canvas = await paint(index, spare);
		if (!canvas) continue;
		const box = previous
			? changedBox(canvas, previous)
			: { x: 0, y: 0, width: canvas.width, height: canvas.height };
		if (box) yield { index, canvas, previous, box };
		[previous, spare] = [canvas, previous];
	}
}

/** How long each of the frames that start at `indexes` stays, in whole `unit`s of ms that add up to the duration. */
export function delaysOf(indexes: number[], { count, duration }: FrameSource, unit: number): number[] {
	const startOf = (index = count): number => Math.round((index * duration) / count / unit);
	return indexes.map((index, at) => startOf(indexes[at + 1]) - startOf(index));
}
