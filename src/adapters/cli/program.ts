import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { hasCode, messageOf } from "../../core/errors.js";
import { type CommonFlags, commonOptions, repeated, withDesign, withTexts } from "./flags.js";
import { type CommandResult, EXIT, print, printError, reserveOutput } from "./terminal.js";

interface CommandModule {
	/** `argument` is `undefined` for a command that takes none. */
	run(argument: never, flags: never): CommandResult | undefined | Promise<CommandResult | undefined>;
}

/** A command's module loads only when it is run, so that `--help` is fast. */
const MODULES: Record<string, () => Promise<CommandModule>> = {
	render: () => import("./commands/render.js"),
	site: () => import("./commands/site.js"),
	preview: () => import("./commands/preview.js"),
	check: () => import("./commands/check.js"),
	init: () => import("./commands/init.js"),
	list: () => import("./commands/list.js"),
	serve: () => import("./commands/serve.js"),
	secret: () => import("./commands/secret.js"),
	sign: () => import("./commands/sign.js"),
};

const SITE_URL = ["--site-url <url>", "the site's address, with any path; or the config's siteUrl"] as const;

const FOUND_SITE_URL = [SITE_URL[0], `${SITE_URL[1]}, or else what the site says`] as const;

const DRAFTS = ["--drafts", "also the rows and files that are marked as drafts"] as const;

const TEMPLATES =
	"Templates in HTML: html, docs, article, podcast, event, quote, release\nTemplates of layers: default, minimal, photo, cover, seal\n";

const examples = (...lines: string[]): string =>
	`\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

/** The flags that decide which pages of a built site get a card. */
const withPages = (command: Command): Command =>
	command
		.option(...FOUND_SITE_URL)
		.option("--exclude <glob>", "leave the pages alone whose URL or file matches; may be repeated", repeated)
		.option("--replace-shared", "also in the place of an og:image that the site or a section repeats")
		.option("--replace", "also for every page that has an og:image")
		.option(
			"--replace-only <glob>",
			"also in the place of an og:image that matches; may be repeated",
			repeated,
		);

function addCommands(add: (usage: string, summary: string) => Command): void {
	const render = add(
		"render [files...]",
		"Draw one card from flags, or many from CSV, JSON, YAML or Markdown",
	)
		.option("-o, --out <path>", "a picture's file, a folder, or - for standard output")
		.option(...DRAFTS)
		.option("-w, --watch", "draw again when a file changes")
		.addHelpText(
			"after",
			examples(
				'share-card render --title "Hello" --theme dark --out hello.png',
				'share-card render --title "Hello" --animate --out hello.gif',
				"share-card render posts.csv --out cards",
				"share-card render content/posts --out cards --watch",
				"cat post.json | share-card render - --format png --out - > card.png",
			),
		);
	withDesign(withTexts(render));

	const site = withPages(add("site <dir>", "Give each page of a built site a card and its tags"))
		.option("--prune", "delete our cards of pages that are gone")
		.option("-n, --dry-run", "list the pages that would change, and write nothing")
		.option("--strict", "exit with 1 on a warning too")
		.addHelpText(
			"after",
			examples(
				"hugo && share-card site public --site-url https://example.com",
				"share-card site _site --site-url https://example.com/blog/ --replace-shared --dry-run",
				'share-card site dist --exclude "/api/**" --strict',
			),
		);
	withDesign(site);

	const preview = add(
		"preview [paths...]",
		"Show and edit the cards of a built site's folder or of data files, and write nothing",
	)
		.option("-p, --port <number>", "0 picks a free one (default: 3100, or the next that is free)")
		.option(...DRAFTS)
		.addHelpText(
			"after",
			examples("share-card preview public --replace-shared", "share-card preview posts.csv -t article"),
		);
	withDesign(withTexts(withPages(preview)));

	add("check [dir]", "List what spoils a built site's link previews, or check the config")
		.option(...FOUND_SITE_URL)
		.option("--strict", "exit with 1 on a warning too")
		.option("--ignore <glob>", "leave out the pages whose URL or file matches; may be repeated", repeated)
		.option("--skip <kind>", "leave out a kind of finding, such as twitter-card; may be repeated", repeated)
		.option("--all", "list every page of a finding, not only ten")
		.addHelpText(
			"after",
			examples(
				"share-card check public --site-url https://example.com",
				'share-card check dist --strict --ignore "/api/**" --skip doubled',
				"share-card check",
			),
		);

	add("init [template]", "Write a config, and a template to edit")
		.option("--site-url <url>", "the site's address, for the config")
		.addHelpText(
			"after",
			`\n${TEMPLATES}${examples("share-card init", "share-card init docs --site-url https://example.com")}`,
		);

	add("list", "List the templates with their texts, and the fonts")
		.option("--system", "also this machine's fonts, which takes a while")
		.addHelpText("after", examples("share-card list", "share-card list --system --json"));

	const serve = add("serve", "Draw cards on demand, for URLs signed with SHARE_CARD_SECRET")
		.option("-p, --port <number>", "0 picks a free one (default: PORT, or 3000)")
		.option("--host <address>", "0.0.0.0 lets other machines in", "127.0.0.1")
		.option("--unsigned", "draw any query, for anyone")
		.option(...SITE_URL)
		.addHelpText(
			"after",
			examples("SHARE_CARD_SECRET=… share-card serve --port 8080", "share-card serve --unsigned"),
		);
	withDesign(serve);

	add("secret", "Print a new secret for signing").addHelpText(
		"after",
		examples("export SHARE_CARD_SECRET=$(share-card secret)"),
	);

	const sign = add("sign [url]", "Print a card's URL at a handler, signed with SHARE_CARD_SECRET")
		.option("--page <url>", "a page for the handler to take the texts from")
		.addHelpText("after", examples('share-card sign https://cards.example.com/card.jpg --title "Hello"'));
	withDesign(withTexts(sign), ["template", "theme", "size", "lang"]);
}

function fail(error: unknown, asJson: boolean): number {
	if (error instanceof CommanderError && error.exitCode === 0) return EXIT.success;
	// Commander has already printed its own errors.
	if (!(error instanceof CommanderError)) printError(error);
	print({ json: { errors: [{ message: messageOf(error).replace(/^error: /, ""), slugs: [] }] } }, asJson);
	return hasCode(error, "usage") || error instanceof CommanderError ? EXIT.usage : EXIT.failure;
}

/** Resolves to the exit code. */
export async function main(argv: string[]): Promise<number> {
	reserveOutput();
	let code = EXIT.success;
	const program = new Command("share-card")
		.description("Share cards (og:image) for any site, with no browser and no outside service.")
		.version(createRequire(import.meta.url)("../package.json").version)
		// Without this, a title such as "-v is for verbose" would be read as one of the program's own flags.
		.enablePositionalOptions()
		.showHelpAfterError("Add --help to see how it is used.")
		.exitOverride()
		.addHelpText(
			"after",
			`${examples('share-card render --title "Hello" --out hello.png', "share-card site public --site-url https://example.com")}\n\nThe exit code is 1 for faults, and 2 for misuse.`,
		);
	for (const option of commonOptions()) program.addOption(option.hideHelp());

	addCommands((usage, summary) => {
		const command = program.command(usage).description(summary);
		for (const option of commonOptions()) command.addOption(option);
		return command.action(async () => {
			const flags: CommonFlags = command.optsWithGlobals();
			if (flags.quiet) console.log = () => {};
			const module = await MODULES[command.name()]?.();
			const result = await module?.run(command.processedArgs[0] as never, flags as never);
			if (result) print(result, flags.json);
			if (result?.failed) code = EXIT.failure;
		});
	});
	return program.parseAsync(argv).then(
		() => code,
		(error: unknown) => fail(error, argv.includes("--json")),
	);
}
