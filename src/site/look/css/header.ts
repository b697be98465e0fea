import { split } from "../../../core/css/values.js";
import { limits } from "../../../core/limits.js";
import { urlsIn } from "../../../html/css/syntax.js";
import type { Element } from "../../../html/dom.js";
import { meansHome } from "../../profile/title-parts.js";
import type { LogoCandidate, PageStyles } from "../styles.js";
import { textColorOf } from "./computed.js";
import { type PageContext, svgAsDataUrl } from "./inline-svg.js";
import { ancestorsOf, descendantsOf, type Landmarks, textHolder, visibleText } from "./landmarks.js";

// Reads a page's header: what lies behind it, and its logo.

const MAX_LOGOS = 3;
/** The picture in such a link is an arrow. */
const GOES_BACK = /^\W*(go )?(back|return|zurück|retour|volver)\b|←/i;

const namesOf = ({ attribs }: Element): string => `${attribs.class} ${attribs.id} ${attribs["aria-label"]}`;
const isInBreadcrumbs = (element: Element): boolean =>
	ancestorsOf(element).some((each) => /breadcrumb/i.test(namesOf(each)));

/** The address of the picture that an element shows, as the largest of its `srcset` if it has one. */
function pictureIn(element: Element, context: PageContext): string | undefined {
	const { page, styles } = context;
	const { name, attribs } = element;
	if (name === "svg") return svgAsDataUrl(element, context);
	if (name === "img") {
		const sources = split(attribs.srcset ?? "", ",").map((each) => each.split(/\s+/));
		const [largest] = sources.sort((a, b) => Number.parseFloat(b[1] ?? "1") - Number.parseFloat(a[1] ?? "1"));
		const src = largest?.[0] || attribs["data-src"] || attribs.src;
		return src && page.pathOf(src);
	}
	const background = styles
		.of(element)
		.declarations.findLast((each) => /^background(-image)?$/.test(each.name));
	const [url] = urlsIn(background?.value ?? "");
	return url && page.pathOf(url, background?.base);
}

export function readHeader(
	{ homeLinks, top, heading }: Landmarks,
	context: PageContext,
): Pick<PageStyles, "header" | "logos"> {
	const { styles } = context;
	const textOf = (element: Element): string => visibleText(element, styles).trim();
	const brandLinks = homeLinks.filter(
		(link) => !isInBreadcrumbs(link) && !meansHome(textOf(link)) && !GOES_BACK.test(textOf(link)),
	);
	const aboveHeading = top.includes(heading) ? top.slice(0, top.indexOf(heading)) : top;
	const isInHeader = (each: Element): boolean =>
		ancestorsOf(each).some(({ name }) => /^(header|nav|aside)$/.test(name));
	const marked = aboveHeading
		.filter((each) => /(^|[\s_-])logo(?!s)/i.test(namesOf(each)) && isInHeader(each))
		.slice(0, 2);

	const backgroundOf = (element: Element): string => styles.of(element.parent as Element).behind;
	const logos: LogoCandidate[] = [];
	const holders = [...brandLinks, ...marked];
	const isBesideName = brandLinks.some((link) => /\p{L}/u.test(textOf(link)));
	for (const element of new Set(holders.flatMap((holder) => [holder, ...descendantsOf(holder)]))) {
		const isSvgPart = ancestorsOf(element).some(({ name }) => name === "svg");
		const src =
			logos.length < MAX_LOGOS && !isSvgPart && styles.of(element).isShown && pictureIn(element, context);
		if (src && src.length <= limits.textCharacters)
			logos.push({
				src,
				color: textColorOf(styles.of(element)),
				background: backgroundOf(element),
				isBesideName,
			});
	}

	const firstHeader = aboveHeading.find(
		(each) => /^(header|nav)$/.test(each.name) && styles.of(each).isShown,
	);
	const link = brandLinks[0] ?? homeLinks.find((each) => !isInBreadcrumbs(each));
	// A link's own background is that of a button, and not of the band.
	const band = link ? (link.parent as Element) : firstHeader;
	if (!band) return { header: undefined, logos };
	const background = styles.of(band).behind;
	// A link to the home page in a sidebar or a drawer has a colour for that other background.
	const named = brandLinks.find((each) => textOf(each) && backgroundOf(each) === background) ?? link ?? band;
	return { header: { background, text: textColorOf(styles.of(textHolder(named))) }, logos };
}
