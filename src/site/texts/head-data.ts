import type { Head } from "../html/head.js";
import type { SitePage } from "../site.js";
import { escapeMarkup } from "./prose.js";

/** Recovers a page's tags and date from its head. */
export function statedInHead({ meta, tags }: Head): Pick<SitePage, "data" | "date"> {
	const topics = tags.filter(({ keys, content }) => content && keys.includes("article:tag"));
	return {
		data: { tags: topics.map(({ content }) => escapeMarkup(content)) },
		date: meta.get("article:published_time"),
	};
}
