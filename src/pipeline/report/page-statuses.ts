import { barePath } from "../../assets/locate.js";
import { show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { listSome, plural } from "./messages.js";

/** The reasons for a page to have no card. `count` is the wording in the summary, and `why` the longer explanation. */
const REASONS = {
	own: { count: "with their own og:image", why: "an og:image of their own" },
	ready: { count: "with a ready picture", why: "a ready picture, from shareCard or defaultImage" },
	off: { count: "turned off", why: "turned off, by shareCard or a route" },
	redirect: { count: "redirecting", why: "a redirect to another page" },
	headless: { count: "with no <head>", why: "no <head> to put tags in. Give them a layout that has one" },
	untitled: { count: "with nothing to draw", why: "nothing to draw. Give them a title, or set defaultImage" },
	illegible: { count: "with no font for their title", why: "no font can draw the title" },
	unrendered: { count: "copied as they are", why: "copied as they are, or not meant to be read" },
	failed: { count: undefined, why: "a fault in their shareCard data" },
	unasked: { count: undefined, why: "no card was asked for. Set auto: true, or use {% shareCardMeta %}" },
};

export type Reason = keyof typeof REASONS;

/** These reasons may surprise the user, so the build explains them. */
const EXPLAINED: Reason[] = ["own", "headless", "untitled"];

export interface PageStatus {
	/** `undefined` for a page that has a card. */
	reason?: Reason | undefined;
	/** The picture that the page has instead, or the error message. */
	detail?: string | undefined;
	inputPath?: string | undefined;
	/** Whether the picture that the page keeps is one that the site repeats. */
	isShared?: boolean;
	/** The page's own `og:image`, if the card replaced one that is not the site's default. */
	replaced?: string | undefined;
	/** For the preview: what networks read from the page, and where each of the card's texts came from. */
	shown?: { title: string; description: string; tags: string; sources: Record<string, string> };
}

/** The pages that have no card for one reason. */
export interface PageGroup {
	reason: Reason;
	text: string;
	pages: { url: string; detail: string | undefined }[];
}

const pagesCounted = (count: number): string => plural(count, "page");

/** Whether each page got a card, and why not, by the page's URL. */
export class PageStatuses {
	readonly #statuses = new Map<string, PageStatus>();
	/** The globs in the `replace` option, which a suggestion to extend it repeats. */
	replaced: string[] = [];

	get(url: string): PageStatus | undefined {
		return this.#statuses.get(url);
	}

	set(url: string, status: PageStatus): void {
		this.#statuses.set(url, status);
	}

	keepOnly(isKept: (status: PageStatus) => boolean): void {
		for (const [url, status] of this.#statuses) if (!isKept(status)) this.#statuses.delete(url);
	}

	get hasNoHeads(): boolean {
		return (
			this.#statuses.size > 0 && [...this.#statuses.values()].every(({ reason }) => reason === "headless")
		);
	}

	/** `asking` holds the URLs of the pages that asked for a card through a filter or a function. */
	groups(asking = new Set<unknown>()): PageGroup[] {
		const byReason = new Map<Reason, PageGroup["pages"]>();
		for (const [url, { reason, detail }] of this.#statuses)
			if (reason && !(reason === "unasked" && asking.has(url)))
				memo(byReason, reason, (): PageGroup["pages"] => []).push({ url, detail });
		return (Object.keys(REASONS) as Reason[]).flatMap((reason) => {
			const pages = byReason.get(reason)?.sort((a, b) => (a.url < b.url ? -1 : 1));
			if (!pages) return [];
			const why = reason === "own" ? this.#ownPictures(pages) : REASONS[reason].why;
			return { reason, pages, text: `${pagesCounted(pages.length)} without a card: ${why}.` };
		});
	}

	/** Returns a count such as "3 pages left alone (2 turned off, 1 redirecting)", and the lines that explain it. */
	summary(): { counts: string | undefined; lines: string[] } {
		const groups = this.groups().filter(({ reason }) => REASONS[reason].count);
		const total = groups.reduce((sum, { pages }) => sum + pages.length, 0);
		const counts = groups.map(({ reason, pages }) => `${pages.length} ${REASONS[reason].count}`).join(", ");
		const lines = groups
			.filter(({ reason }) => EXPLAINED.includes(reason) && !this.hasNoHeads)
			// With "shared", to keep a page's own picture is what the user asked for.
			.filter(({ reason }) => reason !== "own" || !this.replaced.includes("shared"))
			.map(({ reason, text, pages }) =>
				reason === "own" ? text : text.replace(":", () => ` (${listSome(pages.map(({ url }) => url))}):`),
			);
		const replaced = [...this.#statuses.values()].flatMap((status) => status.replaced ?? []);
		if (replaced.length > 0) {
			const examples = listSome([...new Set(replaced.map(barePath))]);
			const finding = `replace: true has replaced the own picture of ${pagesCounted(replaced.length)}: ${examples}.`;
			lines.push(`${finding} To keep those, set replace: "shared".`);
		}
		return { counts: total > 0 ? `${pagesCounted(total)} left alone (${counts})` : undefined, lines };
	}

	#ownPictures(pages: PageGroup["pages"]): string {
		const uses = new Map<string, number>();
		for (const { detail = "" } of pages) uses.set(detail, (uses.get(detail) ?? 0) + 1);
		const [url, count] = [...uses].reduce((most, next) => (next[1] > most[1] ? next : most));
		const isSiteWide = count > 1 || pages.length === 1;
		const globs = [...this.replaced, barePath(url).replace(/^\/?$/, url)];
		const byGlob = JSON.stringify(globs.length > 1 ? globs : globs[0]);
		const option =
			pages.some((page) => this.#statuses.get(page.url)?.isShared) && this.replaced.length === 0
				? '"shared"'
				: isSiteWide
					? byGlob
					: "true";
		const share = isSiteWide ? `on ${count} of them` : "each another, such as";
		return `${REASONS.own.why}, ${share} ${show(url)}. To draw cards for those, set replace: ${option}`;
	}
}
