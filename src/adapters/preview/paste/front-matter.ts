import path from "node:path";
import { decodeText } from "../../../assets/file.js";
import { withForwardSlashes } from "../../../core/paths.js";
import { splitTemplate } from "../../../html/templates/front-matter.js";
import type { FrontMatterSyntax } from "../../../html/templates/host.js";
import { readIfExists } from "../../../pipeline/publish/write.js";
import type { Paste } from "../protocol.js";
import { deleteOld, sentences } from "./changes.js";
import { javaScript, type Language, type Members, writeMembers } from "./syntax.js";

export interface FrontMatter {
	file: string;
	/** `script` declares variables. `exported` is the data of a template that is JavaScript, or that has no file. */
	form: Language | "script" | "exported" | "none";
	/** The keys that the file itself has. Missing if they cannot be read without running code. */
	data: Members | undefined;
}

const LANGUAGES: Record<string, Language> = {
	js: "js",
	javascript: "js",
	node: "js",
	json: "json",
	toml: "toml",
};

function formOf(
	source: string,
	{ language = "yaml", delimiters = "---" }: FrontMatterSyntax,
): FrontMatter["form"] {
	if (source.startsWith("+++")) return "toml";
	if (/^\{\s*"/.test(source)) return "json";
	const [fence = "---"] = [delimiters].flat();
	if (!source.startsWith(fence)) return "none";
	const [, named, first] = /^[ \t]*(\w*)\s*(.?)/.exec(source.slice(fence.length)) ?? [];
	const form = LANGUAGES[(named || language).toLowerCase()] ?? "yaml";
	return form === "js" && first !== "{" ? "script" : form;
}

export async function readFrontMatter(inputPath: string, syntax: FrontMatterSyntax): Promise<FrontMatter> {
	const file = withForwardSlashes(path.normalize(inputPath));
	const bytes = /\.[cm]?[jt]sx?$/.test(file) ? undefined : readIfExists(file);
	if (!bytes) return { file, form: "exported", data: undefined };
	const source = decodeText(bytes).trimStart();
	const form = formOf(source, syntax);
	if (form === "js" || form === "script") return { file, form, data: undefined };
	const split = await splitTemplate(source, file, syntax).catch(() => undefined);
	return { file, form, data: split?.padding || form === "none" ? split?.data : undefined };
}

/** Sets keys of the front matter. `replaced` lists the keys that it already has. */
export async function frontMatterPaste(
	{ file, form }: FrontMatter,
	members: Members,
	replaced: string[],
): Promise<Paste> {
	const paste = (where: string, code: string): Paste => ({
		file,
		instruction: sentences(where, deleteOld(replaced)),
		code,
	});
	if (form === "none")
		return paste(
			`Put this at the very start of \`${file}\`.`,
			`---\n${await writeMembers(members, "yaml")}\n---`,
		);
	if (form === "exported")
		return paste(`Add this to the \`data\` of \`${file}\`.`, await writeMembers(members, "js"));

	// A TOML table goes last, as it would take in the keys after it. An object's keys go first, as the paste ends in a comma.
	const isAtEnd = form === "yaml" || form === "script" || (form === "toml" && "shareCard" in members);
	const declarations = Object.entries(members).map(([key, value]) => `const ${key} = ${javaScript(value)};`);
	return paste(
		`In \`${file}\`, add this at the ${isAtEnd ? "end" : "start"} of the front matter.`,
		form === "script" ? declarations.join("\n") : await writeMembers(members, form),
	);
}
