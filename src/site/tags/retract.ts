import path from "node:path";
import { Parser } from "htmlparser2";
import { applyEdits, type TextEdit } from "../../core/text-edits.js";
import { readIfExists, writeAtomically } from "../../pipeline/publish/write.js";
import { metaTag } from "../html/head.js";
import type { Tags } from "./markup.js";

/** Puts `original` back in place of our `tags`. The page is parsed again, as a minifier may have changed it. */
function retracted(html: string, tags: Tags, original: string): string {
	const edits: TextEdit[] = [];
	const parser: Parser = new Parser({
		onopentag(name, attributes) {
			const { keys, content, start, end } = metaTag(attributes, parser);
			if (name === "meta" && keys.some((key) => tags.get(key)?.trim() === content))
				edits.push({ start, end, text: edits.length === 0 ? original : "" });
		},
	});
	parser.end(html);
	return applyEdits(html, edits);
}

/** Returns a function that takes our tags out of a page's file again, after the file is written. */
export const retraction = (file: string, tags: Tags, original: string) => (): void => {
	const html = readIfExists(file)?.toString();
	if (html) writeAtomically(path.dirname(file), path.basename(file), retracted(html, tags, original));
};
