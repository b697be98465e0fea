import test from "ava";
import { engine } from "../../compiled/html/engine/engine.js";
import { free } from "../../compiled/render/free.js";

test("a frame from the engine is freed at once", async (t) => {
	const frame = await (await engine()).render(
		{ type: "container" },
		{ width: 90, height: 90, format: "raw" },
	);
	await free(frame);
	t.is(frame.length, 0);
});

test("a buffer that shares its memory with another is not freed", async (t) => {
	const whole = Buffer.alloc(100_000, 7);
	await free(whole.subarray(8));
	t.is(whole.at(-1), 7);
});
