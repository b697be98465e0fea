import { FileDigests } from "../assets/digests.js";
import type { DownloadStore } from "../assets/download.js";
import { FileInfoCache } from "../assets/file-info.js";
import { FontLibrary } from "../assets/fonts/library.js";
import { LinkedFiles } from "../assets/linked.js";
import type { Places } from "../assets/locate.js";
import { Pictures } from "../assets/pictures.js";
import { TemplateFiles, type TemplateSources } from "../html/template-files.js";
import type { Assets } from "./layers/kind.js";

/** Where a site keeps its files. Without a site, names start at the working directory. */
export interface AssetPlaces extends TemplateSources, Pick<Places, "publishedAt"> {
	/** Where font packages are sought from, beside the working directory. */
	roots?(): string[];
	/** Told of each file that is used, for a watcher. */
	onFile?(path: string): void;
	/** In the place of the library's own store. */
	downloads?(): Promise<DownloadStore>;
}

/** What is kept between processes. Without it, all is in memory. */
export interface SavedAssets {
	fileInfo: FileInfoCache;
	downloads: string;
}

/** Bounds what fonts remember of the texts that they have seen, and how long a new system font goes unseen. */
const FONT_CACHE_MS = 5000;

/** The one owner of fonts and pictures. It can live as long as a server: all that it keeps is bounded, and checked against the disk. */
export class AssetLibrary {
	readonly fileInfo: FileInfoCache;
	readonly #places: AssetPlaces;
	readonly #digests: FileDigests;
	readonly #downloadsFolder: string | undefined;
	#downloads: Promise<DownloadStore> | undefined;
	#fonts: { library: FontLibrary; since: number } | undefined;

	constructor(places: AssetPlaces = {}, saved?: SavedAssets) {
		this.#places = places;
		this.fileInfo = saved?.fileInfo ?? new FileInfoCache();
		this.#digests = new FileDigests(saved?.fileInfo);
		this.#downloadsFolder = saved?.downloads;
	}

	/** The files as they are now, for one build or one card. It does not look at any of them twice. */
	snapshot(otherPlaces?: Pick<AssetPlaces, "siteFiles">): Assets {
		const sources = {
			...this.#places,
			...otherPlaces,
			fileInfo: this.fileInfo,
			digests: this.#digests,
			downloads: () => this.#store(),
		};
		const now = performance.now();
		if (!this.#fonts || now - this.#fonts.since > FONT_CACHE_MS || !this.#fonts.library.isCurrent)
			this.#fonts = { library: new FontLibrary(sources), since: now };
		return {
			fonts: this.#fonts.library,
			pictures: new Pictures(sources),
			files: new LinkedFiles(sources),
			templates: new TemplateFiles(sources),
		};
	}

	#store(): Promise<DownloadStore> {
		const folder = this.#downloadsFolder;
		this.#downloads ??= this.#places.downloads?.();
		this.#downloads ??= import("../assets/download.js").then(({ downloadsIn, downloadsInMemory }) =>
			folder ? downloadsIn(folder) : downloadsInMemory(),
		);
		return this.#downloads;
	}
}
