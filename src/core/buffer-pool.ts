/** Lends so many bytes, of any content, until `use` is done. */
export type Lender = <Result>(length: number, use: (bytes: Buffer) => Promise<Result>) => Promise<Result>;

/** Lengths are rounded up to this, so that one buffer serves files of about the same size. */
const STEP = 2 ** 19;

/** New megabytes for every card would keep the garbage collector busy. This keeps so many for the next. */
export function bufferPool(megabytes: number): Lender {
	const spares: Buffer[] = [];
	return async (length, use) => {
		const spare = spares.pop();
		const room =
			spare && spare.length >= length ? spare : Buffer.allocUnsafeSlow(Math.ceil(length / STEP) * STEP);
		const result = await use(room.subarray(0, length));
		if (spares.reduce((sum, each) => sum + each.length, room.length) <= megabytes * 2 ** 20)
			spares.push(room);
		return result;
	};
}
