import type { Config } from "tailwindcss";
import { restoreInValue } from "../texts/placeholders.js";
import { CONFIG_ASSIGNMENT } from "./markup.js";
import { THEME_CALL } from "./theme-values.js";

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`$\\]*`|-?[\w$.]+|\S/g;
const INHERITED_KEY = /^(__proto__|constructor|prototype)$/;

/** Rewrites a JavaScript literal as JSON. What is not a plain literal comes out as invalid JSON. */
function toJson(source: string): string {
	const tokens = (source.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
	const convert = (token: string, index: number): string => {
		const next = tokens[index + 1] ?? "";
		if (/^["'`]./s.test(token))
			return JSON.stringify(restoreInValue(token.slice(1, -1).replace(/\\(.)/g, "$1")));
		if (next === ":") return JSON.stringify(token);
		if (/^-?[\d.]+$/.test(token)) return String(Number(token));
		return (token === "," && /^[\]}]$/.test(next)) || (token === ";" && !next) ? "" : token;
	};
	return tokens.map(convert).join("");
}

export interface InlineConfig extends Pick<Config, "theme" | "darkMode"> {
	important?: unknown;
	prefix?: unknown;
	corePlugins?: { preflight?: boolean };
}

/** Reads `tailwind.config = { … }` without running it. Returns `undefined` unless the script is only that, as a plain literal. */
export function readConfig(script: string): InlineConfig | undefined {
	try {
		const json = toJson(script.replace(CONFIG_ASSIGNMENT, ""));
		if (!json.startsWith("{") || THEME_CALL.test(json)) return undefined;
		const { theme, darkMode, important, prefix, corePlugins } = JSON.parse(json, (key, value) =>
			INHERITED_KEY.test(key) ? undefined : value,
		);
		return { theme, darkMode, important, prefix, corePlugins };
	} catch {
		return undefined;
	}
}
