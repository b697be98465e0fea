import { isRecord } from "../../../core/schema/check.js";
import type { EleventyConfig, EleventyData, EleventyPage } from "../types.js";
import { uniqueName } from "../unique-name.js";

export interface PageDataTracker {
	dataOf(page: EleventyPage): EleventyData;
	/** Whether Eleventy builds this input file as a page. */
	isPage(inputPath: string): boolean;
}

/**
 * Makes a page's data available to transforms, which Eleventy does not. A preprocessor sees each template's data
 * object, and Eleventy later adds the computed values to that same object.
 */
export function trackPageData(config: EleventyConfig): PageDataTracker {
	const byInputPath = new Map<unknown, EleventyData>();
	const byUrl = new Map<unknown, EleventyData>();
	const key = uniqueName("data");

	config.addPreprocessor?.(key, "*", function (this: { inputPath: string }, data: EleventyData) {
		if (!data.pagination) return void byInputPath.set(this.inputPath, data);
		// Paginated pages get their own data later, where only computed functions see it.
		byInputPath.delete(this.inputPath);
		const remember = (pageData: EleventyData): undefined => void byUrl.set(pageData.page?.url, pageData);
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
