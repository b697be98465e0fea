const ASCII = /^[ -~]*$/;

/** Reduces a text to its letters and digits in lower case, so that "#Wood firing" equals "wood-firing". */
export function fold(text: string): string {
	// Every title and paragraph of a site comes through here, and Unicode's classes take several times as long.
	const letters = ASCII.test(text)
		? text.toLowerCase().replace(/[^a-z\d]+/g, "")
		: text
				.normalize("NFKC")
				.toLowerCase()
				.replace(/[^\p{L}\p{M}\p{N}]+/gu, "");
	return letters || text.trim();
}
