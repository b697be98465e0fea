import { applyEdits } from "../../core/text-edits.js";
import type { MetaCall } from "../../site/card-texts.js";
import type { TagPlace } from "../../site/flow.js";
import { isPage, isVerification } from "../../site/html/page-kind.js";
import { type QueuedPage, SitePlanner } from "../../site/lookup/plan-site.js";
import { readSite } from "../../site/lookup/read-site.js";
import type { Site } from "../../site/site.js";
import { isInCard } from "./card-page.js";
import { onCopied } from "./internals/events.js";
import { withNamedOverrides } from "./internals/named-arguments.js";
import type { PageDataTracker } from "./internals/page-data.js";
import type { PageReader } from "./lifecycle.js";
import { remainingSteps } from "./look.js";
import { toSitePage } from "./site-page.js";
import type { BuildResult, EleventyConfig, TemplateThis } from "./types.js";
import { uniqueName } from "./unique-name.js";

// A page's card depends on the other pages, and its tags on the card. So tags are added once Eleventy has rendered every page,
// and the shortcode writes only a marker for them.

/** The marker is a tag, not a comment, and is matched loosely, so that it survives a minifier. */
const MARKER = /<meta [^<>]*?(share-card-call-\d+)[^<>]*>/g;
const MARKER_ID = "share-card-call-";

interface WrittenFile {
	result: BuildResult;
	html: string;
	asked: TagPlace[];
	/** A page that gets no tags is still read, for what it says about the site. */
	isTagged: boolean;
}

/** If the plugin is added twice, the first instance whose routes do not skip a page keeps that page. */
const taken = new WeakSet<BuildResult>();

/** Adds the shortcode `shareCardMeta`. Returns a function that finds its markers in a page. */
function addShortcode(config: EleventyConfig): (content: string) => TagPlace[] {
	const calls = new Map<string, MetaCall>();
	// An incremental build reuses rendered content, with the markers in it.
	config.on("eleventy.before", (event) => event?.incremental || calls.clear());
	config.addShortcode?.("shareCardMeta", function (this: TemplateThis, ...parameters: unknown[]) {
		if (isInCard(this)) return "";
		const [texts, overrides] = withNamedOverrides(parameters, 1);
		const id = uniqueName("call");
		calls.set(id, { texts: texts ?? undefined, overrides });
		return `<meta name="share-card" content="${id}">`;
	});
	return (content) =>
		Array.from(
			content.includes(MARKER_ID) ? content.matchAll(MARKER) : [],
			({ 0: tag, 1: id = "", index }) => ({
				start: index,
				end: index + tag.length,
				call: calls.get(id),
			}),
		);
}

export function createTagger(site: Site, config: EleventyConfig, { dataOf }: PageDataTracker): PageReader {
	const { settings, reporter } = site;
	const markersIn = addShortcode(config);
	if (settings.auto)
		onCopied(config, (url, inputPath) => {
			if (isPage(url, undefined)) reporter.pages.set(url, { reason: "unrendered", inputPath });
		});

	/** Returns `undefined` for a file that says nothing about the site, and has asked for no tags. */
	function fileOf(result: BuildResult): WrittenFile | undefined {
		const { url, inputPath, outputPath, content } = result;
		const html = typeof content === "string" ? content : undefined;
		const markers = markersIn(html ?? "");
		// A marker with no `call` belongs to another instance of the plugin.
		const asked = markers.filter(({ call }) => call);
		if (html && asked.length > 0) {
			if (url) return { result, html, asked, isTagged: true };
			result.content = applyEdits(
				html,
				asked.map((marker) => ({ ...marker, text: "" })),
			);
		}
		if (!url || content === undefined || !isPage(outputPath || "", content)) return undefined;

		const isReadable = html !== undefined && !isVerification(url, html);
		if (!settings.auto || !isReadable)
			reporter.pages.set(url, { reason: settings.auto ? "unrendered" : "unasked", inputPath });
		const isTagged = settings.auto && markers.length === 0 && !taken.has(result);
		return isReadable ? { result, html, asked, isTagged } : undefined;
	}

	return async (results, extent, readFile) => {
		const files = results.flatMap((result) => fileOf(result) ?? []);
		if (!files.some(({ isTagged }) => isTagged) && !site.pipeline.queue.needsLook) return undefined;
		const pages = files.flatMap((file) => {
			const page = toSitePage(file.result, dataOf(file.result));
			return page ? { ...file, page } : [];
		});
		const read = await readSite(site, pages, extent, readFile);
		const planner = new SitePlanner(site, read);
		const queued = new Map<WrittenFile, QueuedPage>();
		for (const page of pages) if (page.isTagged) queued.set(page, await planner.queue(page));
		await read.look.applyToQueue();
		for (const [{ result }, { isOff }] of queued) if (!isOff) taken.add(result);

		async function addTags(): Promise<BuildResult[]> {
			const changed: BuildResult[] = [];
			for (const [{ result, html }, page] of queued) {
				const edits = (await page.edits()).filter(({ start, end, text }) => text || end > start);
				if (edits.length === 0) continue;
				result.content = applyEdits(html, edits);
				changed.push(result);
			}
			return changed;
		}
		return remainingSteps(results, read, addTags);
	};
}
