import { ogImage } from "../adapters/eleventy/og-image/plugin.js";

export type { OgImage, OgImageFont, OgImageOptions } from "../adapters/eleventy/og-image/options.js";

/** `require()` returns the plugin function itself. */
const commonJs = Object.assign(ogImage, { default: ogImage });

export default ogImage;
export { commonJs as "module.exports" };
