import { type Picture, withTextColor } from "../assets/picture-file.js";
import type { Pictures, PictureTraits } from "../assets/pictures.js";
import { contrastOf, difference, isDark } from "../core/css/contrast.js";
import type { Brand } from "./brand.js";

/** Facts about a picture, from a template's `pictureOf`. */
export interface PictureFacts {
	/** In pixels, or in user units for an SVG. */
	width: number;
	/** In pixels, or in user units for an SVG. */
	height: number;
	/** A `graphic`, such as a banner, a diagram or a screenshot, has lettering or shapes that cropping would spoil. */
	kind: "photo" | "graphic";
	/** Whether the picture has no transparent parts. */
	isOpaque: boolean;
	/** Whether the picture is an SVG, which stays sharp at any size. */
	isVector: boolean;
	/** Whether the picture is the site's logo, and contains the site's name. */
	hasName: boolean;
	/** If the picture would vanish on `background`, a `#rrggbb` colour, returns a colour to put behind the picture. */
	plateOn(background: string): string | undefined;
}

/** `key` stands for `plateOn` when two pictures' facts are compared as JSON. */
export type KeyedFacts = PictureFacts & { key: string };

/** On a light background, a difference in hue is enough, as with yellow on white. On a dark background it is not. */
const vanishesOn = (background: string, color: string): boolean =>
	contrastOf(color, background) < 1.6 && (isDark(background) || difference(color, background) < 25);

function plateFor({ coverage, colors, edgeColors }: PictureTraits, background: string): string | undefined {
	const lost = (shares: PictureTraits["colors"]): number =>
		shares.reduce((sum, [color, share]) => sum + (vanishesOn(background, color) ? share : 0), 0);
	// A solid shape with a sign on it, such as an app's icon, is recognisable without its outline. Lettering is not.
	const isLost = lost(colors) > 0.97 || (coverage < 0.7 && lost(edgeColors) > 0.4);
	if (!isLost) return undefined;
	return isDark(background) ? "#ffffff" : "#1a1a1a";
}

/** Resolves to `undefined` for a picture that cannot be read. Its layer then fails with an error that names the option. */
export async function pictureFacts(
	opening: Promise<Picture>,
	textColor: string,
	pictures: Pictures,
): Promise<KeyedFacts | undefined> {
	try {
		const picture = withTextColor(await opening, textColor);
		const traits = await pictures.traitsOf(picture);
		return {
			key: JSON.stringify([traits.coverage, traits.colors, traits.edgeColors]),
			width: picture.width,
			height: picture.height,
			kind: traits.kind,
			isOpaque: traits.coverage === 1,
			isVector: picture.format === "svg",
			hasName: false,
			plateOn: (background) => plateFor(traits, background),
		};
	} catch {
		return undefined;
	}
}

export async function logoFacts(
	{ logo, theme }: Brand,
	pictures: Pictures,
	pageDirectory?: string,
): Promise<KeyedFacts | undefined> {
	if (!logo) return undefined;
	return pictureFacts(
		pictures.open(logo, "logo", ["", pageDirectory]),
		theme.logoColor ?? theme.text,
		pictures,
	);
}
