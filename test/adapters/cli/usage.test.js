import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { CLI, htmlPage, Project } from "../../support/cli.js";
import { ROOT } from "../../support/files.js";

const COMMANDS = ["render", "site", "preview", "check", "init", "list", "serve", "secret", "sign"];

test("each command's help has examples, and --version is the package's", async (t) => {
	const project = new Project(t);
	const { stdout } = await project.run(["--help"]);
	for (const command of COMMANDS) {
		t.regex(stdout, new RegExp(`^  ${command} `, "m"));
		t.regex(
			(await project.run([command, "--help"])).stdout,
			new RegExp(`Examples:\n.*share-card ${command}`),
		);
	}
	const { version } = JSON.parse(readFileSync(path.join(ROOT, "package.json")));
	t.is((await project.run(["--version"])).stdout, `${version}\n`);
});

test("--help loads no library but Commander, and no config", async (t) => {
	const project = new Project(
		t,
		{
			"share-card.config.js": 'throw new Error("loaded")',
			"hooks.js": `import { writeSync } from "node:fs";
				export function load(url, context, next) { writeSync(2, url + "\\n"); return next(url, context); }`,
			"spy.js": 'import { register } from "node:module"; register("./hooks.js", import.meta.url);',
		},
		null,
	);
	const { code, output } = await project.node(["--import", "./spy.js", CLI, "render", "--help"]);
	t.is(code, 0);
	t.deepEqual([...new Set(output.match(/(?<=node_modules\/)[^/]+/g))], ["commander"]);
});

test("misuse exits with 2, and says on standard error what was meant", async (t) => {
	const project = new Project(t, {
		"two.json": '["A", "B"]',
		"public/index.html": htmlPage("A"),
		"bare/a.css": "",
	});
	const before = project.stamps();
	const cases = {
		"": /Usage: share-card/,
		rendr: /unknown command 'rendr'\n\(Did you mean render\?\)/,
		"render --titel A": /Did you mean --title\?/,
		render: /nothing to draw/,
		"render Hello": /no file "Hello".*--title/,
		"render --title A --template minmal": /--template: .*Did you mean "minimal"/,
		"render --title A --width wide": /--width: expected a number, got "wide"/,
		"render --title A --date 2026-02-30": /--date: there is no day "2026-02-30"/,
		"render --title A --text price": /--text: expected a name, "=" and a text/,
		"render --title A --out a.bmp": /--out: expected a folder, or a file that ends in/,
		"render --title A --out a.png --format webp": /at odds/,
		"render --title A --config none.js": /--config: there is no file "none.js"/,
		"render two.json --out a.png": /takes one card, and there are 2/,
		"render - --watch": /--watch needs files/,
		"site public": /Pass --site-url/,
		"site public --site-url example.com": /--site-url: expected an absolute URL/,
		"site dist --site-url https://example.com": /no folder "dist"/,
		"check bare --site-url https://example.com": /holds no HTML page/,
		"check public --skip twiter-card": /--skip: .*Did you mean "twitter-card"/,
		"check --ignore /a": /need the folder/,
		"site public --exclude **": /leave out every page/,
		"init sael": /Did you mean "seal"/,
		serve: /no secret/,
		"serve --unsigned --port 70000": /--port: expected/,
		"sign --title A": /no secret/,
	};
	for (const [line, message] of Object.entries(cases)) {
		const { code, stdout, stderr } = await project.attempt(line.split(" ").filter(Boolean));
		t.deepEqual([code, stdout], [2, ""], line);
		t.regex(stderr, message);
		t.notRegex(stderr, /^\s+at /m);
	}
	t.deepEqual(project.stamps(), before);
	const { json } = await project.attempt(["render", "--json", "--titel"]);
	t.regex(json.errors[0].message, /^unknown option '--titel'/);
});

test("an invalid config exits with 1, and the error gives its file and line but no stack trace", async (t) => {
	const project = new Project(
		t,
		{
			"syntax.mjs": 'export default {\n  theme: "dark"\n  size: "og",\n};',
			"throws.mjs": "\nexport default missing;",
			"nothing.mjs": "export const theme = 1;",
			"wrong.json": '{ "scale": "big" }',
			"broken.json": '{\n"a": 1\n"b": 2 }',
			"old/package.json": '{ "type": "commonjs" }',
			"old/config.js": "export default {};",
		},
		null,
	);
	const cases = {
		"syntax.mjs": /^error: syntax\.mjs:3: Unexpected identifier/,
		"throws.mjs": /^error: throws\.mjs:2: missing is not defined/,
		"nothing.mjs": /default export, got nothing/,
		"wrong.json": /scale: expected a number, got "big"/,
		"broken.json": /broken\.json:3:1: this is not JSON \(comma expected\)/,
		"old/config.js": /end the file's name in \.mjs/,
	};
	for (const [file, message] of Object.entries(cases)) {
		// The line is read from a stack trace, in which a warm process gives the file another URL.
		const newProcess = file === "throws.mjs";
		const { code, stderr } = await project.attempt(["--config", file, "list"], { newProcess });
		t.is(code, 1, file);
		t.regex(stderr, message);
		t.notRegex(stderr, /^\s+at /m);
	}
	project.write({ "share-card.config.js": "export default {}", "share-card.config.json": "{}" });
	t.like(await project.attempt(["list"], { newProcess: true }), { code: 2 });
});
