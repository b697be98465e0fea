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

const signatureOf = (message: string | Uint8Array, secret: string): string =>
	createHmac("sha256", secret).update(message).digest("hex");

export function isSigned(message: string | Uint8Array, signature: string | null, secrets: string[]): boolean {
	if (!signature || !/^[\da-f]{64}$/i.test(signature)) return false;
	const given = Buffer.from(signature.toLowerCase());
	return secrets.some((secret) => timingSafeEqual(given, Buffer.from(signatureOf(message, secret))));
}

const respelled = (pairs: Pairs, spell: (text: string) => string): string =>
	canonical(pairs.map(([name, value]) => [spell(name), spell(value)]));

const composed = (text: string): string => text.normalize("NFC");

/** A query is signed in NFC, as Mastodon puts a URL into that form. */
export const signatureOfQuery = (pairs: Pairs, secret: string): string =>
	signatureOf(respelled(pairs, composed), secret);

/** The letters of India's scripts that keyboards type as one character, and that NFC writes as two. */
const SPLIT_LETTERS =
	"\u0958\u0959\u095a\u095b\u095c\u095d\u095e\u095f\u09dc\u09dd\u09df\u0a33\u0a36\u0a59\u0a5a\u0a5b\u0a5e\u0b5c\u0b5d";

const asTyped = (text: string): string =>
	[...SPLIT_LETTERS].reduce((joined, letter) => joined.replaceAll(composed(letter), letter), text);

/**
 * Version 2 signed a query as it was written, and other signers may too. So the query is also tried as received, and in
 * the two forms that it most likely had before a network put it into NFC. All four are canonically equivalent in Unicode.
 */
const SPELLINGS = [composed, (text: string) => text, (text: string) => text.normalize("NFD"), asTyped];

export const isSignedQuery = (pairs: Pairs, signature: string | null, secrets: string[]): boolean =>
	SPELLINGS.some((spell) => isSigned(respelled(pairs, spell), signature, secrets));

/** This uses no schema, whose message would show the secret. Unset entries are skipped, as after a rotation of secrets. */
export function readSecrets(given: unknown, option: string): [string, ...string[]] {
	const [first, ...older] = [given].flat().filter((each) => each !== undefined && each !== "");
	if (typeof first === "string" && older.every((each) => typeof each === "string")) return [first, ...older];
	const finding =
		first === undefined ? "got nothing. Is its environment variable set?" : "got another kind of value";
	throw optionError("invalid-option", option, `expected a string or a list of them, ${finding}`);
}
