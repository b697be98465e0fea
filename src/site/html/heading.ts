import { Parser } from "htmlparser2";
import { SERVER_CODE } from "./page-kind.js";

export interface Heading {
	text: string;
	/**
	 * "content" is inside `<main>` or `<article>`, "banner" is in the site's header, navigation or footer, and "loose"
	 * is elsewhere.
	 */
	place: "content" | "banner" | "loose";
	/** Whether the heading is inside or holds a link to the home page, as a site's name does. */
	leadsHome: boolean;
}

interface OpenElement {
	place: Heading["place"];
	isSilent: boolean;
	leadsHome: boolean;
}

const SILENT = new Set(["script", "style", "template", "noscript", "svg", "dialog", "rt"]);
const ASIDE = new Set(["header", "nav", "footer", "aside"]);
/** The classes of text that is only for screen readers. */
const HIDDEN_CLASS = /visually-?hidden|sr-only|screen-reader/i;
const ANCHOR_SIGN = /^\s*[#¶§🔗]\s*$/u;

/** A page's `<h1>` headings, as a reader sees them. */
export function readHeadings(html: string): Heading[] {
	const headings: Heading[] = [];
	const open: OpenElement[] = [{ place: "loose", isSilent: false, leadsHome: false }];
	let current: Heading | undefined;
	let inAnchor = false;
	new Parser({
		onopentag(name, attributes) {
			const parent = open.at(-1) as OpenElement;
			const { role = name, href = "", rel } = attributes;
			const isContent = parent.place === "content" || role === "main" || role === "article";
			const isHidden = attributes["aria-hidden"] === "true" || HIDDEN_CLASS.test(attributes.class ?? "");
			const element: OpenElement = {
				place: isContent ? "content" : ASIDE.has(name) ? "banner" : parent.place,
				isSilent: parent.isSilent || SILENT.has(name) || (current !== undefined && isHidden),
				leadsHome: parent.leadsHome || (name === "a" && (href === "/" || rel === "home")),
			};
			open.push(element);
			inAnchor ||= name === "a" && href.startsWith("#");
			if (name === "h1" && !element.isSilent) {
				current = { text: "", place: element.place, leadsHome: false };
				headings.push(current);
			}
			if (current) current.leadsHome ||= element.leadsHome;
			if (current && /^(br|div|p|small)$/.test(name)) current.text += " ";
		},
		ontext(text) {
			if (current && !open.at(-1)?.isSilent && !(inAnchor && ANCHOR_SIGN.test(text))) current.text += text;
		},
		onclosetag(name) {
			open.pop();
			if (name === "a") inAnchor = false;
			if (name === "h1") current = undefined;
		},
	}).end(html);
	return headings
		.map((heading) => ({ ...heading, text: heading.text.replace(/\s+/g, " ").trim() }))
		.filter(({ text }) => text && !text.includes(SERVER_CODE));
}
