import { randomBytes } from "node:crypto";
import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";

/** Decodes a picture to RGB bytes, on white. `at(x, y)` gives the colour of one pixel. */
export async function pixelsOf(picture) {
	const { data, info } = await sharp(picture)
		.flatten({ background: "white" })
		.raw()
		.toBuffer({ resolveWithObject: true });
	const { width, height } = info;
	const at = (x, y) => [...data.subarray((y * width + x) * 3, (y * width + x + 1) * 3)];
	return { data, width, height, at };
}

export const isNear = (color, expected, tolerance = 8) =>
	color.every((channel, index) => Math.abs(channel - expected[index]) <= tolerance);

export function assertColor(t, color, expected, tolerance) {
	t.true(isNear(color, expected, tolerance), `expected rgb(${expected}), got rgb(${color})`);
}

const isNotWhite = (red, green, blue) => Math.min(red, green, blue) < 240;

/** The places of the pixels that count as ink. By default, ink is any colour but white. */
export function inkPoints({ data, width }, isInk = isNotWhite) {
	const points = [];
	for (let at = 0; at < data.length; at += 3) {
		if (isInk(data[at], data[at + 1], data[at + 2]))
			points.push({ x: (at / 3) % width, y: Math.floor(at / 3 / width) });
	}
	return points;
}

/** The edges around the ink, with `right` and `bottom` just past it. Returns `undefined` for a blank picture. */
export function inkOf({ data, width }, isInk = isNotWhite) {
	let [left, top, right, bottom, count] = [width, undefined, 0, 0, 0];
	for (let at = 0; at < data.length; at += 3) {
		if (!isInk(data[at], data[at + 1], data[at + 2])) continue;
		const x = (at / 3) % width;
		const y = Math.floor(at / 3 / width);
		left = Math.min(left, x);
		right = Math.max(right, x + 1);
		top ??= y;
		bottom = y + 1;
		count++;
	}
	return count === 0
		? undefined
		: { left, top, right, bottom, width: right - left, height: bottom - top, count };
}

/** The fraction of `points` that lie within `reach` pixels of any point in `others`. */
function shareNear(points, others, { width, height }, reach) {
	const near = new Uint8Array(width * height);
	for (const { x, y } of others) {
		for (let dy = -reach; dy <= reach; dy++)
			for (let dx = -reach; dx <= reach; dx++)
				if (dx * dx + dy * dy <= reach * reach) near[(y + dy) * width + x + dx] = 1;
	}
	return points.filter(({ x, y }) => near[y * width + x]).length / (points.length || 1);
}

/** How alike two pictures' dark pixels are, from 0 to 1. At 1, every dark pixel is within `reach` of one in the other picture. */
export function inkAgreement(one, other, reach = 2) {
	const isDark = (red, green, blue) => Math.min(red, green, blue) < 160;
	const share = (from, to) => shareNear(inkPoints(from, isDark), inkPoints(to, isDark), to, reach);
	return Math.min(share(one, other), share(other, one));
}

/** The pixels on an edge: a channel differs by more than `step` from the pixel to the right or the pixel below. */
function edgePoints({ data, width, height }, step) {
	const points = [];
	for (let at = 0; at < (height - 1) * width * 3; at++) {
		if (Math.abs(data[at] - data[at + 3]) <= step && Math.abs(data[at] - data[at + width * 3]) <= step)
			continue;
		const pixel = Math.floor(at / 3);
		if (pixel % width < width - 1) points.push({ x: pixel % width, y: Math.floor(pixel / width) });
		at = pixel * 3 + 2;
	}
	return points;
}

/**
 * How alike two pictures' edges are, from 0 to 1, within 2 px.
 * An edge of half the contrast counts as a match, because antialiasing can spread an edge over two pixels.
 */
export function edgeAgreement(one, other) {
	const share = (from, to) => shareNear(edgePoints(from, 40), edgePoints(to, 20), to, 2);
	return Math.min(share(one, other), share(other, one));
}

/** The mean and the largest difference between two pictures' colour channels, from 0 to 255. */
export function difference({ data: one }, { data: other }) {
	let sum = 0;
	let largest = 0;
	for (let at = 0; at < one.length; at++) {
		const gap = Math.abs(one[at] - other[at]);
		sum += gap;
		largest = Math.max(largest, gap);
	}
	return { mean: sum / one.length, largest };
}

export const plain = (background, width = 600, height = 300) =>
	sharp({ create: { width, height, channels: 4, background } });

/** A picture that no format can compress. */
export const noise = (width, height) =>
	sharp(randomBytes(width * height * 3), { raw: { width, height, channels: 3 } });

/** Rows of strokes that stand for lettering, between a red mark at the left edge and a blue one at the right. */
export function banner(width, height) {
	const strokes = `<path d="M100 ${height / 2}H${width - 100}" stroke="#000" stroke-width="${height / 3}" stroke-dasharray="14 22"/>`;
	const marks = `<rect width="50" height="${height}" fill="#f00"/><rect x="${width - 50}" width="50" height="${height}" fill="#00f"/>`;
	const shapes = `<rect width="100%" height="100%" fill="#fed"/>${strokes}${marks}`;
	return sharp(
		Buffer.from(
			`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes}</svg>`,
		),
	);
}

/** A black square of one bit for each pixel, which is a few kilobytes at any size. sharp takes seconds to write one. */
export function blankPng(side) {
	const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
	function chunk(type, data) {
		const body = Buffer.concat([Buffer.from(type), data]);
		return [uint32(data.length), body, uint32(crc32(body))];
	}
	return Buffer.concat([
		Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
		...chunk("IHDR", Buffer.concat([uint32(side), uint32(side), Buffer.of(1, 0, 0, 0, 0)])),
		...chunk("IDAT", deflateSync(Buffer.alloc(side * (1 + Math.ceil(side / 8))))),
		...chunk("IEND", Buffer.alloc(0)),
	]);
}

export const RED = [255, 0, 0];
export const GREEN = [0, 160, 0];
export const BLUE = [0, 0, 255];
export const WHITE = [255, 255, 255];

/** A picture that is red on the left and blue on the right. */
export function halves(width = 200, height = 100) {
	const rectangles = `<rect width="100%" height="100%" fill="#00f"/><rect width="50%" height="100%" fill="#f00"/>`;
	return sharp(
		Buffer.from(
			`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${rectangles}</svg>`,
		),
	).removeAlpha();
}

/** An ICO file. Each picture is `[side, bytes of a PNG]`, or `[side, RGB colour]` for a plain bitmap. */
export function iconFile(...pictures) {
	const bitmap = (side, [red, green, blue]) => {
		const header = Buffer.from(new Uint32Array([40, side, 2 * side, 0x200001, 0, 0, 0, 0, 0, 0]).buffer);
		const pixels = Buffer.alloc(side * side * 4, Buffer.from([blue, green, red, 255]));
		return Buffer.concat([header, pixels, Buffer.alloc(side * Math.ceil(side / 32) * 4)]);
	};
	const bodies = pictures.map(([side, picture]) =>
		Array.isArray(picture) ? bitmap(side, picture) : picture,
	);
	let offset = 6 + 16 * pictures.length;
	const entries = bodies.map(({ length }, index) => {
		offset += length;
		return Buffer.from(
			new Uint32Array([pictures[index][0] * 0x101, 0x200001, length, offset - length]).buffer,
		);
	});
	return Buffer.concat([Buffer.from([0, 0, 1, 0, pictures.length, 0]), ...entries, ...bodies]);
}
