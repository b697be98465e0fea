import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline/promises";
import { fileURLToPath } from "node:url";
import { isFile, namesIn } from "../../../assets/file.js";
import { bundledTemplates } from "../../../card/design/templates/index.js";
import { codeOf, ShareCardError, show } from "../../../core/errors.js";
import { withForwardSlashes } from "../../../core/paths.js";
import { suggestion } from "../../../core/schema/check.js";
import { readIfExists, unwritable } from "../../../pipeline/publish/write.js";
import { PREFIX } from "../../../pipeline/report/print.js";
import { siteEntries } from "../../../site/options.js";
import { CONFIG_FILES } from "../config.js";
import { flagError, usageError } from "../errors.js";
import { checkFlag, type OptionFlags } from "../options.js";
import type { CommandResult } from "../terminal.js";

const STARTERS = fileURLToPath(new URL("starters", import.meta.url));
const DEFAULT_STARTER = "html";

async function ask(question: string): Promise<string | undefined> {
	const terminal = createInterface({ input: process.stdin, output: process.stderr });
	try {
		return (await terminal.question(question)).trim() || undefined;
	} finally {
		terminal.close();
	}
}

function configFor(templateFile: string, siteUrl: string | undefined, configFile: string): string {
	const named = withForwardSlashes(path.relative(path.dirname(configFile), templateFile));
	const isModule = templateFile.endsWith(".mjs");
	const imported = `import template from ${JSON.stringify(named.startsWith("../") ? named : `./${named}`)};\n\n`;
	return `${isModule ? imported : ""}/** @type {import("eleventy-plugin-share-card").PluginOptions} */
export default {
  ${siteUrl ? `siteUrl: ${JSON.stringify(siteUrl)}` : '// siteUrl: "https://example.com"'},
  auto: true,
  ${isModule ? "template" : `template: "./${templateFile}"`},
  theme: "light",
  // theme: { background: "#062a22", accent: "#fbbf24" },
  // siteName: "Field Notes",
  // logo: "./img/logo.svg",
};
`;
}

/** Returns `false` if the file already exists. */
function writeIfAbsent(file: string, content: string | Buffer): boolean {
	try {
		writeFileSync(file, content, { flag: "wx" });
		return true;
	} catch (error) {
		if (codeOf(error) === "EEXIST") return false;
		throw unwritable(file, error);
	}
}

/** The file to copy for each name, in alphabetical order. */
function starterFiles(): Map<string, string> {
	const files = [
		...namesIn(STARTERS).map((file) => path.join(STARTERS, file)),
		...Object.values(bundledTemplates).map(({ file }) => file),
	];
	return new Map(files.map((file) => [path.parse(file).name, file] as const).sort());
}

export async function run(given: string | undefined, flags: OptionFlags): Promise<CommandResult> {
	const starters = starterFiles();
	const names = [...starters.keys()];
	const mayAsk = given === undefined && process.stdin.isTTY && process.stderr.isTTY && !flags.json;
	const question = `Template (${names.join(", ")}) [${DEFAULT_STARTER}]: `;
	const name = given ?? (mayAsk ? await ask(question) : undefined) ?? DEFAULT_STARTER;
	const starter = starters.get(name);
	if (!starter)
		throw usageError(
			`expected one of ${names.map(show).join(", ")}, got ${show(name)}.${suggestion(name, names)}`,
		);

	const isModule = /"type"\s*:\s*"module"/.test(readIfExists("package.json")?.toString() ?? "");
	const config = flags.config ?? CONFIG_FILES.find(isFile) ?? `share-card.config.${isModule ? "js" : "mjs"}`;
	if (!isFile(config) && !/\.m?js$/.test(config))
		throw flagError("--config", "expected a name that ends in .js or .mjs.");
	const address =
		flags.siteUrl ??
		(mayAsk && !isFile(config) ? await ask("The site's address, if it has one: ") : undefined);
	const siteUrl = checkFlag("--site-url", siteEntries.siteUrl, address);

	const template = `share-card.template${path.extname(starter)}`;
	const files = {
		[config]: configFor(template, siteUrl, config),
		[template]: readFileSync(starter),
	};
	const written = Object.keys(files).filter((file) => writeIfAbsent(file, files[file] ?? ""));
	const kept = Object.keys(files).filter((file) => !written.includes(file));
	if (written.length === 0)
		throw new ShareCardError("unwritable", `${kept.join(" and ")} are there already, and stay as they are.`);
	const next = kept.includes(config)
		? `${config} was there already. Give it the new file as its template.`
		: `${kept.length > 0 ? `${template} was there already. ` : ""}Try: share-card render --title "Hello" --out hello.png --watch`;
	return { json: { written, kept }, summary: `${PREFIX} Wrote ${written.join(" and ")}. ${next}` };
}
