import { optionError, show } from "../core/errors.js";
import { isRecord, suggestion } from "../core/schema/check.js";
import { asString } from "./data/shapes.js";

/** What a page's `shareCard` key asks for. */
export type PageSetting =
	| { kind: "none" }
	| { kind: "ready"; src: string }
	| { kind: "card"; own: Record<string, unknown> }
	| { kind: "unset"; warning?: string };

/** These arrive as strings: YAML 1.2 reads `no` as one, and a computed `"{{ not draft }}"` gives one. */
const NO = /^(false|no|off|none|0)$/i;
const YES = /^(true|yes|on|1)$/i;
const TEMPLATE_FILE =
	/^(?!https?:).+\.(njk|liquid|html|webc|11ty\.[cm]?[jt]sx?|md|hbs|mustache|ejs|pug|vto)$/;

/** Throws for a value of the wrong type. */
export function readPageSetting(shareCard: unknown, templates: () => string[]): PageSetting {
	const isScalar = typeof shareCard === "boolean" || shareCard === 0 || shareCard === 1;
	const text = isScalar ? String(shareCard) : asString(shareCard)?.trim();
	if (text === undefined) {
		if (!shareCard || typeof shareCard === "string" || shareCard instanceof String) return { kind: "unset" };
		if (isRecord(shareCard)) return { kind: "card", own: shareCard };
		throw optionError(
			"invalid-option",
			"shareCard",
			`expected true, false, a template's name, a picture's URL or an object, got ${show(shareCard)}`,
		);
	}
	const names = templates();
	const template = names.find((name) => name === text) ?? names.find((name) => name === text.toLowerCase());
	if (template) return { kind: "card", own: { template } };
	if (TEMPLATE_FILE.test(text)) return { kind: "card", own: { template: text } };
	if (NO.test(text)) return { kind: "none" };
	if (YES.test(text)) return { kind: "card", own: {} };
	if (/[/\\]|\.\w{2,4}($|[?#])/.test(text)) return { kind: "ready", src: text };
	const warning = `shareCard: ${show(text)} is not true, false, a template's name or a picture's URL, and is ignored.`;
	return { kind: "unset", warning: warning + suggestion(text, [...names, "true", "false"]) };
}
