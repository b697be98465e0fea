/** Reduces a text to its letters and digits in lower case, so that "#Wood firing" equals "wood-firing". */
export const fold = (text: string): string =>
	text
		.normalize("NFKC")
		.toLowerCase()
		.replace(/[^\p{L}\p{M}\p{N}]+/gu, "") || text.trim();
