import { statOf } from "../../assets/file.js";
import { templateFilesIn } from "../../card/design/template.js";
import { show } from "../../core/errors.js";
import { relativePath } from "../../core/paths.js";
import { CacheLocation } from "../../pipeline/cache/cache.js";
import { listSome, plural } from "../../pipeline/report/messages.js";
import { isLocal, type StatedAddress, statedAddresses } from "../../site/folder/address.js";
import { excludePages } from "../../site/folder/exclude.js";
import { type Listing, listPages, type PageFile } from "../../site/folder/pages.js";
import { projectAt, projectWithSource } from "../../site/folder/project.js";
import { type PluginSettings, withSiteLook } from "../../site/plugin-options.js";
import type { Site } from "../../site/site.js";
import { SHARED } from "../../site/tags/replace.js";
import type { RawOptions } from "./config.js";
import { usageError } from "./errors.js";
import { asPluginOptions, motionWarnings, type OptionFlags } from "./options.js";
import { createSite, type SiteSetup } from "./site.js";

// What the commands that take a built site's folder do first.

export interface FolderFlags extends OptionFlags {
	/** Globs for the pages to leave out. */
	exclude?: string[] | undefined;
}

export interface ReplaceFlags {
	replace?: boolean;
	replaceShared?: boolean;
	replaceOnly?: string[];
}

/** The options that give every page a card. */
export function withAuto(
	options: RawOptions,
	{ replace, replaceShared, replaceOnly = [] }: ReplaceFlags,
): RawOptions {
	const picked = [...(replaceShared ? [SHARED] : []), ...replaceOnly];
	return { ...options, auto: true, replace: picked.length > 0 ? picked : (replace ?? options.replace) };
}

interface FolderSetup extends Omit<SiteSetup, "folder"> {
	/** The URL to use if the site has no public address. Without it, such a site is a usage error. */
	fallbackUrl?: string;
	/** Warns instead of throwing if the folder is a project's source. For commands that write nothing. */
	allowsSource?: boolean;
}

export interface OpenedSite {
	/** Its `settings.siteUrl` is set, and its reporter holds the warnings and remarks so far. */
	site: Site;
	pages: PageFile[];
	excluded: PageFile[];
	/** A warning, if the site's own pages state an address other than `siteUrl`. Whether that matters is up to the command. */
	addressConflict: string | undefined;
	/** Whether the site's pages or sitemap state the address that is in use. */
	isAddressConfirmed: boolean;
}

function sourceWarning(folder: string): string | undefined {
	const project = projectWithSource(folder);
	if (!project) return undefined;
	const output = show(relativePath(project.output) || ".");
	const advice = statOf(project.output)
		? `Name ${output} instead`
		: `Build the site, and name ${output} instead`;
	return `${show(folder)} holds the source of a site for ${project.generator}, not its built pages. ${advice}.`;
}

function listSite(folder: string, settings: PluginSettings): Listing & { sources: string[] } {
	// A site that is built into its project's own folder lies beside its templates.
	const sources = projectAt(folder)?.sources ?? [];
	const cache = new CacheLocation(settings.cacheFile).directory;
	return { ...listPages(folder, [...sources, ...templateFilesIn(settings), cache]), sources };
}

function noAddressError([local]: StatedAddress[]): Error {
	const finding = local
		? `this is a build for development, with ${local.url} in its ${local.source}. Build it for production, or pass`
		: "networks need absolute URLs, and no canonical links, og:url tags or sitemap give the site's address. Pass";
	return usageError(`${finding} --site-url https://example.com, or set siteUrl.`, "--site-url");
}

function conflictWith(home: string, stated: StatedAddress[]): string | undefined {
	// Our own tags follow `siteUrl`, so they cannot contradict it.
	const own = stated.find(({ source }) => source !== "tags from an earlier run");
	if (!own || own.url === home) return undefined;
	const advice = isLocal(own.url) ? "Build the site for production" : "Correct the one that is wrong";
	return `the site's address is given as ${home}, but is ${own.url} in its ${own.source}. ${advice}.`;
}

/**
 * Lists a built site's pages, and sets up its `Site`. Without `siteUrl`, the address comes from its pages or sitemap.
 * Throws a usage error if the folder is missing, has no pages, or is a project's source.
 */
export function openSite(
	folder: string,
	rawOptions: RawOptions,
	flags: FolderFlags,
	{ fallbackUrl, allowsSource, ...setup }: FolderSetup = {},
): OpenedSite {
	const options = withSiteLook(asPluginOptions(rawOptions));
	const { settings } = options;
	if (!statOf(folder)?.isDirectory())
		throw usageError(`there is no folder ${show(folder)}. Build the site first.`);
	const asSource = sourceWarning(folder);
	if (asSource && !allowsSource) throw usageError(asSource);
	const listing = listSite(folder, settings);
	if (listing.pages.length === 0)
		throw usageError(asSource ?? `${show(folder)} holds no HTML page. Name the folder of the built site.`);
	const { pages, excluded, unmatched } = excludePages(folder, listing.pages, flags.exclude ?? []);
	if (pages.length === 0) throw usageError(`the globs leave out every page of ${show(folder)}.`);

	const stated = statedAddresses(folder, pages);
	const inferred = settings.siteUrl ? undefined : stated.find(({ url }) => !isLocal(url));
	const siteUrl = settings.siteUrl ?? inferred?.url ?? fallbackUrl;
	if (!siteUrl) throw asSource ? usageError(asSource) : noAddressError(stated);

	const site = createSite({ ...options, settings: { ...settings, siteUrl } }, { ...setup, folder });
	const { reporter } = site;
	if (inferred) reporter.remark(`The site's address is ${inferred.url}, by its ${inferred.source}.`);
	if (excluded.length > 0) reporter.remark(`The globs leave out ${plural(excluded.length, "page")}.`);
	if (listing.sources.length > 0)
		reporter.remark(`The site's source is passed over: ${listSome(listing.sources)}.`);
	if (asSource) reporter.warn(asSource);
	for (const warning of motionWarnings(flags, options)) reporter.warn(warning);
	for (const glob of unmatched)
		reporter.warn(`${show(glob)} matches no page's URL or file. A glob for a whole folder is "/drafts/**".`);
	if (listing.links.length > 0) reporter.warn(`symbolic links are not followed: ${listSome(listing.links)}.`);
	const home = site.urls.resolve("/");
	const isAddressConfirmed = stated.some(({ url }) => url === home);
	return { site, pages, excluded, addressConflict: conflictWith(home, stated), isAddressConfirmed };
}
