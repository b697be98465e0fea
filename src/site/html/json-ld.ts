import { isRecord } from "../../core/schema/check.js";

/** What a page's structured data says of it and of its site. */
export interface LinkedData {
	siteName?: string | undefined;
	published?: string | undefined;
	authors: string[];
}

type LinkedNode = Record<string, unknown>;

/** These types describe something beside the page, whose date and author are not the page's. */
const NOT_THE_PAGE = /^(WebSite|Blog|Person|Organization|BreadcrumbList|CollectionPage|ImageObject|Comment)$/;

function nodesIn(json: string): LinkedNode[] {
	try {
		return [JSON.parse(json)]
			.flat()
			.flatMap((node) => [node, node?.["@graph"]].flat())
			.filter(isRecord);
	} catch {
		// Layouts often write JSON that a quotation mark in a title breaks.
		return [];
	}
}

const text = (value: unknown): string | undefined => (typeof value === "string" && value.trim()) || undefined;

export function readJsonLd(scripts: string[]): LinkedData {
	const nodes = scripts.flatMap(nodesIn);
	const own = nodes.filter((node) => !NOT_THE_PAGE.test(String(node["@type"])));
	const nameOf = (person: unknown): string | undefined => {
		if (!isRecord(person)) return text(person);
		const id = person["@id"];
		return (
			text(person.name) ??
			(id ? text(nodes.find((node) => node["@id"] === id && node.name)?.name) : undefined)
		);
	};
	const people = [own.find(({ author }) => author)?.author].flat().slice(0, 10);
	return {
		siteName: text(nodes.find((node) => node["@type"] === "WebSite")?.name),
		published: own.map(({ datePublished }) => text(datePublished)).find(Boolean),
		authors: people.flatMap((person) => nameOf(person) ?? []),
	};
}
