import { statSync } from "node:fs";
import path from "node:path";
import { isFile } from "../../assets/file.js";
import { digest } from "../../core/digest.js";
import { messageOf, ShareCardError } from "../../core/errors.js";
import { mapConcurrently } from "../../core/semaphore.js";
import type { TextEdit } from "../../core/text-edits.js";
import { removeTemporaryFiles, writeAtomically } from "../../pipeline/publish/write.js";
import { listSome, type Messages } from "../../pipeline/report/messages.js";
import { Progress, type ProgressOutput } from "../../pipeline/report/progress.js";
import { EncodedPage } from "../html/encoding.js";
import { type Head, OWN_TAG_MARK } from "../html/head.js";
import { PageCards } from "../page-card.js";
import type { Site } from "../site.js";
import { PageTagger } from "../tagger.js";
import { namesOnHomePage } from "../texts/title.js";
import { headOf, openPage, type PageFile, sitePageOf } from "./pages.js";

// Does what `auto` does, for pages that are on disk already. Pages are written after their cards, so no tag links to a missing
// card.

/** Only a page's edits are kept until it is written, as all of a site's pages may not fit in memory. */
export interface PageChange {
	file: string;
	/** The digest of the bytes that the edits were worked out for. */
	digest: string;
	edits: TextEdit[];
	cardUrls: string[];
}

const PAGES_IN_FLIGHT = 8;
const COMPRESSED = [".gz", ".br", ".zst"];

/** Compares tags by meaning. A formatter may have moved or respelled ours, which is no reason to write them again. */
const tagsIn = (head: Head | undefined): string =>
	JSON.stringify(head?.tags.map(({ keys, content }) => `${keys} ${content}`).sort());

function siteNamesOf(home: PageFile | undefined): string[] {
	try {
		const head = home && headOf(home.file, openPage(home.file).bare);
		return head ? namesOnHomePage(head) : [];
	} catch {
		// The error is reported when the home page itself is processed.
		return [];
	}
}

/** Queues the pages' cards, and works out their edits. A page with an error is reported, and left as it is. */
export async function planChanges(
	site: Site,
	pages: PageFile[],
	output: ProgressOutput | undefined,
): Promise<PageChange[]> {
	const tagger = new PageTagger(site, new PageCards(site));
	const home = pages.find(({ url }) => /^\/(index\.\w+)?$/.test(url));
	const siteNames = siteNamesOf(home);

	const changeOf = async (each: PageFile): Promise<PageChange | undefined> => {
		const { file } = each;
		const { bytes, head, bare, hadTags } = openPage(file);
		const page = { ...sitePageOf(each, head), siteNames: each === home ? [] : siteNames };
		const { edits, cards, hasFailed } = await tagger.editsFor(bare.text, page, [], OWN_TAG_MARK);
		if (hasFailed) return undefined;
		const edited = bare.edited(edits);
		if (edited.equals(bytes) || (hadTags && tagsIn(headOf(file, new EncodedPage(edited))) === tagsIn(head)))
			return undefined;
		return { file, digest: digest(bytes), edits, cardUrls: cards.map(({ url }) => url) };
	};

	const progress = output && new Progress(pages.length, output, performance.now(), "pages read");
	const settle = (page: PageFile): Promise<PageChange | undefined> =>
		changeOf(page)
			.catch((error: unknown) => void site.reporter.fail(`${page.file}: ${messageOf(error)}`))
			.finally(() => progress?.step(performance.now()));
	const changes = await mapConcurrently(pages, PAGES_IN_FLIGHT, settle);
	progress?.finish();
	return changes.flatMap((change) => change ?? []);
}

function write({ file, digest: expected, edits }: PageChange, root: string): void {
	const { bytes, bare } = openPage(file);
	if (digest(bytes) !== expected)
		throw new ShareCardError(
			"unwritable",
			`${file} changed in the meantime, and is left as it is. Run this again.`,
		);
	writeAtomically(root, path.relative(root, file), bare.edited(edits), { like: statSync(file) });
}

/** Writes the pages whose cards were delivered, and returns their files. */
export function writeChanges(
	{ pipeline }: Site,
	root: string,
	changes: PageChange[],
	{ errors, warnings }: { errors: Messages; warnings: Messages },
	output: ProgressOutput | undefined,
): string[] {
	removeTemporaryFiles(root);
	const ready = changes.filter(({ cardUrls }) => cardUrls.every((url) => pipeline.queue.isDelivered(url)));
	const progress = output && new Progress(ready.length, output, performance.now(), "pages written");
	const written: string[] = [];
	for (const change of ready) {
		try {
			write(change, root);
			written.push(change.file);
		} catch (error) {
			errors.add(messageOf(error));
		}
		progress?.step(performance.now());
	}
	progress?.finish();
	const outdated = written.flatMap((file) => COMPRESSED.map((ending) => file + ending)).filter(isFile);
	if (outdated.length > 0)
		warnings.add(
			`compressed copies lack the new tags: ${listSome(outdated)}. Compress the site after this step.`,
		);
	return written;
}
