import { readFileSync } from "node:fs";
import { compile } from "tailwindcss";
import dependencies from "../../core/dependencies.cjs";

const read = (file: string): string => readFileSync(file, "utf8");

/** Inline, so that its variables neither clash with a template's own nor are needed. */
const THEME = read(dependencies.tailwindTheme()).replace("@theme default {", "@theme default inline {");

/** Tailwind's CSS for those of some classes that are its utilities. A compiler remembers classes, so each call has its own. */
export async function tailwindCss(classes: string[], withPreflight: boolean): Promise<string> {
	const base = withPreflight ? `@layer base {${read(dependencies.tailwindPreflight())}}` : "";
	return (await compile(`${THEME}${base}@tailwind utilities;`)).build(classes);
}
