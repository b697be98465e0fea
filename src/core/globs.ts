import dependencies from "./dependencies.cjs";

export function globMatcher(globs: string[]): (text: string) => boolean {
	const matches = dependencies.picomatch()(globs, { dot: true });
	return (text) => matches(text);
}
