import test from "ava";
import { CLI, htmlPage, Project, SITE_URL } from "../support/cli.js";
import { until } from "../support/site.js";

const onLinux = process.platform === "linux" ? test : test.skip;

/** Starts the command on a terminal, which util-linux's `script` provides. */
function onTerminal(project, words, env) {
	const line = `"${process.execPath}" "${CLI}" ${words}`;
	const plain = { TERM: "xterm-256color", CI: undefined, FORCE_COLOR: undefined, NO_COLOR: undefined };
	return project.start("script", ["-qec", line, "/dev/null"], { ...plain, ...env });
}

onLinux("on a terminal init asks for what it was not told", async (t) => {
	const project = new Project(t, {}, null);
	const run = onTerminal(project, "init");
	for (const [question, answer] of [
		["Template (", "photo"],
		["address", "https://example.org"],
	]) {
		await until(() => run.output.includes(question));
		run.child.stdin.write(`${answer}\n`);
	}
	t.is(await run.ended, 0);
	t.regex(project.text("share-card.config.js"), /^ {2}siteUrl: "https:\/\/example.org"/m);
	t.regex(project.text("share-card.template.mjs"), /export default photo/);
});

onLinux("a terminal gets colour unless NO_COLOR is set, and never a picture's bytes", async (t) => {
	const project = new Project(t, { "public/index.html": htmlPage("A") });
	const outputOf = async (words, env) => {
		const run = onTerminal(project, words, env);
		await run.ended;
		return run.output;
	};
	const check = `check public ${SITE_URL.join(" ")}`;
	t.true((await outputOf(check)).includes("\x1b[31mmissing"));
	t.regex(await outputOf(check, { NO_COLOR: "1" }), /^missing/);
	t.regex((await project.attempt(check.split(" "))).stdout, /^missing/);
	t.regex(await outputOf("render --title A --out -"), /a terminal cannot show the picture/);
});

onLinux("a long run shows a bar on a terminal", async (t) => {
	const slow =
		"export default { concurrency: 1, onCard: () => new Promise((done) => setTimeout(done, 800)) }";
	const project = new Project(t, { "rows.json": '["A", "B", "C"]', "share-card.config.js": slow }, null);
	const run = onTerminal(project, "render rows.json");
	t.is(await run.ended, 0);
	t.regex(run.output, /█.*2\/3 cards/);
});
