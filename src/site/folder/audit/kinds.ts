import { NETWORK_NAMES, type Network, networksWith } from "../../../card/networks.js";
import type { PageFile } from "../pages.js";

// All that `share-card check` can find on a page. To add a kind, give it a row here and a check in pictures.ts or tags.ts.
// A new kind must be a warning, so that a site which passes keeps passing.

interface KindTraits {
	level: "fault" | "warning";
	summary: string;
	/** The networks that it affects, and the advice on how to fix it. A check may override both. */
	networks: Network[];
	mend: string;
}

export const KINDS = {
	unreadable: {
		level: "fault",
		summary: "cannot be read",
		networks: NETWORK_NAMES,
		mend: "Correct the file, or leave it out with --ignore.",
	},
	missing: {
		level: "fault",
		summary: "no og:image",
		networks: NETWORK_NAMES,
		mend: "Add the tag to the layout, or have share-card site draw the cards.",
	},
	relative: {
		level: "fault",
		summary: "a relative og:image, which not all networks resolve",
		networks: networksWith("needsAbsoluteUrl"),
		mend: "Start the URL with the site's address.",
	},
	dead: {
		level: "fault",
		summary: "an og:image that leads to no picture",
		networks: NETWORK_NAMES,
		mend: "Correct the URL, or publish the picture there.",
	},
	size: {
		level: "fault",
		summary: "an og:image of the wrong size",
		networks: networksWith("trustsStatedFacts"),
		mend: "Correct og:image:width and og:image:height.",
	},
	limit: {
		level: "fault",
		summary: "an og:image past a network's limit",
		networks: NETWORK_NAMES,
		mend: "Save it as a JPEG of about 1200×630 px.",
	},
	robots: {
		level: "warning",
		summary: "robots.txt keeps the networks' crawlers out",
		networks: networksWith("crawler"),
		mend: "Add an Allow rule for the path, or give those crawlers a group of their own.",
	},
	url: {
		level: "warning",
		summary: "an og:url that does not lead to the page",
		networks: networksWith("followsOgUrl"),
		mend: "Give og:url the page's own public address.",
	},
	"twitter-image": {
		level: "warning",
		summary: "a twitter:image that cannot be shown",
		networks: ["X"],
		mend: "Correct the tag, or delete it so that X takes og:image.",
	},
	"twitter-card": {
		level: "warning",
		summary: "no twitter:card that shows the picture at full width",
		networks: networksWith("readsTwitterCard"),
		mend: 'Set twitter:card to "summary_large_image".',
	},
	video: {
		level: "warning",
		summary: "an og:video that cannot be played",
		networks: networksWith("playsVideo"),
		mend: "Correct the URL, or delete the og:video tags.",
	},
	title: {
		level: "warning",
		summary: "no og:title",
		networks: networksWith("needsTitleTag"),
		mend: "Add og:title to the layout.",
	},
	type: {
		level: "warning",
		summary: "an og:image:type that is not the picture's",
		networks: networksWith("trustsStatedFacts"),
		mend: "Correct og:image:type, or delete it.",
	},
	late: {
		level: "warning",
		summary: "an og:image tag past the part of the page that a network reads",
		networks: networksWith("maxPageBytes"),
		mend: "Move the tags above inline styles and scripts.",
	},
	property: {
		level: "warning",
		summary: "Open Graph tags with name= in place of property=",
		networks: networksWith("needsProperty"),
		mend: 'Write them as <meta property="og:…">.',
	},
	doubled: {
		level: "warning",
		summary: "several different og:image tags, of which most networks show one",
		networks: NETWORK_NAMES,
		mend: "Keep one, or put the best one first.",
	},
} satisfies Record<string, KindTraits>;

export type Kind = keyof typeof KINDS;

export const KIND_NAMES = Object.keys(KINDS) as Kind[];

/** What a check finds. Its `mend` must not depend on the page, as the output groups pages by that text. */
export interface Finding extends Partial<Pick<KindTraits, "networks" | "mend">> {
	kind: Kind;
	detail?: string | undefined;
}

export type PageFinding = PageFile & Finding & Pick<KindTraits, "networks" | "mend">;

export function findingOn(page: PageFile, finding: Finding): PageFinding {
	const { kind, detail, networks = KINDS[kind].networks, mend = KINDS[kind].mend } = finding;
	return { ...page, kind, detail, networks, mend };
}
