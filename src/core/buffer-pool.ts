/** Calls `use` with a buffer of `length` bytes, which is not zeroed. The buffer must not be kept after `use` resolves. */
export type BufferPool = <Result>(length: number, use: (bytes: Buffer) => Promise<Result>) => Promise<Result>;

/** Lengths are rounded up to this, so that one buffer serves files of about the same size. */
const STEP = 2 ** 19;

/** Allocating megabytes for every card keeps the garbage collector busy. This keeps up to `megabytes` of buffers for reuse. */
export function bufferPool(megabytes: number): BufferPool {
	const spares: Buffer[] = [];
	return async (length, use) => {
		const spare = spares.pop();
		const buffer =
			spare && spare.length >= length ? spare : Buffer.allocUnsafeSlow(Math.ceil(length / STEP) * STEP);
		const result = await use(buffer.subarray(0, length));
		if (spares.reduce((sum, each) => sum + each.length, buffer.length) <= megabytes * 2 ** 20)
			spares.push(buffer);
		return result;
	};
}
