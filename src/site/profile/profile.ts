import { fold } from "../html/fold.js";
import { languageOf, type PageFacts } from "./facts.js";
import type { Identity } from "./identity.js";
import type { ListPage } from "./lists.js";

/** The kinds of thing that belong to the site, and not to a page, if several pages repeat them. */
const SHARED_KINDS = [
	"titles",
	"headings",
	"descriptions",
	"paragraphs",
	"images",
	"covers",
	"namedCovers",
	"authors",
	"dates",
	"tags",
] as const;

export type SharedKind = (typeof SHARED_KINDS)[number];

/** What only the pages of a site together can tell. It holds no page, and grows only with what pages repeat. */
export interface SiteProfile {
	/** The first is the whole site's. Each language with a home page of its own has another. */
	identities: Identity[];
	/** Texts and paragraphs by their keys, tags folded, and pictures by their paths. */
	shared: Record<SharedKind, Set<string>>;
	/** The tags that a visitor can see somewhere on the site, folded. */
	topics: Set<string>;
	/** The further pages of lists, by URL. */
	listPages: Record<string, ListPage>;
	/** Whether the site links to `about.html` as `/about`. */
	hasCleanUrls: boolean;
}

export const sharedSets = (valuesOf: (kind: SharedKind) => string[]): SiteProfile["shared"] =>
	Object.fromEntries(SHARED_KINDS.map((kind) => [kind, new Set(valuesOf(kind))])) as SiteProfile["shared"];

/** For a card that is asked for before the site's pages are written, or without any site. */
export const NO_PROFILE: SiteProfile = {
	identities: [],
	shared: sharedSets(() => []),
	topics: new Set(),
	listPages: {},
	hasCleanUrls: false,
};

/** Layouts cut and escape one text in different ways, so texts are compared by their first letters. */
export const textKey = (text: string): string =>
	fold(text.slice(0, 200).replace(/<[^<>]*>|&#?\w+;/g, "")).slice(0, 100);

/** A paragraph that a layout repeats is the same to the letter. */
export const paragraphKey = (text: string): string => text.slice(0, 100);

export const isHomeUrl = (url: string, home: string): boolean => url.replace(/index\.\w+$/, "") === home;

/** The identity of the language that a page belongs to, by its URL or else by its `lang`. */
export function identityFor<Home extends Pick<Identity, "home" | "lang">>(
	facts: PageFacts,
	[site, ...languages]: Home[],
): Home | undefined {
	const byUrl = languages.find(({ home }) => facts.page.url.startsWith(home));
	if (byUrl || languages.length === 0) return byUrl ?? site;
	const own = languageOf(facts);
	return [site, ...languages].find((each) => each?.lang === own) ?? site;
}
