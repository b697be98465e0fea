import { clamp } from "../geometry.js";

// Colours are hashed, so a result that moves by one step redraws users' cards. Keep the constants and the rounding.

/** Red, green and blue from 0 to 255, or Lab's lightness, a and b. */
export type Channels = [number, number, number];

// Between linear sRGB and XYZ relative to D50 white, from Bruce Lindbloom's tables. CSS's matrices differ slightly.
const TO_XYZ: Channels[] = [
	[0.45225637781784, 0.39935378584643, 0.14838976596036],
	[0.22250451610963, 0.71687863757512, 0.06061693873869],
	[0.01688318676928, 0.11767246738124, 0.86544426867805],
];
const FROM_XYZ: Channels[] = [
	[3.02172667824, -1.61686649389546, -0.40486022757738],
	[-0.9437479242356, 1.91614136757508, 0.02760663625235],
	[0.06937108620969, -0.22899137264466, 1.15962030936155],
];
const [EPSILON, KAPPA] = [216 / 24389, 24389 / 27];

export const hexByte = (value: number): string =>
	Math.round(clamp(value, 0, 255))
		.toString(16)
		.padStart(2, "0");

/** Channels outside sRGB are clipped, as in Chromium. */
export const rgbToHex = (rgb: Channels): string => `#${rgb.map(hexByte).join("")}`;

export const hexToRgb = (hex: string): Channels =>
	[1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16)) as Channels;

const dot = (weights: Channels, values: number[]): number =>
	weights.reduce((sum, weight, index) => sum + weight * (values[index] ?? 0), 0);
const toLinear = (rgb: Channels): number[] =>
	rgb.map((each) => (each / 255 < 0.04045 ? each / 255 / 12.92 : ((each / 255 + 0.055) / 1.055) ** 2.4));

export function rgbToLab(rgb: Channels): Channels {
	const xyz = TO_XYZ.map((row) => Math.min(1, dot(row, toLinear(rgb))));
	const [x = 0, y = 0, z = 0] = xyz.map((t) => (t > EPSILON ? Math.cbrt(t) : (KAPPA * t + 16) / 116));
	return rgb.every((each) => each === rgb[0])
		? [116 * y - 16, 0, 0]
		: [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

export function labToRgb([lightness, a, b]: Channels): Channels {
	const y = (lightness + 16) / 116;
	const xyz = [y + a / 500, y, y - b / 200].map((t) => (t ** 3 > EPSILON ? t ** 3 : (116 * t - 16) / KAPPA));
	const linear = FROM_XYZ.map((row) => dot(row, xyz));
	const rgb = linear.map(
		(t) => 255 * (t > 0.0031308 ? 1.055 * t ** (1 / 2.4) - 0.055 : 12.92 * t),
	) as Channels;
	// The matrix is not exact, and would tint a grey.
	return a || b ? rgb : [rgb[1], rgb[1], rgb[1]];
}

export const mixChannels = (from: Channels, to: Channels, ratio: number): Channels =>
	from.map((each, index) => each + ((to[index] ?? 0) - each) * ratio) as Channels;

/** The WCAG contrast ratio, rounded down to two decimals. */
export function contrast(one: Channels, other: Channels): number {
	const levels = [one, other].map((rgb) => dot([0.2126, 0.7152, 0.0722], toLinear(rgb)) + 0.05);
	return Math.floor(100 * (Math.max(...levels) / Math.min(...levels))) / 100;
}

export const isLight = (rgb: Channels): boolean => dot([299, 587, 114], rgb) >= 127_500;
