import type { Size } from "../geometry.js";

// What the networks ask of a link's picture.

/** The largest picture that each network takes. */
const MOST_BYTES = {
	WhatsApp: 600_000,
	Bluesky: 1_000_000,
	X: 5_000_000,
	LinkedIn: 5_000_000,
	Facebook: 8_000_000,
};

const WHATSAPP_SHAPE = { leastWidth: 300, mostRatio: 4 };
const FACEBOOK_LEAST_SIDE = 200;
const SHOWN_FORMATS = ["jpeg", "png", "webp", "gif"];

/** The networks that refuse a file of this size, each with its limit. Empty if all take it. */
export const limitsPassedBy = (bytes: number): string =>
	Object.entries(MOST_BYTES)
		.filter(([, most]) => bytes >= most)
		.map(([name, most]) => `${name} (${most / 1000} KB)`)
		.join(", ");

export function shapeFault({ width, height }: Size): string | undefined {
	const { leastWidth, mostRatio } = WHATSAPP_SHAPE;
	if (width < leastWidth || width > mostRatio * height)
		return `WhatsApp needs a picture at least ${leastWidth} px wide, and at most ${mostRatio} times as wide as it is high.`;
	return height < FACEBOOK_LEAST_SIDE
		? `Facebook needs a picture at least ${FACEBOOK_LEAST_SIDE} px high.`
		: undefined;
}

export function formatFault(format: string): string | undefined {
	if (SHOWN_FORMATS.includes(format)) return undefined;
	const networks = format === "svg" ? "networks" : "some networks";
	return `${networks} do not show ${format.toUpperCase()} pictures. Use JPEG or PNG for og:image.`;
}

/** For a card of ours. */
export function networkWarnings(file: Size & { bytes: number }, format: string): string[] {
	const limits = limitsPassedBy(file.bytes);
	const tooHeavy =
		limits && `the file is over the limit of ${limits}. Lower jpegQuality or scale, or set optimize.`;
	return [shapeFault(file), tooHeavy, formatFault(format)].flatMap((warning) => warning || []);
}
