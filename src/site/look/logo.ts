import { isDataUrl } from "../../assets/data-url.js";
import { type Picture, warningsOf, withTextColor } from "../../assets/picture-file.js";
import type { Pictures } from "../../assets/pictures.js";
import { isRecord } from "../../core/schema/check.js";
import { largestIcon } from "../brand.js";
import type { ReadFile } from "../site.js";
import type { SiteUrls } from "../urls.js";
import type { LogoCandidate, PageStyles } from "./styles.js";

export interface ChosenLogo {
	src: string;
	/** The value of `currentColor`, if the logo uses that keyword. */
	color: string | undefined;
	hasName: boolean;
	/** The colours of the part of the header that holds the logo. Missing for an icon. */
	header?: PageStyles["header"];
	/** Its main colours, unless it is a photograph. */
	colors: string[];
}

/** A smaller raster would be a blur on a card. */
const SMALLEST_SIDE = 24;
/** A logo that is this much wider than high, and stands without the name, is a wordmark. */
const WORDMARK_RATIO = 1.8;
/** Browsers ask for these even if no page links to them. */
const UNLINKED_ICONS = ["/apple-touch-icon.png"];

export interface Manifest {
	icons: string[];
	themeColor: string | undefined;
}

export function readManifest(path: string | undefined, readFile: ReadFile, urls: SiteUrls): Manifest {
	try {
		const { icons, theme_color: color } = JSON.parse((path && readFile(path)) ?? "");
		// A maskable icon has wide margins, and a monochrome one is only a stencil.
		const isPlain = (icon: unknown): icon is { src: unknown } =>
			isRecord(icon) && /any/.test(String(icon.purpose ?? "any"));
		const sources = (Array.isArray(icons) ? icons : [])
			.filter(isPlain)
			.map(({ src }) => urls.pathOf(String(src), path ?? "/"));
		return {
			icons: sources.flatMap((src) => src ?? []).slice(0, 12),
			themeColor: typeof color === "string" ? color : undefined,
		};
	} catch {
		return { icons: [], themeColor: undefined };
	}
}

/** Returns `undefined` for a picture that is unfit to be the logo. */
async function asLogo(
	{ src, color, isBesideName }: Omit<LogoCandidate, "background">,
	pictures: Pictures,
): Promise<ChosenLogo | undefined> {
	let picture: Picture;
	try {
		picture = await pictures.verify(await pictures.open(src, "logo", []));
	} catch {
		return undefined;
	}
	const isSharp = picture.format === "svg" || Math.min(picture.width, picture.height) >= SMALLEST_SIDE;
	if (!isSharp || warningsOf(picture).length > 0) return undefined;
	const { kind, coverage, colors } = await pictures.traitsOf(withTextColor(picture, color));
	const isPhoto = kind === "photo" && (colors[0]?.[1] ?? 0) < 0.5;
	const isWide = picture.width >= WORDMARK_RATIO * picture.height;
	// A wide photograph in the link to the home page is a banner.
	if (coverage === 0 || (isPhoto && isWide)) return undefined;
	return {
		src,
		color: picture.mending?.usesTextColor ? color : undefined,
		hasName: isWide && !isBesideName,
		colors: isPhoto ? [] : colors.filter(([, share]) => share >= 0.1).map(([each]) => each),
	};
}

interface LogoSources {
	inHeader: LogoCandidate[];
	/** The icons that the pages link to. */
	icons: string[];
	manifest: Manifest;
	/** The colour for an icon that is drawn in `currentColor`. */
	color: string;
	/** A handler can only download its pictures, so it has no use for an inline one. */
	needsUrl: boolean;
}

/** The logo in the site's header, or else its best icon. `fault` says why a linked icon is of no use, if there is no logo. */
export async function chooseLogo(
	{ inHeader, icons, manifest, color, needsUrl }: LogoSources,
	pictures: Pictures,
): Promise<{ logo?: ChosenLogo | undefined; fault?: string | undefined }> {
	const isUsable = (src: string): boolean => !needsUrl || !isDataUrl(src);
	for (const candidate of inHeader.filter(({ src }) => isUsable(src))) {
		const logo = await asLogo(candidate, pictures);
		if (logo)
			return { logo: { ...logo, header: { background: candidate.background, text: candidate.color } } };
	}
	const { logo: src, fault } = await largestIcon(
		[...icons, ...manifest.icons, ...UNLINKED_ICONS].filter(isUsable),
		pictures,
	);
	if (src) return { logo: await asLogo({ src, color, isBesideName: true }, pictures) };
	return { fault: icons.some(isUsable) ? fault : undefined };
}
