import { contentAsText } from "../../../card/content/format.js";
import { optionError, show } from "../../../core/errors.js";
import { plainText } from "../../../text/clean.js";
import type { RowData } from "./source.js";

const MAX_SLUG_LENGTH = 80;

const trimSlashes = (text: string): string => text.replace(/^\/+|\/+$/g, "");

function slugOfTitle({ title, texts }: RowData): string {
	const words = plainText(contentAsText(title ?? [texts].flat()[0]))
		.normalize("NFKD")
		.toLowerCase();
	const slug = words
		.replace(/(?<=[a-z])\p{M}+|['’]/gu, "")
		.normalize()
		.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
	return [...slug].slice(0, MAX_SLUG_LENGTH).join("").replace(/^-|-$/g, "") || "card";
}

/** Returns a function that picks a row's slug: its `slug` key, or else its file's `stem`, or else its slugified title. */
export function slugMaker(): (data: RowData, stem: string | undefined) => string {
	const timesUsed = new Map<string, number>();
	return (data, stem) => {
		// `texts: { slug: false }` leaves it empty.
		const slug = data.slug === "" ? undefined : data.slug;
		if (typeof slug === "string" || typeof slug === "number")
			return trimSlashes(String(slug).trim()) || "index";
		if (slug !== undefined) throw optionError("invalid-data", "slug", `expected a text, got ${show(slug)}`);
		if (stem) return stem;
		const words = slugOfTitle(data);
		const count = (timesUsed.get(words) ?? 0) + 1;
		timesUsed.set(words, count);
		// A slug made from a title never has two hyphens in a row, so the suffix cannot cause a collision.
		return count > 1 ? `${words}--${count}` : words;
	};
}
