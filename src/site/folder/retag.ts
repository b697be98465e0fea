import { statSync } from "node:fs";
import path from "node:path";
import { decodeText, isFile, readBytes } from "../../assets/file.js";
import { firstFile, withoutUrlSyntax } from "../../assets/locate.js";
import { digest } from "../../core/digest.js";
import { messageOf, ShareCardError } from "../../core/errors.js";
import { removeTemporaryFiles, writeAtomically } from "../../pipeline/publish/write.js";
import { listSome } from "../../pipeline/report/messages.js";
import { Progress, type ProgressOutput } from "../../pipeline/report/progress.js";
import { editsFor, LazyLook, type PlannedPage, planPages, profileOf, readPage } from "../flow.js";
import { EncodedPage } from "../html/encoding.js";
import { EARLY, type Head } from "../html/head.js";
import { isVerification } from "../html/page-kind.js";
import type { PageFacts } from "../profile/facts.js";
import type { Site } from "../site.js";
import { headOf, openPage, type PageFile, sitePageOf } from "./pages.js";
import { isTemplate } from "./project.js";

// Does what `auto` does, for pages that are on disk already. Each page is read once for its facts and again to be written, as all of
// a site's pages may not fit in memory.

interface ReadFile {
	file: string;
	/** The digest of the bytes that the facts were read from. */
	digest: string;
}

export type PlannedFile = PlannedPage & ReadFile;

interface RetagOptions {
	isDry: boolean;
	progress: ProgressOutput | undefined;
}

const COMPRESSED = [".gz", ".br", ".zst"];

/** A page that `visit` throws for is reported, and left as it is. */
function forEachPage<Page extends { file: string }>(
	{ reporter }: Site,
	pages: Page[],
	[output, noun]: [ProgressOutput | undefined, string],
	visit: (page: Page) => void,
): void {
	const progress = output && new Progress(pages.length, output, performance.now(), noun);
	for (const page of pages) {
		try {
			visit(page);
		} catch (error) {
			const message = messageOf(error);
			reporter.fail(message.includes(page.file) ? message : `${page.file}: ${message}`);
		}
		progress?.step(performance.now());
	}
	progress?.finish();
}

/** Reads the pages, and queues their cards. */
export async function planFiles(
	site: Site,
	files: PageFile[],
	{ isDry, progress }: RetagOptions,
): Promise<PlannedFile[]> {
	const pages: (PageFacts & ReadFile & { readHtml(): string })[] = [];
	const templates: string[] = [];
	forEachPage(site, files, [progress, "pages read"], (each) => {
		const { bytes, head, bare } = openPage(each.file);
		const isSource = head !== undefined && isTemplate(bare.text, head);
		if (isSource) templates.push(each.file);
		if (isSource || isVerification(each.url, bare.text))
			return site.reporter.pages.set(each.url, { reason: "unrendered" });
		const page = sitePageOf(each, head);
		pages.push({
			page,
			rendered: readPage(page, bare.text, site.urls),
			file: each.file,
			digest: digest(bytes),
			readHtml: () => openPage(each.file).bare.text,
		});
	});
	if (templates.length > 0)
		site.reporter.warn(
			`files with front matter or template code in their head are left as they are: ${listSome(templates)}. Check that this is the built site.`,
		);
	const extent = { isWhole: true, isDry, hasLaterSteps: false };
	const profile = profileOf(site, pages, extent);
	const readFile = (url: string): string | undefined => {
		const file = firstFile(site.filesAt(withoutUrlSyntax(url)));
		return file && decodeText(readBytes(file, file));
	};
	const readable = pages.map((each) => ({ ...each, readFacts: async () => each }));
	const look = new LazyLook(site, { ...extent, pages: readable, profile, readFile });
	if (isDry) site.lastLook = async () => look;
	return planPages(site, pages, profile, look);
}

/** Compares tags by meaning. A formatter may have moved or respelled ours, which is no reason to write them again. */
function tagsIn(head: Head | undefined): string {
	const isEarly = (head?.tags.find(({ mark }) => mark !== undefined)?.start ?? 0) < 2 * EARLY;
	return JSON.stringify([isEarly, head?.tags.map(({ keys, content }) => `${keys} ${content}`).sort()]);
}

/** A page's bytes with its tags, or `undefined` if it stays as it is. */
function retagged(site: Site, page: PlannedFile): Buffer | undefined {
	const { file } = page;
	const { edits, hasFailed } = editsFor(site, page, true);
	if (hasFailed) return undefined;
	const { bytes, head, bare, hadTags } = openPage(file);
	if (digest(bytes) !== page.digest)
		throw new ShareCardError(
			"unwritable",
			`${file} changed in the meantime, and is left as it is. Run this again.`,
		);
	const edited = bare.edited(edits);
	const isSame =
		edited.equals(bytes) || (hadTags && tagsIn(headOf(file, new EncodedPage(edited))) === tagsIn(head));
	return isSame ? undefined : edited;
}

function replacePage(root: string, file: string, bytes: Buffer): { keptOwner: boolean } {
	const before = statSync(file);
	writeAtomically(root, path.relative(root, file), bytes, { like: before });
	const { uid, gid } = statSync(file);
	return { keptOwner: uid === before.uid && gid === before.gid };
}

/** Writes the tags of the pages whose cards were delivered. Returns the files that change. */
export function writeTags(
	site: Site,
	root: string,
	pages: PlannedFile[],
	{ isDry, progress }: RetagOptions,
): string[] {
	if (!isDry) removeTemporaryFiles(root);
	const changed: string[] = [];
	const takenOver: string[] = [];
	forEachPage(site, pages, [progress, "pages written"], (page) => {
		const bytes = retagged(site, page);
		if (!bytes) return;
		if (!isDry && !replacePage(root, page.file, bytes).keptOwner) takenOver.push(page.file);
		changed.push(page.file);
	});
	if (takenOver.length > 0)
		site.reporter.warn(
			`pages have a new owner or group, as only root may give a file away: ${listSome(takenOver)}. Run this as their owner.`,
		);
	const outdated = isDry
		? []
		: changed.flatMap((file) => COMPRESSED.map((ending) => file + ending)).filter(isFile);
	if (outdated.length > 0)
		site.reporter.warn(
			`compressed copies lack the new tags: ${listSome(outdated)}. Compress the site after this step.`,
		);
	return changed;
}
