/** Replaces each character of server-side code, such as PHP, whose output the build cannot know. */
export const SERVER_CODE = "\ufdd0";

const HTML = /\.[sx]?html?$/i;
const SERVER_SIDE = /\.(php\d?|phtml|aspx?|jsp)$/i;
/** Files with these extensions may contain HTML, but are never pages. */
const NEVER_A_PAGE = /\.(xml|xslt?|rss|atom|svg|json|[cm]?js|css|txt|md)$/i;

/** Whether a file of the site is served as a page: by its extension, or else by how it starts. */
export function isPage(file: string, content: unknown): boolean {
	if (HTML.test(file) || SERVER_SIDE.test(file)) return true;
	if (NEVER_A_PAGE.test(file) || typeof content !== "string") return false;
	return /^<(!doctype html|html|head|title)[\s>]/i.test(
		content
			.slice(0, 4096)
			.replace(/<!--.*?-->/gs, "")
			.trimStart(),
	);
}

/** A search engine's proof of ownership holds little but a token, which is also in its name or is all that it holds. */
export function isVerification(url: string, content: string): boolean {
	if (content.length > 1000 || /<(h1|p)\b/i.test(content)) return false;
	const token = /[\da-f]{12,}/i.exec(url)?.[0];
	return token ? content.includes(token) : /^\s*[\w-]{16,}\s*$/.test(content);
}

/** Blanks out server-side code, so that tags never land inside it. All other characters keep their offsets. */
export function withoutCode(file: string, content: string): string {
	if (!SERVER_SIDE.test(file)) return content;
	return content.replace(/<\?.*?(\?>|$)|<%.*?(%>|$)/gs, (code) => SERVER_CODE.repeat(code.length));
}
