import { messageOf } from "../../../core/errors.js";
import { mapConcurrently } from "../../../core/semaphore.js";
import { Progress, type ProgressOutput } from "../../../pipeline/report/progress.js";
import type { Head } from "../../html/head.js";
import { isVerification, SERVER_CODE } from "../../html/page-kind.js";
import { PageCards } from "../../page-card.js";
import type { Site } from "../../site.js";
import { LANGUAGE_ROOT } from "../../urls.js";
import { openPage, type PageFile, sitePageOf } from "../pages.js";
import { type Finding, findingOn, type PageFinding } from "./kinds.js";
import { SiteLinks } from "./links.js";
import { type AuditContext, contentsOf, openPictures } from "./page.js";
import { PICTURE_CHECKS } from "./pictures.js";
import { readRobots, robotsCheck } from "./robots.js";
import { TAG_CHECKS } from "./tags.js";

// Checks that each page of a built site has a picture that networks will show, whoever made it. Nothing is downloaded.

export interface Audit {
	findings: PageFinding[];
	/** Pages whose picture is on another host, or is made by a server. */
	unchecked: (PageFile & { image: string })[];
	/** Pages that are not meant to be shared. */
	skipped: PageFile[];
	/** How many pages have a picture that was looked for in the folder. */
	lookedAt: number;
}

interface PageAudit {
	findings: Finding[];
	uncheckedImages?: string[];
	isSkipped?: boolean;
	isLookedAt?: boolean;
}

const CHECKS = [...PICTURE_CHECKS, ...TAG_CHECKS, robotsCheck];
const PAGES_IN_FLIGHT = 8;
const SKIPPED: PageAudit = { findings: [], isSkipped: true };

/** Deeper in a site, a folder named 404 may be an ordinary page, such as a list's page of that number. */
const isErrorPage = (url: string): boolean =>
	/\/404\.\w+$/.test(url) || /^\/(40[34]|50[0x])(\/|\.\w+)?$/.test(url.replace(LANGUAGE_ROOT, "/"));

const isNoindex = (head: Head): boolean =>
	contentsOf(head, "robots").some((content) => /(^|[\s,])(?<!:\s*)(noindex|none)([\s,;]|$)/i.test(content));

async function auditPage(page: PageFile, context: AuditContext, cards: PageCards): Promise<PageAudit> {
	const { url, file } = page;
	const { head, whole: html } = openPage(file);
	if (!head || head.isRedirect || isErrorPage(url) || isNoindex(head) || isVerification(url, html.text))
		return SKIPPED;
	const audited = await openPictures({ url, html, head }, context);
	if (!audited.main && cards.settingOf(sitePageOf(page, head)).kind === "none") return SKIPPED;
	const unchecked = audited.images.filter(({ picture, problem }) => !picture && !problem);
	// The result is cloned, because a substring keeps the whole page in memory.
	return structuredClone({
		findings: CHECKS.flatMap((check) => check(audited, context)),
		uncheckedImages: unchecked.map(({ link }) => link.replace(new RegExp(`${SERVER_CODE}+`, "g"), "…")),
		isLookedAt: unchecked.length < audited.images.length,
	});
}

/** `site` must have a `siteUrl`. The lists are in the order of `pages`. */
export async function auditPages(
	site: Site,
	root: string,
	pages: PageFile[],
	output: ProgressOutput | undefined,
): Promise<Audit> {
	const links = new SiteLinks(site, root);
	const robots = await readRobots(links).catch((error: unknown) => void site.reporter.warn(messageOf(error)));
	const cards = new PageCards(site);
	const progress = output && new Progress(pages.length, output, performance.now(), "pages");
	const results = await mapConcurrently(pages, PAGES_IN_FLIGHT, async (page) => {
		const result = await auditPage(page, { site, links, robots }, cards).catch(
			(error: unknown): PageAudit => ({ findings: [{ kind: "unreadable", detail: messageOf(error) }] }),
		);
		progress?.step(performance.now());
		return { page, ...result };
	});
	progress?.finish();
	return {
		findings: results.flatMap(({ page, findings }) => findings.map((finding) => findingOn(page, finding))),
		unchecked: results.flatMap(({ page, uncheckedImages = [] }) =>
			uncheckedImages.map((image) => ({ ...page, image })),
		),
		skipped: results.filter(({ isSkipped }) => isSkipped).map(({ page }) => page),
		lookedAt: results.filter(({ isLookedAt }) => isLookedAt).length,
	};
}
