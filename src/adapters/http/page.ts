import { download } from "../../assets/download.js";
import { decodeText } from "../../assets/file.js";
import type { SiteDefaults } from "../../card/design/template.js";
import type { AllowedHosts } from "../../pipeline/signed-url/hosts.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { knownLanguage } from "../../pipeline/signed-url/read-query.js";
import { brandOfPage } from "../../site/brand.js";
import { encodingOfPage } from "../../site/html/encoding.js";
import { readHead, readHeadings } from "../../site/parsers.js";
import { statedInHead } from "../../site/texts/head-data.js";
import { textsOfPage } from "../../site/texts/page-texts.js";
import { directionOfAttribute } from "../../text/direction.js";
import { rulesFor } from "./downloads.js";
import { refusalOf } from "./error-status.js";

/** What a page on the web says of itself. */
export interface FetchedPage {
	texts: Record<string, unknown>;
	site: SiteDefaults;
	lang: string | undefined;
	/** URLs on allowed hosts. */
	icons: string[];
}

/** Far past any head and first heading. */
const MOST_READ_BYTES = 2 ** 20;
const MOST_ICONS = 4;

/** `url` is on an allowed host. Its `og:image` is passed over, as that is this card. */
export async function fetchPage(
	url: string,
	hosts: AllowedHosts,
	timeZone: string | undefined,
): Promise<FetchedPage> {
	const { bytes, type } = await download(url, "url", rulesFor(url, "url", hosts)).catch((error) => {
		throw refusalOf(error, "url");
	});
	const html = decodeText(bytes.subarray(0, MOST_READ_BYTES), encodingOfPage(bytes, type));
	const head = readHead(html);
	if (!head) throw new HttpError("url: expected an HTML page with a <head>.");

	const page = { url, ...statedInHead(head) };
	const texts = textsOfPage(page, { head, headings: () => readHeadings(html) }, timeZone);
	const icons = head.icons.flatMap((href) => (URL.canParse(href, url) ? new URL(href, url) : []));
	return {
		texts: Object.fromEntries(Object.entries(texts).filter(([, value]) => value !== undefined)),
		site: { ...brandOfPage(head, url), direction: directionOfAttribute(head.dir) },
		lang: knownLanguage(head.lang ?? ""),
		icons: icons.flatMap((icon) => (hosts.allows(icon) ? icon.href : [])).slice(0, MOST_ICONS),
	};
}
