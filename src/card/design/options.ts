import type { Format } from "../../core/formats.js";
import type { Paint } from "../../core/schema/paint.js";
import type { Brand, Theme } from "../brand.js";
import type { Html, HtmlLayer, HtmlSettings } from "../layers/html/options.js";
import type { ImageLayer } from "../layers/image.js";
import type { LayerBox } from "../layers/kind.js";
import type { QrLayer } from "../layers/qr.js";
import type { RectLayer } from "../layers/rect.js";
import type { ScreenshotLayer } from "../layers/screenshot.js";
import type { SvgLayer } from "../layers/svg.js";
import type { TextLayer } from "../layers/text/options.js";
import type { PictureFacts } from "../picture-facts.js";
import type { SafeArea } from "../safe-area.js";
import type { Animation, TimeContext } from "../timing/options.js";

/**
 * Layers that are placed together, relative to the group's top left corner.
 * @example { type: "group", template: "badge", x: 80, y: 500 }
 */
export interface GroupLayer extends Omit<LayerBox, "name"> {
	type: "group";
	/** The group's layers, from the bottom up. @default the layers of `template` */
	layers?: Layer[];
	/** A template whose layers are drawn in the group's box. @default none */
	template?: TemplateName | Template;
}

/** One element of a card. A layer without a `type` is text. */
export type Layer =
	TextLayer | ImageLayer | RectLayer | QrLayer | SvgLayer | HtmlLayer | ScreenshotLayer | GroupLayer;

/** The argument of a template function. */
export interface TemplateContext extends Brand, TimeContext {
	/** The width of the card, or of the group that uses the template. */
	width: number;
	/** The height of the card, or of the group that uses the template. */
	height: number;
	/** The part of the card that social networks neither crop nor cover. */
	safeArea: SafeArea;
	/** The card's reading direction. Mirror the layout when it is `rtl`. */
	direction: "ltr" | "rtl";
	/** The design's `animation` with its defaults filled in, or `undefined` if it has none. */
	animation: (Required<Omit<Animation, "poster">> & Pick<Animation, "poster">) | undefined;
	/** Whether the card has content for the layer of this name. */
	has(name: string): boolean;
	/** The length of the named text, rounded up to a multiple of 10, and at most 600. A CJK character counts twice. */
	lengthOf(name: string): number;
	/**
	 * Facts about the card's `image` or the design's `logo`. Returns `undefined` if there is no such picture, and also
	 * when the template is called before the pictures are opened, so always handle that case.
	 */
	pictureOf(name: "image" | "logo"): PictureFacts | undefined;
	/**
	 * `home` if the card's title is the site's name. `note` if the page has no title, and its first words are used
	 * instead.
	 */
	pageType: "page" | "home" | "note";
}

/** A reusable design, or a function that makes one to suit a card's size, theme and content. */
export type Template = Design | ((context: TemplateContext) => Design);

type LookName = "docs" | "article" | "podcast" | "event" | "quote" | "release";
type TemplateName = "site" | "default" | "minimal" | "photo" | "cover" | "seal" | LookName | (string & {});

/** Options that override a layer's own, and offsets in pixels from where the template puts the layer. */
export type Adjustment = Partial<Exclude<Layer, GroupLayer>> & {
	/** Moves the layer right, or left where a built-in template mirrors a right-to-left card. @default 0 */
	dx?: number;
	/** Moves the layer down. @default 0 */
	dy?: number;
	/** Added to the layer's `width`, `maxWidth` or `size`. @default 0 */
	dw?: number;
	/** Added to the layer's `height` or `maxHeight`. @default 0 */
	dh?: number;
};

/** What a card looks like. */
export interface Design extends HtmlSettings {
	/** A background picture, cropped to cover the card. @default none */
	baseImagePath?: string;
	/** A colour or a gradient, under the base image. @default white, or the template's */
	background?: Paint;
	/** The card's width in pixels. @default the base image's width if the design has `layers`; else 1200 */
	imageWidth?: number;
	/** The card's height in pixels. @default the base image's height if the design has `layers`; else 630 */
	imageHeight?: number;
	/**
	 * A preset size: `og` is 1200×630, `square` 1200×1200, `portrait` 1080×1350 and `tall` 630×1200.
	 * A `size` in a card's overrides writes an extra file for the same slug.
	 * @default none
	 */
	size?: "og" | "square" | "portrait" | "tall";
	/** Pixel density: 2 draws the same card at twice the width and height. @default 1 */
	scale?: number;
	/** The file format. `mp4` needs ffmpeg. @default "jpeg" */
	format?: Format;
	/**
	 * Animates a `gif`, `webp` or `mp4`. The built-in templates then add their own entrance.
	 * @default none, except for `mp4`, which is always animated
	 * @example { duration: 4000, fps: 25 }
	 */
	animation?: Animation | boolean;
	/** The quality of JPEG, WebP and MP4 files, from 1 to 100. @default 90 */
	jpegQuality?: number;
	/** Makes smaller files, at the cost of a slower build. @default false */
	optimize?: boolean;
	/** The card's layers, drawn in order from the bottom up. @default the layers of `template` */
	layers?: Layer[];
	/**
	 * Changes to single layers, keyed by a layer's name or else its type. Repeats are numbered, as in `rect#2`.
	 * `false` hides a layer.
	 * @default none
	 * @example { title: { dy: -20, fontWeight: 900 } }
	 */
	adjust?: Record<string, Adjustment | false>;
	/**
	 * The card as HTML and CSS, or as JSX, instead of `layers`.
	 * @default none
	 * @example ({ texts }) => `<h1 style="font-size: 80px">${texts.title}</h1>`
	 */
	html?: Html;
	/**
	 * A template's name (built-in, or from `templates`), the path of an HTML template, or a template itself.
	 * @default with `auto`, "site", unless the options have a design of their own; else "default"
	 */
	template?: TemplateName | Template;
	/** Your own templates, by name. A string is the path of an HTML template. @default none */
	templates?: Record<string, Template | string>;
	/**
	 * The colours and fonts of templates. `"site"` reads them from the site's CSS.
	 * @default "site" for the `site` template; else "light"
	 */
	theme?: "light" | "dark" | "site" | Theme;
	/**
	 * The name that the built-in templates show. `false` hides it.
	 * @default with `auto`, the page's `og:site_name`, else the host of `siteUrl`
	 */
	siteName?: string | false;
	/**
	 * The logo that the built-in templates show. `false` hides it.
	 * @default the site's logo with the `site` template or theme; else with `auto`, the page's largest local icon
	 */
	logo?: string | false;
	/** A language tag, such as `de`, for every text layer without a `lang` of its own. @default detected from the text */
	lang?: string;
	/**
	 * `rtl` mirrors a template, and sets the order of texts that mix both directions. `auto` follows the first letter.
	 * @default the page's `dir`, else the direction of `lang`, else `auto`
	 */
	direction?: "ltr" | "rtl" | "auto";
	/** The time zone that dates are shown in, such as `Europe/Paris`. @default none: a date shows the day that was typed */
	timeZone?: string;
}

/** One layer's content. A list is joined, a date is formatted, and an empty value skips the layer. */
export type Content = string | number | boolean | Date | null | undefined | readonly Content[];

/** A card's content: an array fills the layers in order, and an object fills them by name. */
export type Texts = Content | { readonly [name: string]: Content };
