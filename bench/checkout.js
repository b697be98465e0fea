// The package that is measured: this checkout's, or that of the built checkout which `CHECKOUT` in the environment names.
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const IS_OTHER_CHECKOUT = Boolean(process.env.CHECKOUT);

export const CHECKOUT = IS_OTHER_CHECKOUT
	? path.resolve(process.env.INIT_CWD ?? "", process.env.CHECKOUT)
	: fileURLToPath(new URL("..", import.meta.url));

// The measured processes run in other folders, where a relative path would mean something else.
if (IS_OTHER_CHECKOUT) process.env.CHECKOUT = CHECKOUT;

/** The URL of a file of that checkout, such as `dist/index.js`. */
export const inCheckout = (file) => pathToFileURL(path.join(CHECKOUT, file)).href;
