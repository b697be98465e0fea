import { type Box, clamp, contains, type Point } from "../core/geometry.js";
import { formatPoint, type Segment, segmentsOf } from "./path-shapes.js";
import { firstIndex } from "./search.js";

interface PathSample extends Point {
	/** The arc length from the start of the path. */
	distance: number;
	/** Whether a new subpath starts here. */
	jump: boolean;
}

/** The distance between samples, in pixels. At this step, straight chords look the same as the curve. */
const STEP = 2;
const MAX_SAMPLES = 20_000;

const distanceBetween = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);
const mix = (a: Point, b: Point, t: number): Point => ({
	x: a.x + (b.x - a.x) * t,
	y: a.y + (b.y - a.y) * t,
});

function bezier(points: Point[], t: number): Point {
	if (points.length === 1) return points[0] as Point;
	return bezier(
		points.slice(1).map((next, index) => mix(points[index] as Point, next, t)),
		t,
	);
}

const hullLength = (segment: Segment): number =>
	segment.slice(1).reduce((total, next, index) => total + distanceBetween(segment[index] as Point, next), 0);

/** An SVG path, flattened so that points can be looked up by arc length. */
export class MeasuredPath {
	readonly length: number;
	/** Whether the path ends where it starts, so that text can run across that point. */
	readonly closed: boolean;
	readonly #samples: PathSample[] = [];

	constructor(data: string, origin: Point, reversed: boolean) {
		const forward = segmentsOf(data).map((segment) =>
			segment.map(({ x, y }) => ({ x: x + origin.x, y: y + origin.y })),
		);
		const segments = reversed ? forward.map((segment) => segment.toReversed()).reverse() : forward;
		const step = Math.max(
			STEP,
			segments.reduce((total, segment) => total + hullLength(segment), 0) / MAX_SAMPLES,
		);
		let last: PathSample | undefined;
		for (const segment of segments) {
			const count = Math.ceil(hullLength(segment) / step);
			for (let index = 0; count > 0 && index <= count; index++) {
				const point = bezier(segment, index / count);
				const moved = last ? distanceBetween(last, point) : Infinity;
				if (moved < 1e-6) continue;
				const jump = index === 0;
				last = { ...point, jump, distance: (last?.distance ?? 0) + (jump ? 0 : moved) };
				this.#samples.push(last);
			}
		}
		const [first] = this.#samples;
		this.length = last?.distance ?? 0;
		this.closed = Boolean(first && last && distanceBetween(first, last) < 0.5);
	}

	/** The point at a distance along the path, and the direction there in radians. */
	at(distance: number): Point & { angle: number } {
		const wrapped = this.closed ? ((distance % this.length) + this.length) % this.length : distance;
		const samples = this.#samples;
		const index = clamp(
			firstIndex(samples, (sample) => sample.distance > wrapped),
			1,
			samples.length - 1,
		);
		const [from, to] = [samples[index - 1], samples[index]] as [PathSample, PathSample];
		const t = (wrapped - from.distance) / (to.distance - from.distance || 1);
		return { ...mix(from, to, t), angle: Math.atan2(to.y - from.y, to.x - from.x) };
	}

	/** Points along a range of the path, `offset` px to its right, which is below the baseline of its text. */
	beside(from: number, to: number, offset: number): Point[] {
		const steps = clamp(Math.ceil((to - from) / 4), 1, 2000);
		return Array.from({ length: steps + 1 }, (_, step) => {
			const { x, y, angle } = this.at(from + ((to - from) * step) / steps);
			return { x: x - offset * Math.sin(angle), y: y + offset * Math.cos(angle) };
		});
	}

	/** The longest part of a range that lies inside `box`. */
	within(box: Box, from: number, to: number): [from: number, to: number] {
		let best: [number, number] = [from, from];
		let start: number | undefined;
		for (const sample of this.#samples) {
			const distance = clamp(sample.distance, from, to);
			start = contains(box, { x: sample.x, y: sample.y, width: 0, height: 0 })
				? (start ?? distance)
				: undefined;
			if (start !== undefined && distance - start > best[1] - best[0]) best = [start, distance];
		}
		return best;
	}

	/** A range as SVG path data. On a closed path, the range may cross the start. */
	data(from: number, to: number): string {
		const laps = this.closed ? [-1, 0, 1, 2] : [0];
		const between = laps.flatMap((lap) =>
			this.#samples
				.slice(1)
				.filter(({ distance }) => distance + lap * this.length > from && distance + lap * this.length < to),
		);
		return [{ ...this.at(from), jump: true }, ...between, { ...this.at(to), jump: false }]
			.map((sample) => `${sample.jump ? "M" : "L"}${formatPoint(sample)}`)
			.join("");
	}
}
