import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { designOptionsOf, designSchema } from "../../../card/design/schema.js";
import { check } from "../../../core/schema/check.js";
import type { Report } from "../../../pipeline/report/print.js";
import { editsFor } from "../../../site/flow.js";
import { planFiles } from "../../../site/folder/retag.js";
import type { Site } from "../../../site/site.js";
import type { ConfigSource, PreviewedSite } from "../../preview/site.js";
import { findConfig, type RawOptions, readConfig } from "../config.js";
import { findDataFiles } from "../data/inputs.js";
import { requestsOf } from "../data/requests.js";
import type { TextFlags } from "../flags.js";
import { type FolderFlags, openSite, type ReplaceFlags, withAuto } from "../open-site.js";
import { loadOptions, optionsForData } from "../options.js";
import { createSite } from "../site.js";
import { textsOfFlags } from "../texts.js";
import { reportUsedFile } from "../watch.js";
import { isSiteFolder } from "./inputs.js";

// Plans the cards that `site` or `render` would draw with the same arguments, as a dry run.

export interface PlanFlags extends FolderFlags, ReplaceFlags, TextFlags {
	drafts?: boolean;
}

interface Planned {
	site: Site;
	report: Report;
}

const SETUP = { onFile: reportUsedFile, skipsDiskCache: true };
const FALLBACK_URL = "https://example.com";

async function planSite(folder: string, options: RawOptions, flags: PlanFlags): Promise<Planned> {
	reportUsedFile(folder);
	const opened = openSite(folder, withAuto(options, flags), flags, { ...SETUP, fallbackUrl: FALLBACK_URL });
	const { site, pages, addressConflict } = opened;
	if (addressConflict) site.reporter.warn(addressConflict);
	for (const { file } of pages) {
		// A new page changes the folder that it is in.
		for (let used = file; path.relative(folder, used); used = path.dirname(used)) reportUsedFile(used);
	}
	// The look finds its stylesheets through `filesAt`, which does not call `onFile`.
	const { filesAt } = site;
	site.filesAt = (url) => {
		const files = filesAt(url);
		for (const file of files) reportUsedFile(file);
		return files;
	};
	const planned = await planFiles(site, pages, { isDry: true, progress: undefined });
	const report = await site.pipeline.planOnly();
	for (const page of planned) editsFor(site, page, true);
	return { site, report: site.pipeline.reporter.withPages(report) };
}

async function planData(names: string[], options: RawOptions, flags: PlanFlags): Promise<Planned> {
	const inputs = findDataFiles(names, reportUsedFile);
	const site = createSite(optionsForData(options, flags), SETUP);
	const { requests } = await requestsOf(inputs, site, {
		defaults: textsOfFlags(flags),
		withDrafts: flags.drafts,
	});
	for (const request of requests) site.pipeline.queue.add(request);
	return { site, report: await site.pipeline.planOnly("all") };
}

async function configSource(named: string | undefined, { pipeline }: Site): Promise<ConfigSource> {
	const file = findConfig(named);
	const written = check(designSchema, designOptionsOf(await readConfig(file))).value;
	return {
		file: file ?? "share-card.config.json",
		object: "the options",
		isMissing: file === undefined,
		withoutFlags: isDeepStrictEqual(written, pipeline.config.variants.settings) ? undefined : written,
	};
}

/** Throws for a wrong config, and for a name that is neither a built site nor data. */
export async function planPreview(
	names: string[],
	flags: PlanFlags,
): Promise<Planned & { preview: PreviewedSite }> {
	const options = { ...(await loadOptions(flags)), onDemand: false };
	const [folder] = names.length === 1 ? names.filter(isSiteFolder) : [];
	const { site, report } = await (folder
		? planSite(folder, options, flags)
		: planData(names, options, flags));
	const config = await configSource(flags.config, site);
	// The gallery lists only the site-wide messages. A card's tile shows its drawing warnings, and the terminal has the rest.
	const general = [...report.errors.all(), ...report.warnings.all()].filter(
		({ slugs }) => slugs.length === 0,
	);
	const preview: PreviewedSite = {
		pipelines: site.pipelines,
		siteUrl: site.settings.siteUrl,
		failure: () => undefined,
		messages: general.map(({ message }) => message),
		configOf: () => config,
		pages: { kind: folder ? "built" : "data" },
	};
	return { site, report, preview };
}
