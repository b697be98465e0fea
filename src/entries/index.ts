import { createGenerator } from "../adapters/eleventy/generator.js";
import { shareCard } from "../adapters/eleventy/plugin.js";
import { createRenderer } from "../card/renderer.js";

export type { ShareCardGenerator } from "../adapters/eleventy/generator.js";
export type { Theme } from "../card/brand.js";
export type {
	Adjustment,
	Design,
	GroupLayer,
	Layer,
	Template,
	TemplateContext,
	Texts,
} from "../card/design/options.js";
export type { Html, HtmlContext, HtmlLayer } from "../card/layers/html/options.js";
export type { ImageLayer } from "../card/layers/image.js";
export type { QrLayer } from "../card/layers/qr.js";
export type { RectLayer } from "../card/layers/rect.js";
export type { ScreenshotLayer } from "../card/layers/screenshot.js";
export type { SvgContext, SvgLayer } from "../card/layers/svg.js";
export type { TextLayer } from "../card/layers/text/options.js";
export type { LayerReport } from "../card/layout.js";
export type { PictureFacts } from "../card/picture-facts.js";
export type { RenderedCard, Renderer } from "../card/renderer.js";
export type { SafeArea } from "../card/safe-area.js";
export type { Animation, Movement } from "../card/timing/options.js";
export type { Gradient, Paint } from "../core/schema/paint.js";
export type { CardEvent } from "../pipeline/options.js";
export type { Route, TextContext } from "../site/options.js";
export type { GeneratorOptions, PluginOptions } from "../site/plugin-options.js";
export type { TextPath } from "../text/path-shapes.js";

/** `require()` returns the plugin function, with the other exports as its properties. */
const commonJs = Object.assign(shareCard, { default: shareCard, createGenerator, createRenderer });

export default shareCard;
export { commonJs as "module.exports", createGenerator, createRenderer };
