import { createHash, hash } from "node:crypto";

/** 96 bits of SHA-256, in hex: short enough for a URL, and long enough never to collide by chance. */
const LENGTH = 24;

export function digest(data: string | Uint8Array): string {
	return hash("sha256", data).slice(0, LENGTH);
}

export function digestOfParts(parts: Iterable<Uint8Array>): string {
	const sum = createHash("sha256");
	for (const part of parts) sum.update(part);
	return sum.digest("hex").slice(0, LENGTH);
}
