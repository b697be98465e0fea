/** Input past these is refused before the memory for it is spent. */
export const limits = {
	textCharacters: 100_000,
	sidePixels: 8192,
	layers: 500,
	groupDepth: 16,
	fontBytes: 64 * 2 ** 20,
	pictureBytes: 200 * 2 ** 20,
	picturePixels: 100_000_000,
	htmlBytes: 10 * 2 ** 20,
	htmlElements: 20_000,
	htmlDepth: 256,
	downloadBytes: 25 * 2 ** 20,
	downloadSeconds: 30,
	animationMs: 60_000,
	animationFrames: 1800,
	urlBytes: 8192,
	bodyBytes: 256 * 2 ** 10,
} as const;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** 8,192. Not `toLocaleString`, whose first call would add 25 ms to every build. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
