// Node loads each URL only once. A warm process adds the run's number to the URLs of a site's own modules,
// so that every run reads and evaluates the config and data files anew.
import { TEMPORARY_PREFIX } from "./files.js";

let runCount;

export function initialize(shared) {
	runCount = shared;
}

export async function resolve(specifier, context, next) {
	const resolved = await next(specifier, context);
	if (!resolved.url.includes(TEMPORARY_PREFIX)) return resolved;
	const url = new URL(resolved.url);
	url.searchParams.set("run", runCount[0]);
	return { ...resolved, url: url.href };
}
