// Tells Tailwind's additions to CSS from plain CSS, without loading Tailwind.

const DIRECTIVE =
	/^(theme|apply|utility|variant|custom-variant|reference|source|plugin|config|screen|variants|responsive)$/;
const FUNCTION = /(?<![\w-])(theme|screen|--theme|--spacing|--alpha)\(/;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;
const OWN_SHEET =
	/^(?:.*\/node_modules\/)?tailwindcss(?:\/(index|theme|preflight|base|components|utilities)(?:\.css)?)?$/;

export const usesTailwindFunction = (value: string): boolean =>
	FUNCTION.test(value) && FUNCTION.test(value.replace(STRING, ""));

/** Names what an at-rule uses of Tailwind, such as "apply" or "tailwind base". Returns `undefined` for plain CSS. */
export function tailwindFeatureOf(name: string, params: string): string | undefined {
	if (name === "tailwind") return `tailwind ${params.split(/\s/)[0]}`;
	if (DIRECTIVE.test(name)) return name;
	return name !== "import" && usesTailwindFunction(params) ? "function" : undefined;
}

/** Rewrites an import of one of Tailwind's own sheets as a `@tailwind` directive, so that versions 3 and 4 look alike. */
export function tailwindImportOf(href: string, options: string[]): string | undefined {
	const [isOwn, part = "index"] = OWN_SHEET.exec(href) ?? [];
	return isOwn && `@tailwind ${part} ${options.join(" ")};`;
}
