import { FORMATS, formatNamed, isVideo } from "../core/formats.js";
import type { Size } from "../core/geometry.js";
import type { ResolvedDesign } from "./design/resolve.js";
import { isAnimated } from "./timing/schema.js";

// What each network asks of a link's page and picture. A missing property is unknown, or does not apply.

interface NetworkFacts {
	/** The largest picture and video that the network accepts, and how much of a page it reads. */
	maxBytes?: number;
	maxVideoBytes?: number;
	maxPageBytes?: number;
	minWidth?: number;
	minHeight?: number;
	/** The largest ratio of a picture's width to its height. */
	maxRatio?: number;
	/** The formats that it accepts besides JPEG, PNG, WebP and GIF. Set only if the network publishes a list. */
	otherFormats?: string[];
	/** Its crawler's name in robots.txt, if that crawler obeys the file. */
	crawler?: string;
	playsVideo?: true;
	needsAbsoluteUrl?: true;
	/** Whether it reads Open Graph tags only from `property`, and not from `name`. */
	needsProperty?: true;
	/** Whether it asks for a title in a meta tag, as `<title>` alone may not do. */
	needsTitleTag?: true;
	/** Whether `twitter:card` decides how large it shows the picture. */
	readsTwitterCard?: true;
	/** Whether it takes the preview from the page that `og:url` names. */
	followsOgUrl?: true;
	/** Whether it relies on `og:image:width`, `:height` and `:type` before it has the file. */
	trustsStatedFacts?: true;
}

const KIBIBYTE = 2 ** 10;
const MEBIBYTE = 2 ** 20;

const FACTS = {
	WhatsApp: {
		maxBytes: 600_000,
		maxPageBytes: 300_000,
		minWidth: 300,
		maxRatio: 4,
		needsAbsoluteUrl: true,
		needsTitleTag: true,
	},
	"Signal Desktop": { maxBytes: MEBIBYTE, needsProperty: true },
	"Signal on phones": { maxBytes: 2 * MEBIBYTE, needsProperty: true },
	X: {
		maxBytes: 5_000_000,
		otherFormats: [],
		crawler: "Twitterbot",
		needsAbsoluteUrl: true,
		needsTitleTag: true,
		readsTwitterCard: true,
	},
	LinkedIn: {
		maxBytes: 5_000_000,
		otherFormats: [],
		crawler: "LinkedInBot",
		needsAbsoluteUrl: true,
		followsOgUrl: true,
	},
	Facebook: {
		maxBytes: 8_000_000,
		maxPageBytes: 1_000_000,
		minHeight: 200,
		otherFormats: [],
		crawler: "facebookexternalhit",
		playsVideo: true,
		needsAbsoluteUrl: true,
		followsOgUrl: true,
		trustsStatedFacts: true,
	},
	Discord: {
		otherFormats: ["avif"],
		playsVideo: true,
		needsTitleTag: true,
		readsTwitterCard: true,
		trustsStatedFacts: true,
	},
	// Slack says only that it fetches as little as it can. The figure is what site owners report.
	Slack: { maxPageBytes: 32 * KIBIBYTE },
	"Apple's Messages": { maxVideoBytes: 10_000_000, playsVideo: true },
	// Bluesky's app compresses a picture until it fits.
	Bluesky: {},
} satisfies Record<string, NetworkFacts>;

export type Network = keyof typeof FACTS;
type ByteLimit = "maxBytes" | "maxVideoBytes" | "maxPageBytes";

export const NETWORKS: Record<Network, NetworkFacts> = FACTS;
export const NETWORK_NAMES = Object.keys(FACTS) as Network[];

const networksWhere = (applies: (facts: NetworkFacts) => boolean): Network[] =>
	NETWORK_NAMES.filter((name) => applies(NETWORKS[name]));

export const networksWith = (fact: keyof NetworkFacts): Network[] => networksWhere((facts) => fact in facts);

export const networksOverLimit = (bytes: number, limit: ByteLimit): Network[] =>
	networksWhere((facts) => bytes > (facts[limit] ?? Infinity));

export const networksRefusingShape = ({ width, height }: Size): Network[] =>
	networksWhere(
		({ minWidth = 0, minHeight = 0, maxRatio = Infinity }) =>
			width < minWidth || height < minHeight || width > maxRatio * height,
	);

/** `format` must be one that `formatWarning` warns of. No network shows an SVG. */
export const networksRefusingFormat = (format: string): Network[] =>
	networksWhere(({ otherFormats }) => format === "svg" || otherFormats?.includes(format) === false);

/** Writes a limit in the unit that makes it a round number. */
function limitText(bytes: number): string {
	if (bytes % MEBIBYTE === 0) return `${bytes / MEBIBYTE} MiB`;
	if (bytes % KIBIBYTE === 0) return `${bytes / KIBIBYTE} KiB`;
	return bytes < 1e6 ? `${bytes / 1000} KB` : `${bytes / 1e6} MB`;
}

/** Lists the networks that refuse a file of this size, each with its limit. Returns "" if all accept it. */
export const limitsExceededBy = (bytes: number, limit: ByteLimit): string =>
	networksOverLimit(bytes, limit)
		.map((name) => `${name} (${limitText(NETWORKS[name][limit] ?? 0)})`)
		.join(", ");

/** Says what the first network that refuses a picture's shape needs. */
export function dimensionsWarning(size: Size): string | undefined {
	const [name] = networksRefusingShape(size);
	if (!name) return undefined;
	const { minWidth, minHeight, maxRatio } = NETWORKS[name];
	const needs = [
		minWidth && `at least ${minWidth} px wide`,
		minHeight && `at least ${minHeight} px high`,
		maxRatio && `at most ${maxRatio} times as wide as it is high`,
	];
	return `${name} needs a picture ${needs.filter(Boolean).join(", and ")}.`;
}

export function formatWarning(format: string): string | undefined {
	const known = formatNamed(format);
	if (known && FORMATS[known].isShown) return undefined;
	const networks = format === "svg" ? "networks" : "some networks";
	return `${networks} do not show ${format.toUpperCase()} pictures. Use JPEG or PNG for og:image.`;
}

/** Only for generated cards, as the advice names design options. */
export function fileSizeWarning(
	bytes: number,
	design: Pick<ResolvedDesign, "format" | "animation">,
): string | undefined {
	const limits = limitsExceededBy(bytes, isVideo(design.format) ? "maxVideoBytes" : "maxBytes");
	const advice = isAnimated(design)
		? `Move less, or lower animation.fps${design.format === "gif" ? ' or scale, or use "webp"' : ", jpegQuality or scale"}`
		: "Lower jpegQuality or scale, or set optimize";
	return limits ? `the file is over the limit of ${limits}. ${advice}.` : undefined;
}

export function networkWarnings(file: Size & { bytes: number }, design: ResolvedDesign): string[] {
	const ofPicture = isVideo(design.format) ? [] : [dimensionsWarning(file), formatWarning(design.format)];
	return [...ofPicture, fileSizeWarning(file.bytes, design)].flatMap((warning) => warning ?? []);
}
