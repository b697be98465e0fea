import type { Format } from "../../core/formats.js";
import type { Paint } from "../../core/schema/paint.js";
import type { Brand, Theme } from "../brand.js";
import type { Html, HtmlLayer } from "../layers/html/options.js";
import type { ImageLayer } from "../layers/image.js";
import type { LayerBox } from "../layers/kind.js";
import type { QrLayer } from "../layers/qr.js";
import type { RectLayer } from "../layers/rect.js";
import type { SvgLayer } from "../layers/svg.js";
import type { TextLayer } from "../layers/text/options.js";
import type { SafeArea } from "../safe-area.js";
import type { Animation, TimeContext } from "../timing/options.js";

/**
 * Layers that are placed together, from the group's top left corner.
 * @example { type: "group", template: "badge", x: 80, y: 500 }
 */
export interface GroupLayer extends Omit<LayerBox, "name"> {
	type: "group";
	/** @default those of `template` */
	layers?: Layer[];
	/** A template whose layers to draw here. @default none */
	template?: TemplateName | Template;
}

export type Layer = TextLayer | ImageLayer | RectLayer | QrLayer | SvgLayer | HtmlLayer | GroupLayer;

export interface TemplateContext extends Brand, TimeContext {
	/** Of the card, or of the group that uses the template. */
	width: number;
	/** Of the card, or of the group that uses the template. */
	height: number;
	/** The part that networks neither trim nor cover. */
	safeArea: SafeArea;
	/** The card's, for mirroring the layout. */
	direction: "ltr" | "rtl";
	/** The design's, with its defaults filled in. Nothing if it has none. */
	animation: (Required<Omit<Animation, "poster">> & Pick<Animation, "poster">) | undefined;
	/** Whether the card has content for the layer of this name. */
	has(name: string): boolean;
}

export type Template = Design | ((context: TemplateContext) => Design);

type TemplateName = "default" | "minimal" | "photo" | "seal" | (string & {});

/** Options to lay over a layer's own, and steps in pixels from where the template puts it. */
export type Adjustment = Partial<Exclude<Layer, GroupLayer>> & {
	/** To the right. A built-in template mirrors it on a right-to-left card. @default 0 */
	dx?: number;
	/** Down. @default 0 */
	dy?: number;
	/** Added to its `width`, `maxWidth` or `size`. @default 0 */
	dw?: number;
	/** Added to its `height` or `maxHeight`. @default 0 */
	dh?: number;
};

/** What a card looks like. */
export interface Design {
	/** A picture, cropped to cover the card. @default none */
	baseImagePath?: string;
	/** A colour or a gradient, under the base image. @default white, or the template's */
	background?: Paint;
	/** In pixels. @default with `layers`, the base image's own; else 1200 */
	imageWidth?: number;
	/** In pixels. @default with `layers`, the base image's own; else 630 */
	imageHeight?: number;
	/**
	 * `og` is 1200×630, `square` 1200×1200, `portrait` 1080×1350 and `tall` 630×1200.
	 * As an override it makes a further file for the slug.
	 * @default none
	 */
	size?: "og" | "square" | "portrait" | "tall";
	/** Pixel density: 2 draws the same card with twice the pixels each way. @default 1 */
	scale?: number;
	/** `mp4` needs ffmpeg. @default "jpeg" */
	format?: Format;
	/**
	 * Makes a `gif`, `webp` or `mp4` move. The built-in templates then have an entrance of their own.
	 * @default none, but for `mp4`
	 * @example { duration: 4000, fps: 25 }
	 */
	animation?: Animation | boolean;
	/** From 1 to 100. It also sets the quality of WebP and MP4. @default 90 */
	jpegQuality?: number;
	/** The smallest files, for a slower build. @default false */
	optimize?: boolean;
	/** Drawn in order. @default those of `template` */
	layers?: Layer[];
	/**
	 * Changes to single layers, by name or else by type. The second of a name or type is `rect#2`.
	 * @default none
	 * @example { title: { dy: -20, fontWeight: 900 } }
	 */
	adjust?: Record<string, Adjustment>;
	/**
	 * The card as HTML and CSS, in the place of `layers`.
	 * @default none
	 * @example ({ texts }) => `<h1 style="font-size: 80px">${texts.title}</h1>`
	 */
	html?: Html;
	/** The name of a built-in template or of one in `templates`, an HTML template's file, or a template itself. @default "default" */
	template?: TemplateName | Template;
	/** The site's own templates, by name. A string is a file. @default none */
	templates?: Record<string, Template | string>;
	/** @default "light" */
	theme?: "light" | "dark" | Theme;
	/** Shown by the built-in templates. @default with `auto`, the page's `og:site_name`, else the host of `siteUrl` */
	siteName?: string | false;
	/** A picture that the built-in templates show. @default with `auto`, the page's largest local icon */
	logo?: string | false;
	/** The language of every text layer that names none. @default detected */
	lang?: string;
	/**
	 * `rtl` mirrors a template, and orders texts that mix both directions. `auto` goes by the first letter.
	 * @default the page's `dir`, else that of `lang`, else `auto`
	 */
	direction?: "ltr" | "rtl" | "auto";
	/** The zone that dates are written in, such as `Europe/Paris`. @default none: a date shows the day that was typed */
	timeZone?: string;
}

/** One layer's content. A list is joined, a date is written out, and an empty value skips the layer. */
export type Content = string | number | boolean | Date | null | undefined | readonly Content[];

/** A card's content: an array fills the layers in order, and an object fills them by name. */
export type Texts = Content | { readonly [name: string]: Content };
