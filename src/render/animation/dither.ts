/** A Bayer matrix: the order in which the pixels of a 4×4 square switch to the second of two colours. */
const BAYER = Uint8Array.of(0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5);
const CACHE_BITS = 16;
/** Penalises mixing two distant colours, as their pattern would be visible. */
const PATTERN_PENALTY = 0.02;
/** How many of its nearest entries a palette entry may be mixed with. */
const NEIGHBOURS = 16;
/** Colour space is divided into cubes of this side, by the top five bits of each channel. */
const CUBE_SIDE = 8;

/** Ordered dithering: maps a pixel to a palette index, mixing two entries in a fixed pattern for a colour between them. */
export class Ditherer {
	readonly #palette: Int32Array;
	readonly #neighbours: Uint8Array[];
	/** For each cube, the palette entries that can be the nearest to a colour in it. */
	readonly #candidates = Array.from<Uint8Array | undefined>({ length: (256 / CUBE_SIDE) ** 3 });
	readonly #colors = new Int32Array(2 ** CACHE_BITS).fill(-1);
	/** The cached mix for each of `#colors`, in three bytes: the second entry's sixteenths, its index, and the first's index. */
	readonly #mixes = new Int32Array(2 ** CACHE_BITS);

	/** Colours are 0xRRGGBB. */
	constructor(palette: number[]) {
		this.#palette = Int32Array.from(palette);
		this.#neighbours = palette.map((color) => {
			const distances = palette.map((other) => squaredDistance(color, other));
			const order = [...palette.keys()].sort((a, b) => (distances[a] as number) - (distances[b] as number));
			return Uint8Array.from(order.slice(1, NEIGHBOURS + 1));
		});
	}

	indexOf(color: number, x: number, y: number): number {
		const slot = Math.imul(color, 0x9e3779b1) >>> (32 - CACHE_BITS);
		if (this.#colors[slot] !== color) {
			this.#colors[slot] = color;
			this.#mixes[slot] = this.#mixFor(color, this.#nearestTo(color));
		}
		const mix = this.#mixes[slot] as number;
		return ((BAYER[(y & 3) * 4 + (x & 3)] as number) < mix >> 16 ? mix >> 8 : mix) & 255;
	}

	#nearestTo(color: number): number {
		const cell = ((color >> 19) << 10) | (((color >> 11) & 31) << 5) | ((color >> 3) & 31);
		this.#candidates[cell] ??= this.#candidatesNear((color & 0xf8f8f8) | 0x040404);
		const candidates = this.#candidates[cell];
		let nearest = 0;
		for (let at = 0, least = 2 ** 30; at < candidates.length; at++) {
			const distance = squaredDistance(color, this.#palette[candidates[at] as number] as number);
			if (distance >= least) continue;
			nearest = candidates[at] as number;
			least = distance;
		}
		return nearest;
	}

	/** An entry is a candidate unless it is a whole diagonal farther from the cube's middle than the nearest entry. */
	#candidatesNear(middle: number): Uint8Array {
		const palette = this.#palette;
		let least = Infinity;
		for (const color of palette) least = Math.min(least, squaredDistance(middle, color));
		const radius = (Math.sqrt(least) + Math.sqrt(3) * CUBE_SIDE) ** 2;
		const near: number[] = [];
		for (let index = 0; index < palette.length; index++)
			if (squaredDistance(middle, palette[index] as number) <= radius) near.push(index);
		return Uint8Array.from(near);
	}

	#mixFor(color: number, nearest: number): number {
		const first = this.#palette[nearest] as number;
		const neighbours = this.#neighbours[nearest] as Uint8Array;
		const missed = squaredDistance(color, first);
		let second = nearest;
		let share = 0;
		for (let at = 0, best = missed; missed > 0 && at < neighbours.length; at++) {
			const other = this.#palette[neighbours[at] as number] as number;
			const apart = squaredDistance(first, other);
			// How far the colour lies along the line between the two, by the law of cosines.
			const towards = (missed + apart - squaredDistance(color, other)) / 2;
			if (towards <= 0) continue;
			const error = missed - (towards * towards) / apart + PATTERN_PENALTY * apart;
			if (error >= best) continue;
			second = neighbours[at] as number;
			share = towards / apart;
			best = error;
		}
		return (Math.round(share * 16) << 16) | (second << 8) | nearest;
	}
}

function squaredDistance(one: number, other: number): number {
	const red = (one >> 16) - (other >> 16);
	const green = ((one >> 8) & 255) - ((other >> 8) & 255);
	const blue = (one & 255) - (other & 255);
	return red * red + green * green + blue * blue;
}
