/** Stands for each character of a server's code, whose result the build cannot know. */
export const SERVER_CODE = "\ufdd0";

const HTML = /\.[sx]?html?$/i;
const SERVER_SIDE = /\.(php\d?|phtml|aspx?|jsp)$/i;
/** These may quote a page, or be the template of one. */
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

/** A page with its server's code blanked out, and all else in its place. Tags must never land inside code. */
export function withoutCode(file: string, content: string): string {
	if (!SERVER_SIDE.test(file)) return content;
	return content.replace(/<\?.*?(\?>|$)|<%.*?(%>|$)/gs, (code) => SERVER_CODE.repeat(code.length));
}
