import sharp from "sharp";

/** Runs `work`, and returns its result with the calls that it made to one of sharp's methods. Tests must not overlap. */
export async function withSharpCalls(method, work) {
	const original = sharp.prototype[method];
	const calls = [];
	sharp.prototype[method] = function (...parameters) {
		const result = original.apply(this, parameters);
		calls.push({ parameters, result });
		return result;
	};
	try {
		return [await work(), calls];
	} finally {
		sharp.prototype[method] = original;
	}
}
