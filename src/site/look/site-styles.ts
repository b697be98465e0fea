import { digest } from "../../core/digest.js";
import type { ReadFile } from "../site.js";
import { majorityOf } from "./sample.js";
import type { PageStyles, SamplePage } from "./styles.js";

/** What was read from a site's pages and CSS, and what that depended on. */
export interface SiteStyles {
	/** The first is the page that stands for the site. */
	pages: PageStyles[];
	icons: string[];
	themeColors: string[];
	/** The digest of the pages that were sampled. */
	sampleDigest: string;
	/** The digest of each file that was asked for, or "" if it was missing. */
	files: Record<string, string>;
}

/** The few pages that a site's styles are read from, and what their heads say. */
export interface SiteSample extends Omit<SiteStyles, "pages" | "files"> {
	ordinary: SamplePage[];
	home: SamplePage[];
}

const digestOfText = (text: string | undefined): string => (text === undefined ? "" : digest(text));

/** What has become of the files that the styles were read from. */
export function compareFiles({ files }: SiteStyles, readFile: ReadFile): "same" | "changed" | "gone" {
	const pairs = Object.entries(files).map(([file, was]) => ({ was, now: digestOfText(readFile(file)) }));
	if (pairs.some(({ was, now }) => was && !now)) return "gone";
	return pairs.every(({ was, now }) => was === now) ? "same" : "changed";
}

/** Parses the sample and its CSS. A page that cannot be read is passed over, unless none can. */
export async function readSiteStyles(
	{ ordinary, home, ...fromHeads }: SiteSample,
	readFile: ReadFile,
): Promise<SiteStyles> {
	const { readPageStyles } = await import("./css/page-styles.js");
	const files: SiteStyles["files"] = {};
	const readAndRecord: ReadFile = (file) => {
		const text = readFile(file);
		files[file] = digestOfText(text);
		return text;
	};
	const errors: unknown[] = [];
	const stylesOf = async (pages: SamplePage[]): Promise<PageStyles[]> => {
		const styles: PageStyles[] = [];
		for (const page of pages) {
			try {
				styles.push(await readPageStyles(page, readAndRecord));
			} catch (error) {
				errors.push(error);
			}
		}
		return styles;
	};
	const pages = [...majorityOf(await stylesOf(ordinary)), ...(await stylesOf(home))];
	if (pages.length === 0 && errors.length > 0) throw errors[0];
	return { pages, ...fromHeads, files };
}
