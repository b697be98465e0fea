import { isRecord } from "../../../core/schema/check.js";
import type { EleventyConfig, Page, PageData } from "../types.js";
import { uniqueName } from "../unique-name.js";

export interface PageDataTracker {
	dataOf(page: Page): PageData;
	/** Whether a file, named as Eleventy names it, is built as a page. */
	isPage(inputPath: string): boolean;
}

/**
 * Gives a transform the data of its page, which Eleventy does not. A preprocessor sees each template's
 * data object, which Eleventy goes on to fill with computed values.
 */
export function trackPageData(config: EleventyConfig): PageDataTracker {
	const byInputPath = new Map<unknown, PageData>();
	const byUrl = new Map<unknown, PageData>();
	const key = uniqueName("data");

	config.addPreprocessor?.(key, "*", function (this: { inputPath: string }, data: PageData) {
		if (!data.pagination) return void byInputPath.set(this.inputPath, data);
		// The pages of a pagination get their own data only later, and only computed functions see it.
		byInputPath.delete(this.inputPath);
		const remember = (pageData: PageData): undefined => void byUrl.set(pageData.page?.url, pageData);
		data.eleventyComputed = {
			...(isRecord(data.eleventyComputed) && data.eleventyComputed),
			[key]: remember,
		};
	});
	return {
		dataOf: (page) => byInputPath.get(page.inputPath) ?? byUrl.get(page.url) ?? {},
		isPage: (inputPath) => Boolean(byInputPath.get(inputPath)?.page?.url),
	};
}
