import { statSync } from "node:fs";
import path from "node:path";
import { isFile, namesIn } from "../../assets/file.js";
import { isRemote, withoutUrlSyntax } from "../../assets/locate.js";
import type { Picture } from "../../assets/picture-file.js";
import type { Pictures } from "../../assets/pictures.js";
import { dimensionsWarning, formatWarning, limitsExceededBy } from "../../card/networks.js";
import { messageOf, ShareCardError, show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { mapConcurrently } from "../../core/semaphore.js";
import { Progress, type ProgressOutput } from "../../pipeline/report/progress.js";
import { hasSignature } from "../../pipeline/signed-url/signature.js";
import type { Head } from "../html/head.js";
import { OG_IMAGE, ownPictures } from "../html/own-pictures.js";
import { SERVER_CODE } from "../html/page-kind.js";
import { PageCards } from "../page-card.js";
import type { Site } from "../site.js";
import { openPage, type PageFile, sitePageOf } from "./pages.js";

// Checks that each page of a built site has a picture that networks will show, whoever made it. Nothing is downloaded.

export const FAULT_KINDS = {
	unreadable: "cannot be read",
	missing: "no og:image",
	doubled: "more than one og:image, of which networks show only one",
	relative: "a relative og:image, which networks ignore",
	dead: "an og:image that leads to no picture",
	size: "an og:image of the wrong size",
	limit: "an og:image past a network's limit",
};

export interface Fault extends PageFile {
	kind: keyof typeof FAULT_KINDS;
	detail?: string | undefined;
}

export interface Audit {
	faults: Fault[];
	/** Pages whose picture is on another host, or is made by a server. */
	unchecked: (PageFile & { image: string })[];
	/** Redirects, fragments, and pages that are turned off. */
	skipped: PageFile[];
}

type Finding = Pick<Fault, "kind" | "detail">;

const PAGES_IN_FLIGHT = 8;
const THIS_MACHINE = /^(localhost|.*\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

function sizeFindings({ width, height }: Picture, { tags }: Head, isDoubled: boolean): Finding[] {
	const real = `${Math.round(width)}×${Math.round(height)} px`;
	const misstated = Object.entries({ width, height }).flatMap(([side, pixels]) => {
		// If the page has several pictures, these tags may describe another one.
		const stated = !isDoubled && tags.find(({ keys }) => keys.includes(`og:image:${side}`))?.content;
		const isWrong = stated && !stated.includes(SERVER_CODE) && Number(stated) !== Math.round(pixels);
		return isWrong ? `og:image:${side} is ${show(stated)}` : [];
	});
	const shape = dimensionsWarning({ width, height });
	const details = [
		misstated.length > 0 && `it is ${real}, but ${misstated.join(" and ")}.`,
		shape && `it is ${real}. ${shape}`,
	];
	return details.flatMap((detail) => (detail ? { kind: "size", detail } : []));
}

function limitFindings({ format, location = "" }: Picture): Finding[] {
	const { size } = statSync(location);
	const limits = limitsExceededBy(size);
	const details = [
		limits && `it has ${Math.ceil(size / 1000)} KB, over the limit of ${limits}.`,
		formatWarning(format),
	];
	return details.flatMap((detail) => (detail ? { kind: "limit", detail } : []));
}

class Auditor {
	readonly result: Audit = { faults: [], unchecked: [], skipped: [] };
	readonly #site: Site;
	readonly #root: string;
	readonly #cards: PageCards;
	readonly #pictures: Pictures;
	readonly #names = new Map<string, Set<string>>();
	readonly #opened = new Map<string, Promise<Picture>>();

	constructor(site: Site, root: string) {
		this.#site = site;
		this.#root = root;
		this.#cards = new PageCards(site);
		this.#pictures = site.pipeline.build.assets.pictures;
	}

	async visit(page: PageFile): Promise<void> {
		const findings = await this.#findings(page).catch((error: unknown): Finding[] => [
			{ kind: "unreadable", detail: messageOf(error) },
		]);
		this.result.faults.push(...findings.map((finding) => ({ ...page, ...finding })));
	}

	async #findings(page: PageFile): Promise<Finding[]> {
		const { head } = openPage(page.file);
		const { urls } = this.#site;
		const images = head ? ownPictures(head, OG_IMAGE, urls) : [];
		const isOff = images.length === 0 && this.#cards.settingOf(sitePageOf(page, head)).kind === "none";
		if (!head || head.isRedirect || isOff) {
			this.result.skipped.push(page);
			return [];
		}
		const tags = head.tags.filter(({ keys }) => keys.includes("og:image"));
		if (images.length === 0)
			return [{ kind: "missing", detail: tags[0] && `its tag holds ${show(tags[0].content)}.` }];

		const isDoubled = tags.length > 1;
		const findings: Finding[] = isDoubled
			? [{ kind: "doubled", detail: tags.map(({ content }) => show(content)).join(", ") }]
			: [];
		for (const image of new Set(images)) {
			for (const { kind, detail } of await this.#ofImage(image, page, head, isDoubled))
				findings.push({ kind, detail: show(image) + (detail ? `: ${detail}` : "") });
		}
		return findings;
	}

	async #ofImage(image: string, page: PageFile, head: Head, isDoubled: boolean): Promise<Finding[]> {
		const isCode = image.includes(SERVER_CODE);
		const findings: Finding[] = isCode || /^[a-z][a-z\d+.-]*:/i.test(image) ? [] : [{ kind: "relative" }];
		try {
			const file = isCode || hasSignature(image) ? undefined : this.#fileAt(image, page.url);
			if (!file) {
				this.result.unchecked.push({
					...page,
					image: image.replace(new RegExp(`${SERVER_CODE}+`, "g"), "…"),
				});
				return findings;
			}
			const picture = await memo(this.#opened, file, async () =>
				this.#pictures.verify(await this.#pictures.open(file, "its file", [""])),
			);
			return [...findings, ...sizeFindings(picture, head, isDoubled), ...limitFindings(picture)];
		} catch (error) {
			return [...findings, { kind: "dead", detail: messageOf(error) }];
		}
	}

	/** Returns the file that a URL leads to, or `undefined` if the URL is outside the site. Throws if it is a dead link. */
	#fileAt(image: string, pageUrl: string): string | undefined {
		const { urls } = this.#site;
		const [home, base] = [new URL(urls.resolve("/")), urls.page(pageUrl)];
		const url = URL.canParse(image, base) ? new URL(image, base) : undefined;
		if (!url || !isRemote(url.href))
			throw new ShareCardError("invalid-data", "networks fetch only http(s) URLs.");
		if (url.host !== home.host) {
			if (THIS_MACHINE.test(url.hostname))
				throw new ShareCardError("invalid-data", "no network can reach that host.");
			return undefined;
		}
		if (url.pathname.startsWith(home.pathname)) {
			const name = withoutUrlSyntax(url.pathname.slice(home.pathname.length));
			const file = this.#spelledAs(name);
			if (file) return file;
			throw new ShareCardError("not-found", `there is no file ${show(path.join(this.#root, name))}.`);
		}
		if (!this.#spelledAs(withoutUrlSyntax(url.pathname))) return undefined;
		throw new ShareCardError("invalid-data", `it lacks the site's own path, ${home.pathname}.`);
	}

	/** Finds a file by its exact name. Web servers are case-sensitive, even if this disk is not. */
	#spelledAs(name: string): string | undefined {
		let file = this.#root;
		for (const segment of name.split("/").filter(Boolean)) {
			const folder = file;
			if (!memo(this.#names, folder, () => new Set(namesIn(folder))).has(segment)) return undefined;
			file = path.join(folder, segment);
		}
		return isFile(file) ? file : undefined;
	}
}

/** `site` must have a `siteUrl`. */
export async function auditPages(
	site: Site,
	root: string,
	pages: PageFile[],
	output: ProgressOutput | undefined,
): Promise<Audit> {
	const auditor = new Auditor(site, root);
	const progress = output && new Progress(pages.length, output, performance.now(), "pages");
	const visit = (page: PageFile): Promise<void> =>
		auditor.visit(page).then(() => progress?.step(performance.now()));
	await mapConcurrently(pages, PAGES_IN_FLIGHT, visit);
	progress?.finish();
	for (const list of Object.values(auditor.result) as PageFile[][])
		list.sort((a, b) => (a.url < b.url ? -1 : +(a.url > b.url)));
	return auditor.result;
}
