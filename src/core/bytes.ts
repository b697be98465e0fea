import { isAnyArrayBuffer } from "node:util/types";

export type Bytes = ArrayBufferLike | ArrayBufferView;

/** `instanceof` would fail for bytes from another realm, as in a test runner's sandbox. */
export const isBytes = (value: unknown): value is Bytes =>
	ArrayBuffer.isView(value) || isAnyArrayBuffer(value);

/** A view of the same memory, not a copy. */
export const bufferOf = (bytes: Bytes): Buffer =>
	ArrayBuffer.isView(bytes)
		? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
		: Buffer.from(bytes);

export const viewOf = ({ buffer, byteOffset, length }: Buffer): DataView =>
	new DataView(buffer, byteOffset, length);

/** Whether a file starts with a tag, as HTML and SVG do. */
export const isMarkup = (bytes: Buffer): boolean => /^\s*</.test(bytes.toString("utf8", 0, 100));
