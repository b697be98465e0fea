import type { TextEdit } from "../../core/text-edits.js";
import type { Dependency } from "../../core/trace.js";
import { LookupFile } from "../../pipeline/lookup/file.js";
import type { RequestSummary } from "../../pipeline/queue/request.js";
import type { PageStatus } from "../../pipeline/report/page-statuses.js";
import type { LookSample } from "../look/sample.js";
import type { Site } from "../site.js";
import type { Reads } from "./data-reads.js";

/** The result of planning and tagging a page. */
export interface StoredPlan {
	/** The digest of the options, the site's profile, and the page's calls of `shareCardMeta`. */
	key: string;
	dependencies: Dependency[];
	warnings: [message: string, slug: string | null][];
	/** Each card, with the hash that is in the page's tags. */
	cards: (RequestSummary & { hash: string })[];
	edits: TextEdit[];
	status: PageStatus;
	isOff: boolean;
}

export interface StoredPage {
	/** The digests of its HTML, of the parts of its data that are read, and of the facts that were found in those. */
	html: string;
	data: string;
	facts: string;
	plan?: StoredPlan | undefined;
}

/** The results of the last full build for a site's pages. */
export interface StoredSite {
	reads: Reads;
	/** The digest of the profile, which has a file of its own. */
	profile: string;
	sample?: LookSample | undefined;
	pages: [url: string, StoredPage][];
}

/** Each page's facts as JSON, by their digest. They have a file of their own, which is read only if some page has changed. */
export type StoredFacts = Record<string, string | undefined>;

export interface SiteFiles {
	site: LookupFile<StoredSite>;
	facts: LookupFile<StoredFacts>;
}

export const lookupFilesOf = ({ pipeline: { config }, urls }: Site): SiteFiles => ({
	site: new LookupFile(config, "pages", urls.key),
	facts: new LookupFile(config, "facts"),
});
