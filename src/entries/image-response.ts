export { ImageResponse } from "../adapters/image-response/image-response.js";
export type { ImageResponseOptions } from "../adapters/image-response/options.js";
