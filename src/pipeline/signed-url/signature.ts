import { createHmac, timingSafeEqual } from "node:crypto";
import { optionError } from "../../core/errors.js";

export type Pairs = [name: string, value: string][];

/** The parameters that are not signed: the signature itself, and those that networks and newsletters add to links. */
const UNSIGNED = /^(sig$|fbclid$|gclid$|utm_)/;

export const signedPairs = (query: Iterable<[string, string]>): Pairs =>
	[...query].filter(([name]) => !UNSIGNED.test(name));

/** The canonical form of a query, which is the same however the query was reordered or encoded on its way. */
export function canonical(pairs: Pairs): string {
	return pairs
		.toSorted(([a], [b]) => (a < b ? -1 : +(a > b)))
		.map((pair) => pair.map((part) => encodeURIComponent(part.toWellFormed())).join("="))
		.join("&");
}

/** Whether a URL has a handler's signature. It also matches a URL whose "&" is escaped for HTML. */
export const hasSignature = (url: string): boolean => /[?&;]sig=[\da-f]{64}\b/.test(url);

/** Finds the query of each signed URL in a page. */
export const SIGNED_QUERIES = /\?[\w%.~+=&;-]+sig=[\da-f]{64}\b/g;

export const signatureOf = (message: string | Uint8Array, secret: string): string =>
	createHmac("sha256", secret).update(message).digest("hex");

export function isSigned(message: string | Uint8Array, signature: string | null, secrets: string[]): boolean {
	if (!signature || !/^[\da-f]{64}$/i.test(signature)) return false;
	const given = Buffer.from(signature.toLowerCase());
	return secrets.some((secret) => timingSafeEqual(given, Buffer.from(signatureOf(message, secret))));
}

/** This uses no schema, whose message would show the secret. Unset entries are skipped, as after a rotation of secrets. */
export function readSecrets(given: unknown, option: string): [string, ...string[]] {
	const [first, ...older] = [given].flat().filter((each) => each !== undefined && each !== "");
	if (typeof first === "string" && older.every((each) => typeof each === "string")) return [first, ...older];
	const finding =
		first === undefined ? "got nothing. Is its environment variable set?" : "got another kind of value";
	throw optionError("invalid-option", option, `expected a string or a list of them, ${finding}`);
}
