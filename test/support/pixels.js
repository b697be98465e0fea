import sharp from "sharp";

/** Decodes a picture to RGB. `at` gives one pixel. */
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

/** The pixels that pass a test, which by default are those that are not white. */
export function inkPoints({ data, width }, isInk = isNotWhite) {
	const points = [];
	for (let at = 0; at < data.length; at += 3) {
		if (isInk(data[at], data[at + 1], data[at + 2]))
			points.push({ x: (at / 3) % width, y: Math.floor(at / 3 / width) });
	}
	return points;
}

/** The edges around the ink, with `right` and `bottom` just past it. Nothing for a blank picture. */
export function inkOf(pixels, isInk) {
	const points = inkPoints(pixels, isInk);
	if (points.length === 0) return undefined;
	const [left, right] = [Math.min, Math.max].map((pick) =>
		points.reduce((best, { x }) => pick(best, x), points[0].x),
	);
	const [top, bottom] = [points[0].y, points.at(-1).y];
	return {
		left,
		top,
		right: right + 1,
		bottom: bottom + 1,
		width: right + 1 - left,
		height: bottom + 1 - top,
		count: points.length,
	};
}

/** The share of `points` that lie within `reach` pixels of one of `others`. */
function shareNear(points, others, { width, height }, reach) {
	const near = new Uint8Array(width * height);
	for (const { x, y } of others) {
		for (let dy = -reach; dy <= reach; dy++)
			for (let dx = -reach; dx <= reach; dx++)
				if (dx * dx + dy * dy <= reach * reach) near[(y + dy) * width + x + dx] = 1;
	}
	return points.filter(({ x, y }) => near[y * width + x]).length / (points.length || 1);
}

/** The smaller of the shares of each picture's ink that lie within `reach` pixels of the other's. */
export function inkAgreement(one, other, reach = 2) {
	const isDark = (red, green, blue) => Math.min(red, green, blue) < 160;
	const share = (from, to) => shareNear(inkPoints(from, isDark), inkPoints(to, isDark), to, reach);
	return Math.min(share(one, other), share(other, one));
}

/** The pixels that differ by more than `step`, in some channel, from the one to their right or below. */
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

/** Likewise for edges, within 2 px. An edge is met by one half as strong, as antialiasing can spread it over two pixels. */
export function edgeAgreement(one, other) {
	const share = (from, to) => shareNear(edgePoints(from, 40), edgePoints(to, 20), to, 2);
	return Math.min(share(one, other), share(other, one));
}

/** The mean and the largest difference of a channel, out of 255. */
export function difference(one, other) {
	let [sum, largest] = [0, 0];
	for (let at = 0; at < one.data.length; at++) {
		const gap = Math.abs(one.data[at] - other.data[at]);
		sum += gap;
		largest = Math.max(largest, gap);
	}
	return { mean: sum / one.data.length, largest };
}

export const plain = (background, width = 600, height = 300) =>
	sharp({ create: { width, height, channels: 4, background } });

export const RED = [255, 0, 0];
export const GREEN = [0, 160, 0];
export const BLUE = [0, 0, 255];
export const WHITE = [255, 255, 255];

/** Red on the left, blue on the right. */
export function halves(width = 200, height = 100) {
	const rectangles = `<rect width="100%" height="100%" fill="#00f"/><rect width="50%" height="100%" fill="#f00"/>`;
	return sharp(
		Buffer.from(
			`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${rectangles}</svg>`,
		),
	).removeAlpha();
}

/** An ICO file of these pictures: each a PNG, or a colour for a bitmap. */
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
