import { readFileSync } from "node:fs";
import { compile } from "tailwindcss";
import dependencies from "../../core/dependencies.cjs";

const read = (file: string): string => readFileSync(file, "utf8");

/** The theme's values are inlined, so that its variables cannot clash with a template's own. */
const THEME = read(dependencies.tailwindTheme()).replace("@theme default {", "@theme default inline {");

/**
 * Compiles the classes that are Tailwind utilities. A compiler remembers its classes, so each call makes a new one.
 */
export async function tailwindCss(classes: string[], withPreflight: boolean): Promise<string> {
	const base = withPreflight ? `@layer base {${read(dependencies.tailwindPreflight())}}` : "";
	return (await compile(`${THEME}${base}@tailwind utilities;`)).build(classes);
}
