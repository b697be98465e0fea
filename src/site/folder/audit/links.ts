import path from "node:path";
import { isFile, namesIn } from "../../../assets/file.js";
import { isRemote, withoutUrlSyntax } from "../../../assets/locate.js";
import type { Picture } from "../../../assets/picture-file.js";
import type { Pictures } from "../../../assets/pictures.js";
import { messageOf, show } from "../../../core/errors.js";
import { memo } from "../../../core/memo.js";
import { withForwardSlashes } from "../../../core/paths.js";
import { hasSignature } from "../../../pipeline/signed-url/signature.js";
import { SERVER_CODE } from "../../html/page-kind.js";
import type { Site } from "../../site.js";
import type { SiteUrls } from "../../urls.js";
import { isLocal } from "../address.js";

/** Where a link in a tag leads. With neither key, it leads to another host or to what a server makes. */
export interface Target {
	file?: string;
	/** Why the link is dead. */
	problem?: string;
}

export type PictureTarget = Target & { picture?: Picture };

export const isRelative = (link: string): boolean =>
	!link.includes(SERVER_CODE) && !/^[a-z][a-z\d+.-]*:/i.test(link);

/** Follows the links in a site's tags to the files in its folder. Nothing is downloaded. */
export class SiteLinks {
	readonly home: URL;
	readonly #root: string;
	readonly #urls: SiteUrls;
	readonly #pictures: Pictures;
	readonly #names = new Map<string, Set<string>>();
	readonly #opened = new Map<string, Promise<PictureTarget>>();

	constructor({ urls, pipeline }: Site, root: string) {
		this.home = new URL(urls.resolve("/"));
		this.#root = root;
		this.#urls = urls;
		this.#pictures = pipeline.build.assets.pictures;
	}

	/** Returns `undefined` for a link that is no http(s) URL. */
	absolute(link: string, pageUrl: string): URL | undefined {
		const base = this.#urls.page(pageUrl);
		const url = URL.canParse(link, base) ? new URL(link, base) : undefined;
		return url && isRemote(url.href) ? url : undefined;
	}

	/** `endings` are what a server may add to the path, to find a page. */
	follow(link: string, pageUrl: string, endings = [""]): Target {
		if (link.includes(SERVER_CODE) || hasSignature(link)) return {};
		const url = this.absolute(link, pageUrl);
		if (!url) return { problem: "networks fetch only http(s) URLs." };
		const { host, pathname: prefix } = this.home;
		if (url.host !== host) return isLocal(url) ? { problem: "no network can reach that host." } : {};
		if (!url.pathname.startsWith(prefix))
			return this.fileAt(withoutUrlSyntax(url.pathname))
				? { problem: `it lacks the site's own path, ${prefix}.` }
				: {};
		const name = withoutUrlSyntax(url.pathname.slice(prefix.length));
		const file = endings.map((ending) => this.fileAt(name + ending)).find(Boolean);
		if (file) return { file };
		return { problem: `there is no file ${show(withForwardSlashes(path.join(this.#root, name)))}.` };
	}

	/** Also decodes the picture, once for all pages that link to it. */
	async followToPicture(link: string, pageUrl: string): Promise<PictureTarget> {
		const target = this.follow(link, pageUrl);
		const { file } = target;
		return file ? memo(this.#opened, file, () => this.#open(file)) : target;
	}

	/** Finds a file by its exact name. Web servers are case-sensitive, even if this disk is not. */
	fileAt(name: string): string | undefined {
		let file = this.#root;
		for (const segment of name.split("/").filter(Boolean)) {
			const folder = file;
			if (!memo(this.#names, folder, () => new Set(namesIn(folder))).has(segment)) return undefined;
			file = path.join(folder, segment);
		}
		return isFile(file) ? withForwardSlashes(file) : undefined;
	}

	async #open(file: string): Promise<PictureTarget> {
		try {
			return {
				file,
				picture: await this.#pictures.verify(await this.#pictures.open(file, "its file", [""])),
			};
		} catch (error) {
			return { problem: messageOf(error) };
		}
	}
}
