import type { Host } from "../../assets/hosts.js";
import type { AssetSources } from "../../assets/sources.js";

/** A site as its visitors get it, once it is built. */
export interface BuiltSite {
	/** The address of a page, with the site's path prefix. It has a host only if `siteUrl` is set. */
	addressOf(pageUrl: string): string;
	/** The path in the site that a link leads to, less the path prefix. `undefined` for a link to another host. */
	pathOf(link: string): string | undefined;
	/** The file that is served at a decoded path, or its bytes if the build has not written it. */
	fileAt(path: string): string | Buffer | undefined;
	/** Whether a path is that of a share card. */
	isCard(path: string): boolean;
}

/** All that a page in the browser may load. */
export interface BrowserSources
	extends Pick<AssetSources, "fileInfo" | "digests" | "downloads" | "siteFiles" | "onFile"> {
	allowedHosts?: Host[] | undefined;
	builtSite?: BuiltSite | undefined;
}
