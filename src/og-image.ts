import { ogImage } from "./eleventy/og-image/plugin.js";

export type { OgImage, OgImageFont, OgImageOptions } from "./eleventy/og-image/options.js";

/** What `require()` returns: the plugin itself. */
const commonJs = Object.assign(ogImage, { default: ogImage });

export default ogImage;
export { commonJs as "module.exports" };
