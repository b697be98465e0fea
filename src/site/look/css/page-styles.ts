import { contrastOf, isDark } from "../../../core/css/contrast.js";
import type { Dom, Element } from "../../../html/dom.js";
import { tallyOf } from "../../profile/tally.js";
import type { ReadFile } from "../../site.js";
import type { FontStyles, PageStyles, SamplePage } from "../styles.js";
import { colorIn, over } from "./colors.js";
import { type ComputedStyle, ComputedStyles, declaredValue, textColorOf } from "./computed.js";
import { loadStyledPage } from "./document.js";
import { readHeader } from "./header.js";
import { ancestorsOf, findLandmarks } from "./landmarks.js";

/** Enough links and buttons to tell which colour the site gives them. */
const MAX_CONTROLS = 60;
const LINES = /^(text-decoration(-color)?|border(-(top|bottom|left|block-end))?(-color)?|box-shadow)$/;
/** Below this contrast, a text was meant for a background that we do not see, such as a picture. */
const LOST_CONTRAST = 1.5;

const fontOf = ({ text }: ComputedStyle): FontStyles => ({
	families: text.families ?? [],
	weight: text.weight,
});

const lineColors = ({ declarations, colors, behind }: ComputedStyle): string[] =>
	declarations
		.filter(({ name }) => LINES.test(name))
		.flatMap(({ value }) => colorIn(value, colors) ?? [])
		.map((color) => over(color, behind))
		.reverse();

/** The colours that set an element apart from what is around it. */
function ownColors(element: Element, styles: ComputedStyles): string[] {
	const [style, outer] = [styles.of(element), styles.of(element.parent as Element)];
	const fill = style.behind === outer.behind ? [] : [style.behind];
	return [...fill, ...(declaredValue(style, /^color$/) ? [textColorOf(style)] : []), ...lineColors(style)];
}

/** The colours of the page's links and buttons, the commonest first. */
function controlColors({ elements }: Dom, styles: ComputedStyles): string[] {
	const controls = elements.filter(
		({ name, attribs }) => name === "button" || (name === "a" && attribs.href),
	);
	// The first links are all in the menu, so the sample is spread over the page.
	const step = Math.ceil(controls.length / MAX_CONTROLS);
	const sample = controls.filter((each, index) => index % step === 0 && styles.of(each).isShown);
	return tallyOf(
		sample,
		(each) => ownColors(each, styles),
		(each) => String(sample.indexOf(each)),
	).common(1);
}

/** Computes the styles of a page's main text, heading, links and header, as a browser would with no script. */
export async function readPageStyles(sample: SamplePage, readFile: ReadFile): Promise<PageStyles> {
	const page = await loadStyledPage(sample, readFile);
	const styles = new ComputedStyles(page);
	const landmarks = findLandmarks(page.dom, styles, sample);
	const [body, heading] = [styles.of(landmarks.paragraph), styles.of(landmarks.heading)];
	const { header, logos } = readHeader(landmarks, { page, styles, readFile });

	const isOnPicture =
		contrastOf(textColorOf(body), body.behind) < LOST_CONTRAST &&
		ancestorsOf(landmarks.paragraph).some((each) =>
			/url\(/i.test(declaredValue(styles.of(each), /^background(-image)?$/) ?? ""),
		);
	const background = !isOnPicture ? body.behind : isDark(body.behind) ? "#ffffff" : "#111111";
	// A heading on a banner has a colour for the banner.
	const hasHeadingColor =
		heading.hasColor &&
		contrastOf(textColorOf(heading), background) >= (heading.behind === background ? 2 : 4.5);
	const frame = landmarks.homeLinks
		.slice(0, 1)
		.flatMap(ancestorsOf)
		.flatMap((each) => lineColors(styles.of(each)));
	const families = [body, heading]
		.flatMap(({ text }) => text.families ?? [])
		.map((name) => name.toLowerCase());
	const manifest = page.dom.elements.find(
		({ name, attribs }) => name === "link" && attribs.rel === "manifest",
	)?.attribs.href;
	return {
		url: sample.url,
		background,
		text: body.hasColor ? textColorOf(body) : undefined,
		headingColor: hasHeadingColor ? textColorOf(heading) : undefined,
		header,
		accents: [
			...new Set([
				...ownColors(landmarks.link, styles),
				...controlColors(page.dom, styles),
				...(header ? [header.background] : []),
				...frame,
				...ownColors(landmarks.heading, styles),
				heading.behind,
			]),
		],
		body: fontOf(body),
		heading: {
			...fontOf(heading),
			letterSpacing: Math.round((1000 * heading.letterSpacing) / heading.fontSize) / 1000 || 0,
			transform: heading.text.transform,
		},
		fontFaces: page.fontFaces.filter(({ family }) => families.includes(family.toLowerCase())),
		logos,
		manifest: manifest && page.pathOf(manifest),
		stylesheets: page.stylesheets,
	};
}
