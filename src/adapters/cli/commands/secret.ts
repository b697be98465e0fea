import { randomBytes } from "node:crypto";
import type { CommandResult } from "../terminal.js";

export function run(): CommandResult {
	const text = randomBytes(32).toString("hex");
	return { text, json: { secret: text } };
}
