import { applyEdits } from "../../core/text-edits.js";
import { isPage } from "../../site/html/page-kind.js";
import type { MetaCall, PageCards } from "../../site/page-card.js";
import type { Site } from "../../site/site.js";
import { PageTagger, type TagPlace } from "../../site/tagger.js";
import { onCopied, onRendered } from "./internals/events.js";
import { withNamedOverrides } from "./internals/named-arguments.js";
import type { PageDataTracker } from "./internals/page-data.js";
import { toSitePage } from "./site-page.js";
import type { EleventyConfig, EleventyPage } from "./types.js";
import { uniqueName } from "./unique-name.js";

// A shortcode must be synchronous to work in macros, but the tags need the card's hash and size, which take file
// reads. So the shortcode writes a marker, and an async transform replaces the marker with the tags.

/** The marker is a tag, not a comment, and is matched loosely, so that it survives a minifier that runs first. */
const MARKER = /<meta [^<>]*?(share-card-call-\d+)[^<>]*>/g;

/** Records what a transform cannot see: that a page is being rendered again, or is copied without rendering. */
function trackPageStatuses({ reporter: { pages }, settings }: Site, config: EleventyConfig): void {
	onRendered(config, ({ url }) => url && pages.delete(url));
	if (!settings.auto) return;
	onCopied(config, (url, inputPath) => {
		if (isPage(url, undefined)) pages.set(url, { reason: "unrendered", inputPath });
	});
}

/** Adds the shortcode `shareCardMeta`, and the transform that writes every page's tags. */
export function addTags(
	site: Site,
	cards: PageCards,
	config: EleventyConfig,
	{ dataOf }: PageDataTracker,
): void {
	const tagger = new PageTagger(site, cards);
	const calls = new Map<string, MetaCall>();
	trackPageStatuses(site, config);
	// An incremental build reuses rendered content, with the markers in it.
	config.on("eleventy.before", (event) => event?.incremental || calls.clear());

	config.addShortcode?.("shareCardMeta", (...parameters: unknown[]) => {
		const [texts, overrides] = withNamedOverrides(parameters, 1);
		const id = uniqueName("call");
		calls.set(id, { texts: texts ?? undefined, overrides });
		return `<meta name="share-card" content="${id}">`;
	});

	const markersIn = (content: string): TagPlace[] =>
		Array.from(content.matchAll(MARKER), ({ 0: tag, 1: id = "", index }) => ({
			start: index,
			end: index + tag.length,
			call: calls.get(id),
		})).filter(({ call }) => call);

	config.addTransform?.(uniqueName("tags"), function (this: { page: EleventyPage }, content: unknown) {
		const markers =
			typeof content === "string" && content.includes("share-card-call-") ? markersIn(content) : [];
		const page = toSitePage(this.page, dataOf(this.page));
		if (page) return tagger.tagged(content, page, markers);
		const removals = markers.map((marker) => ({ ...marker, text: "" }));
		return typeof content === "string" ? applyEdits(content, removals) : content;
	});
}
