import type * as Colord from "colord";
import dependencies from "../dependencies.cjs";
import { parsed } from "./values.js";

let library: typeof Colord.colord | undefined;

/** colord, loaded for the first colour that is more than plain hex. */
export function colord(value: string): Colord.Colord {
	if (!library) {
		const core = dependencies.colord();
		core.extend(dependencies.colordPlugins());
		library = core.colord;
	}
	return library(value);
}

/** Any CSS colour as `#rrggbb`, or as `#rrggbbaa` when it is not opaque. */
export function toHex(text: string): string | undefined {
	const written = text.trim().toLowerCase();
	const value = /^[\da-f]+$/.test(written) ? `#${written}` : written;
	if (/^#[\da-f]{6}$/.test(value)) return value;
	const color = colord(value);
	return color.isValid() ? color.toHex() : undefined;
}

export const isOpaque = (hex: string): boolean => hex.length === 7;

export const color = parsed('a CSS colour, such as "#1d2433" or "tomato"', toHex);
