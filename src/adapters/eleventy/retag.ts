import { overwrite, readIfExists } from "../../pipeline/publish/write.js";
import { SIGNED_QUERIES } from "../../pipeline/signed-url/signature.js";
import type { BuildResult } from "./types.js";

const CARD_TAG =
	/<meta (?:property|name)="(?:og|twitter):(?:image|video)(?::secure_url)?" content="([^"]+)"/g;

const urlsIn = (html: string): string[] => [
	...Array.from(html.matchAll(CARD_TAG), ([, url = ""]) => url),
	...(html.match(SIGNED_QUERIES) ?? []),
];

/** Carries a change of the cards' URLs over to a page that a later step has rewritten, such as a minifier. */
function withNewUrls(rewritten: string, before: string, after: string): string {
	const newUrls = urlsIn(after);
	const unescaped = (url: string): string => url.replaceAll("&amp;", "&");
	return urlsIn(before).reduce((html, url, index) => {
		const next = newUrls[index] ?? url;
		return html.replaceAll(url, () => next).replaceAll(unescaped(url), () => unescaped(next));
	}, rewritten);
}

/** Writes the tags a second time, after the site's own `eleventy.after` handlers. Their changes to a page are kept. */
export function retag(tagged: Map<BuildResult, unknown>, changed: BuildResult[]): void {
	for (const result of changed) {
		const [before, after] = [String(tagged.get(result)), String(result.content)];
		const onDisk = result.outputPath && readIfExists(result.outputPath)?.toString();
		if (!result.outputPath || !onDisk || before === after) continue;
		overwrite(result.outputPath, onDisk === before ? after : withNewUrls(onDisk, before, after));
	}
}
