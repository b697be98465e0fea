import { clamp, type Matrix, multiply, type Point } from "../../core/geometry.js";
import type { EffectOffset } from "./effects.js";

/** The transform and visibility of some items at one time. */
export interface Pose {
	matrix: Matrix;
	opacity: number;
	/** The fraction of each stroke that is visible. */
	drawn: number;
	/** How many times a text has gone round its path. */
	laps: number;
}

export const REST: Pose = { matrix: [1, 0, 0, 1, 0, 0], opacity: 1, drawn: 1, laps: 0 };

const RADIANS = Math.PI / 180;

/** Rounding makes a full turn exactly the identity matrix. `+ 0` turns -0 into 0. */
const round = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

/** The pose at `amount` of the way from rest to `offset`. */
export function poseOf(offset: EffectOffset, amount: number, origin: Point): Pose {
	if (amount === 0) return REST;
	const { x = 0, y = 0, scale = 1, rotate = 0, skew = 0, opacity = 1, undrawn = 0, laps = 0 } = offset;
	const size = Math.max(0, 1 + (scale - 1) * amount);
	const angle = rotate * amount * RADIANS;
	const [sin, cos] = [round(Math.sin(angle) * size), round(Math.cos(angle) * size)];
	const shear = Math.tan(clamp(skew * amount, -85, 85) * RADIANS);
	const turned = multiply(
		[cos, sin, -sin, cos, origin.x + x * amount, origin.y + y * amount],
		[1, 0, shear, 1, 0, 0],
	);
	return {
		matrix: multiply(turned, [1, 0, 0, 1, -origin.x, -origin.y]).map(round) as Matrix,
		opacity: clamp(1 + (opacity - 1) * (offset.fadesLate ? amount ** 4 : amount), 0, 1),
		drawn: clamp(1 - undrawn * amount, 0, 1),
		laps: laps * amount,
	};
}

/** The pose of a child, given its parent's pose `outer` and its own pose `inner`. */
export function compose(outer: Pose, inner: Pose): Pose {
	if (outer === REST || inner === REST) return outer === REST ? inner : outer;
	return {
		matrix: multiply(outer.matrix, inner.matrix),
		opacity: outer.opacity * inner.opacity,
		drawn: outer.drawn * inner.drawn,
		laps: outer.laps + inner.laps,
	};
}
