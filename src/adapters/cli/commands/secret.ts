import { randomBytes } from "node:crypto";
import type { Result } from "../terminal.js";

export function secret(): Result {
	const text = randomBytes(32).toString("hex");
	return { text, json: { secret: text } };
}
