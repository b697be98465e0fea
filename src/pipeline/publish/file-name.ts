import { digest } from "../../core/digest.js";
import { FORMATS, type Format } from "../../core/formats.js";

const LONGEST = 100;
/** Names that Windows keeps for devices, with any extension. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/;
/** Adding an extension here would rename published cards of every format. */
const STILL_EXTENSIONS = ["jpg", "png", "webp", "svg"];

/** Whether one of a slug's folders is named like a card, as in `a.gif/b`, and so could clash with another slug's file. */
const hasFolderLikeCard = (slug: string, format: Format): boolean =>
	[...STILL_EXTENSIONS, FORMATS[format].extension].some((extension) => slug.includes(`.${extension}/`));

/** Whether a name means the same file on every system and needs no escaping in a URL. Capitals are out, as some disks ignore case. */
const isPortable = (segment: string): boolean =>
	/^[a-z0-9_-]([a-z0-9._-]*[a-z0-9_-])?$/.test(segment) && !RESERVED.test(segment);

function readablePart(slug: string): string {
	const segments = slug
		.slice(0, LONGEST)
		.normalize("NFKD")
		.toLowerCase()
		.replace(/\p{M}/gu, "")
		.slice(0, LONGEST)
		.split("/")
		.map((segment) => segment.replace(/[^a-z0-9_]+/g, "-").replace(/^-|-$/g, ""))
		.filter(Boolean)
		.map((segment) => (RESERVED.test(segment) ? `${segment}_` : segment));
	return segments.join("/") || "card";
}

/**
 * A card's path below the output folder, with forward slashes. A portable slug is used as it is. Any other slug
 * becomes its readable part, a "~" and its digest. No portable slug has a "~", so the two kinds cannot collide.
 */
export function fileNameFor(slug: string, furtherSize: string | undefined, format: Format): string {
	const asItIs =
		slug.length <= LONGEST && !hasFolderLikeCard(slug, format) && slug.split("/").every(isPortable);
	const stem = asItIs ? slug : `${readablePart(slug)}~${digest(Buffer.from(slug, "utf16le")).slice(0, 12)}`;
	return `${stem}${furtherSize ? `~${furtherSize}` : ""}.${FORMATS[format].extension}`;
}
