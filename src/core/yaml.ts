import type { Document, SchemaOptions } from "yaml";
import { ShareCardError } from "./errors.js";

/** Throws an error that starts with `name`, the line and the column. */
export async function parseYaml(text: string, name: string, options?: SchemaOptions): Promise<Document> {
	const { parseDocument } = await import("yaml");
	const document = parseDocument(text, { merge: true, ...options });
	const [error] = document.errors;
	if (!error) return document;
	const { line = 1, col = 1 } = error.linePos?.[0] ?? {};
	const why = error.message.replace(/ at line .*/s, "");
	const advice =
		error.code === "DUPLICATE_KEY" ? "" : " A text with a colon or another sign may need quotes.";
	throw new ShareCardError("invalid-data", `${name}:${line}:${col}: this is not YAML (${why}).${advice}`);
}
