export { createHandler, type Handler } from "../adapters/http/handler.js";
export type { CardAnswer, HandlerEvent, HandlerOptions } from "../adapters/http/options.js";
export { signCardUrl } from "../pipeline/signed-url/sign.js";
