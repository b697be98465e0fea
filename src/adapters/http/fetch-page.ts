import { download } from "../../assets/download.js";
import { decodeText } from "../../assets/file.js";
import type { SiteDefaults } from "../../card/design/template.js";
import { defined } from "../../core/schema/check.js";
import type { AllowedHosts } from "../../pipeline/signed-url/hosts.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { knownLanguage } from "../../pipeline/signed-url/read-query.js";
import { brandOfPage } from "../../site/brand.js";
import { encodingOfPage } from "../../site/html/encoding.js";
import { readHead, readHeadings } from "../../site/parsers.js";
import { statedInHead } from "../../site/texts/head-data.js";
import { textsOfPage } from "../../site/texts/page-texts.js";
import { directionOfAttribute } from "../../text/direction.js";
import { downloadRules } from "./downloads.js";
import { fileHttpError } from "./error-status.js";

interface FetchedPage {
	texts: Record<string, unknown>;
	site: SiteDefaults;
	lang: string | undefined;
	/** The URLs of the page's icons that are on allowed hosts. */
	icons: string[];
}

/** Far more than a page's head and first heading need. */
const MAX_HTML_BYTES = 2 ** 20;
const MAX_ICONS = 4;

/** Reads a card's texts from a page on an allowed host. The page's `og:image` is ignored, as it is this card. */
export async function fetchPage(
	url: string,
	hosts: AllowedHosts,
	timeZone: string | undefined,
): Promise<FetchedPage> {
	const { bytes, type } = await download(url, "url", downloadRules(url, "url", hosts)).catch((error) => {
		throw fileHttpError(error, "url");
	});
	const html = decodeText(bytes.subarray(0, MAX_HTML_BYTES), encodingOfPage(bytes, type));
	const head = readHead(html);
	if (!head) throw new HttpError("url: expected an HTML page with a <head>.");

	const page = { url, ...statedInHead(head) };
	const texts = textsOfPage(page, { head, headings: () => readHeadings(html) }, timeZone);
	const icons = head.icons.flatMap((href) => (URL.canParse(href, url) ? new URL(href, url) : []));
	return {
		texts: defined({ ...texts }),
		site: { ...brandOfPage(head, url), direction: directionOfAttribute(head.dir) },
		lang: knownLanguage(head.lang ?? ""),
		icons: icons.flatMap((icon) => (hosts.allows(icon) ? icon.href : [])).slice(0, MAX_ICONS),
	};
}
