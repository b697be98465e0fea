import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compile } from "tailwindcss";

const read = (name: string): string =>
	readFileSync(createRequire(import.meta.url).resolve(`tailwindcss/${name}`), "utf8");

/** Inline, so that its variables neither clash with a template's own nor are needed. */
const THEME = read("theme.css").replace("@theme default {", "@theme default inline {");

/** Tailwind's CSS for those of some classes that are its utilities. A compiler remembers classes, so each call has its own. */
export async function tailwindCss(classes: string[], withPreflight: boolean): Promise<string> {
	const base = withPreflight ? `@layer base {${read("preflight.css")}}` : "";
	return (await compile(`${THEME}${base}@tailwind utilities;`)).build(classes);
}
