import { digest } from "../core/digest.js";
import { optionError } from "../core/errors.js";
import { limits, megabytes } from "../core/limits.js";
import { pause } from "../core/pause.js";
import { engineVersion, VERSIONS } from "../core/versions.js";
import type { Warning } from "../core/warnings.js";
import { withEmptyComments } from "./comments.js";
import type { DocumentContext } from "./context.js";
import type { Viewport } from "./css/conditions.js";
import type { Dialect } from "./css/defaults.js";
import { parseHtml } from "./dom.js";
import { DocumentFonts } from "./fonts/document-fonts.js";
import { DocumentPictures, type UsedPicture } from "./pictures.js";
import { applySources } from "./srcset.js";
import { loadStyles } from "./stylesheets.js";
import { completeSvgs } from "./svg-content.js";
import { textCutter } from "./texts/long-text.js";
import { buildTree, elementsIn, isTextNode, type StyledElement } from "./tree.js";

/** HTML after the cascade, with its fonts chosen and its pictures opened. This is all that the engine needs. */
export interface StyledDocument {
	root: StyledElement;
	label: string;
	dialect: Dialect;
	viewport: Viewport;
	pictures: Map<string, UsedPicture>;
	/** A digest of everything that affects its pixels. */
	identity: string;
	warnings: Warning[];
	/** The characters that no font has. */
	missing: string[];
	signal: AbortSignal | undefined;
}

const facesOf = ({ face, children }: StyledElement): unknown[] => [
	[face?.key, face?.file.weight, face?.file.italic],
	children.filter(isTextNode).map(({ runs }) => runs.map((run) => `${run.end} ${run.face.key}`)),
];

/** The HTML for the parser. Throws if it is too long. */
export function cleanHtmlOf({ html, label }: DocumentContext): string {
	if (Buffer.byteLength(html) > limits.htmlBytes)
		throw optionError(
			"over-limit",
			label,
			`over the limit of ${megabytes(limits.htmlBytes)} of HTML. Link to pictures, rather than embed them.`,
		);
	// An included file can bring a byte-order mark into the middle of the HTML.
	return html.toWellFormed().replaceAll("\ufeff", "");
}

/** Parses and styles the HTML. The result is enough to hash a card, and needs neither the engine nor sharp. */
export async function readDocument(context: DocumentContext): Promise<StyledDocument> {
	const { label, links, dialect, viewport, warnings, signal } = context;
	const html = cleanHtmlOf(context);
	await pause(signal);
	const dom = parseHtml(links.shortenDataUrls(html), label, textCutter(viewport, warnings));
	// `:dir(rtl)` and `[dir="rtl"]` read the attribute, so a fragment needs it to follow the card's direction.
	const isMirrored = dom.isFragment && dialect === "browser" && context.direction === "rtl";
	if (isMirrored) dom.root.attribs.dir = "rtl";
	const { sheets, cascade } = await loadStyles(dom, context);

	await pause(signal);
	applySources(dom, viewport);
	const root = buildTree(dom, cascade, context);
	completeSvgs(root, warnings);
	const elements = elementsIn(root);
	const [fonts, pictures] = [new DocumentFonts(sheets, context), new DocumentPictures(context)];
	for (const element of elements) {
		await pause(signal);
		await fonts.choose(element);
		await pictures.open(element);
	}
	const environment: unknown[] = [VERSIONS.html, dialect, viewport, context.lang, context.direction];
	if (isMirrored) environment.push(dom.root.attribs);
	if (elements.some(({ animations }) => animations?.length)) environment.push(VERSIONS.keyframes);
	const parts = [
		digest(withEmptyComments(html)),
		sheets.map(({ digest: css }) => css),
		links.digests,
		elements.map(facesOf),
	];
	return {
		root,
		label,
		dialect,
		viewport,
		pictures: pictures.byKey,
		identity: digest(JSON.stringify([environment, parts]) + engineVersion("@takumi-rs/core")),
		warnings: [
			...Array.from(warnings, (warning) => `${label}: ${warning}`),
			...(await fonts.warnings()),
			...pictures.warnings,
		],
		missing: [...fonts.missing],
		signal,
	};
}
