export { createHandler, type Handler } from "./handler/handler.js";
export type { CardAnswer, HandlerEvent, HandlerOptions } from "./handler/options.js";
export { signCardUrl } from "./query/sign.js";
