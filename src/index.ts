import { createGenerator } from "./eleventy/generator.js";
import { shareCard } from "./eleventy/plugin.js";
import { createRenderer } from "./renderer.js";

export type { LayerReport } from "./card/layout.js";
export type {
	Adjustment,
	Design,
	GroupLayer,
	Layer,
	Template,
	TemplateContext,
	Texts,
	Theme,
} from "./design/options.js";
export type { SafeArea } from "./design/safe-area.js";
export type { ShareCardGenerator } from "./eleventy/generator.js";
export type { Html, HtmlContext, HtmlLayer } from "./layers/html.js";
export type { ImageLayer } from "./layers/image.js";
export type { QrLayer } from "./layers/qr.js";
export type { RectLayer } from "./layers/rect.js";
export type { SvgContext, SvgLayer } from "./layers/svg.js";
export type { TextLayer } from "./layers/text/options.js";
export type { Animation, Movement } from "./motion/options.js";
export type { Gradient, Paint } from "./options/paint.js";
export type { CardEvent } from "./queue/options.js";
export type { RenderedCard, Renderer } from "./renderer.js";
export type { Route } from "./site/options.js";
export type { GeneratorOptions, PluginOptions } from "./site/plugin-options.js";
export type { TextPath } from "./text/path-shapes.js";

/** What `require()` returns: the plugin itself, with the other exports on it. */
const commonJs = Object.assign(shareCard, { default: shareCard, createGenerator, createRenderer });

export default shareCard;
export { commonJs as "module.exports", createGenerator, createRenderer };
