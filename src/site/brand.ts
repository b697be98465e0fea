import { isDataUrl } from "../assets/data-url.js";
import { type Picture, warningsOf } from "../assets/picture-file.js";
import type { Pictures } from "../assets/pictures.js";
import { messageOf } from "../core/errors.js";
import { limits } from "../core/limits.js";
import type { Head } from "./html/head.js";
import type { SiteUrls } from "./urls.js";

/** The candidates for a site's accent. */
export const themeColors = (head: Head | undefined): string[] | undefined =>
	head?.tags.filter(({ keys }) => keys.includes("theme-color")).map(({ content }) => content);

/** The icons that need no download, as paths from the site's root or data URLs. `data:,` means that a page has no icon. */
export function localIcons({ icons }: Head, pageUrl: string, urls: SiteUrls): string[] {
	return icons.flatMap((href) => {
		if (!isDataUrl(href)) return urls.pathOf(href, pageUrl) ?? [];
		return /,./s.test(href) && href.length <= limits.textCharacters ? href : [];
	});
}

const sharpness = ({ format, width, height }: Picture): number =>
	format === "svg" ? Number.MAX_VALUE : Math.min(width, height);

/** Returns the largest icon that can be drawn without flaws, or else the reason that there is none. */
export async function largestIcon(
	icons: string[],
	pictures: Pictures,
): Promise<{ logo?: string; fault?: string }> {
	const usable: { src: string; picture: Picture }[] = [];
	const faults: string[] = [];
	for (const src of icons) {
		try {
			const picture = await pictures.verify(await pictures.open(src, "icon", []));
			const flaws = warningsOf(picture);
			if (flaws.length === 0) usable.push({ src, picture });
			faults.push(...flaws);
		} catch (error) {
			faults.push(messageOf(error));
		}
	}
	const [largest] = usable.sort((a, b) => sharpness(b.picture) - sharpness(a.picture));
	return largest ? { logo: largest.src } : { fault: faults[0] };
}
