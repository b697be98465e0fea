import path from "node:path";
import { isFile } from "../assets/file.js";
import { candidatesFor, firstFile } from "../assets/locate.js";
import type { Pictures } from "../assets/pictures.js";
import type { Answerers } from "../core/trace.js";
import { isCardUrl, isKnownCard } from "./card-urls.js";
import type { Site } from "./site.js";

// Planning a page asks the disk and the queue only through this file, so that a later build can repeat each question.

const PROBES = {
	isFile: (_site: Site, file: string): boolean => isFile(file),
	/** Whether a file of the site is at a path such as `/img/a.jpg`. */
	isSiteFile: ({ filesAt }: Site, url: string): boolean => filesAt(url).some(isFile),
	/** Whether a picture that a page names is found, beside that page or in the site. */
	isFound: ({ filesAt }: Site, src: string, inputPath: string): boolean =>
		Boolean(
			firstFile(candidatesFor(src, { directories: [path.dirname(inputPath), ""], siteFiles: filesAt })),
		),
	filesNamed: ({ filesNamed }: Site, name: string): string[] => filesNamed?.(name) ?? [],
	isCardUrl,
	isKnownCard,
	isShownElsewhere: ({ pipeline }: Site, pageUrl: string): boolean =>
		pipeline.queue.isAskedOnBehalfOf(pageUrl),
};

type Probes = typeof PROBES;
type ArgumentsOf<Probe> = Probe extends (site: Site, ...args: infer Args) => unknown ? Args : never;
type AnyProbe = (site: Site, ...args: unknown[]) => unknown;

export function ask<Name extends keyof Probes>(
	site: Site,
	name: Name,
	...args: ArgumentsOf<Probes[Name]>
): ReturnType<Probes[Name]> {
	const answer = (PROBES[name] as AnyProbe)(site, ...args);
	site.trace?.note(name, args, JSON.stringify(answer));
	return answer as ReturnType<Probes[Name]>;
}

export function picturesOf({ pipeline, trace }: Site): Pictures {
	const { pictures } = pipeline.build.assets;
	return trace ? pictures.tracedBy(trace) : pictures;
}

/** Answers the questions that `ask` notes in a trace. */
export const probeAnswerers = (site: Site): Answerers =>
	Object.fromEntries(
		Object.entries(PROBES).map(([name, probe]) => [
			name,
			(...args: unknown[]) => JSON.stringify((probe as AnyProbe)(site, ...args)),
		]),
	);
