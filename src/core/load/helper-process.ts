import { fit } from "../../assets/fit.js";
import { encodeHere } from "../../render/encode.js";
import { compressRows } from "../../render/png.js";
import type { Answer, JobName, Order } from "./helper.js";

const JOBS: Record<JobName, (...parameters: never[]) => Promise<unknown>> = {
	compress: compressRows,
	encode: encodeHere,
	fit,
};

const answer = (message: Answer): unknown => process.send?.(message);

process.on("message", ({ id, name, parameters }: Order) => {
	JOBS[name](...(parameters as never[])).then(
		(result) => answer({ id, result }),
		() => answer({ id }),
	);
});
process.on("disconnect", () => process.exit());
answer({ id: 0 });
