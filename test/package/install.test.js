import { cpSync, existsSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { nodeFileTrace } from "@vercel/nft";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { publint } from "publint";
import { filesIn, ROOT, removeFolder, temporaryFolder, writeFiles } from "../support/files.js";
import { LAYOUT, tagsOf } from "../support/html.js";
import { codeIn, filesShownIn } from "../support/manual.js";
import { framesOf } from "../support/motion.js";
import { assertColor, BLUE, inkAgreement, inkOf, pixelsOf, plain, RED } from "../support/pixels.js";
import { addCard, DESIGN, install, packBefore, run, SERVERLESS_ENV, TITLE } from "./support.js";

const packed = packBefore(test);

const OPTIONS = JSON.stringify({
	auto: true,
	siteUrl: "https://example.com",
	routes: [{ match: "/**", ...DESIGN }],
});
const CONFIGS = {
	"esm.mjs": `import shareCard from "eleventy-plugin-share-card";
		import ogImage from "eleventy-plugin-share-card/og-image";
		export default (config) => { config.addPlugin(shareCard, ${OPTIONS}); config.addPlugin(ogImage); };`,
	"commonjs.cjs": `module.exports = (config) => { config.addPlugin(require("eleventy-plugin-share-card"), ${OPTIONS}); config.addPlugin(require("eleventy-plugin-share-card/og-image")); };`,
};

async function assertBuilds(t, folder) {
	const expected = await pixelsOf((await createRenderer(DESIGN).render(TITLE)).data);
	writeFiles(folder, {
		...CONFIGS,
		"src/index.njk": `---\ntitle: ${TITLE}\n---\n${LAYOUT}`,
		"src/card.og.njk": "<h1>{{ title }}</h1>",
		"src/moved.njk": '{% ogImage "card.og.njk", { title: "A" } %}',
	});
	for (const config of Object.keys(CONFIGS)) {
		const output = `out-${config}`;
		const { stderr } = await run(
			folder,
			`npx --no eleventy -- --config=${config} --input=src --output=${output}`,
		);
		t.is(stderr, "", config);
		const { pathname } = new URL(
			tagsOf(readFileSync(path.join(folder, output, "index.html"), "utf8"))["og:image"],
		);
		const card = await pixelsOf(readFileSync(path.join(folder, output, pathname)));
		t.true(inkAgreement(card, expected, 1) > 0.99, `${config} drew another card than the checkout does`);
		const moved = tagsOf(readFileSync(path.join(folder, output, "moved/index.html"), "utf8"))["og:image"];
		t.truthy(inkOf(await pixelsOf(readFileSync(path.join(folder, output, moved)))));
	}
}

/** Builds the site of docs/reference/jsx.md, in a folder of an install that has no React. */
async function assertBuildsTsx(t, folder) {
	t.false(existsSync(path.join(folder, "../node_modules/react")));
	const pageWith = (data) => `export const data = ${data};
		export const render = ({ title }: typeof data) => <html><head><title>{title}</title></head><body /></html>;`;
	writeFiles(folder, {
		...filesShownIn("docs/reference/jsx.md"),
		"package.json": '{ "type": "module" }',
		"tsconfig.json": codeIn("docs/reference/jsx.md", "json")[0],
		"post.11ty.tsx": pageWith('{ title: "A post" }'),
		"own.11ty.tsx": pageWith(
			'{ title: "A", shareCard: { html: () => <body style={{ background: "red" }} /> } }',
		),
		"file.11ty.tsx": pageWith('{ title: "A", shareCard: "blue.11ty.tsx" }'),
		"_includes/blue.11ty.tsx": 'export const render = () => <body style={{ background: "blue" }} />;',
	});
	t.is(
		(await run(folder, `node "${path.join(folder, "../node_modules/@11ty/eleventy/cmd.cjs")}"`)).stderr,
		"",
	);
	const cardOf = (slug) => pixelsOf(readFileSync(path.join(folder, `_site/share-cards/${slug}.jpg`)));
	const title = inkOf(await cardOf("post"), (...color) => Math.min(...color) > 240);
	t.true(title.left > 80 && title.left < 90 && title.top < 110, "the title is white, inside the padding");
	assertColor(t, (await cardOf("own")).at(600, 300), RED);
	assertColor(t, (await cardOf("file")).at(600, 300), BLUE);
}

const BIN = path.join("node_modules", ".bin", "share-card");

/** Runs the command as a project without Eleventy would. */
async function assertCommandRuns(t, folder) {
	t.false(existsSync(path.join(folder, "node_modules/@11ty/eleventy")));
	const command = (words) => run(folder, `${BIN} ${words}`);
	writeFiles(folder, {
		"design.json": JSON.stringify(DESIGN),
		"a.md": `---\ntitle: ${TITLE}\n---`,
		"b.md": '+++\ntitle = "B"\n+++',
		"public/index.html": "<!doctype html><title>Home</title>",
	});
	await command("render a.md b.md --config design.json --out cards");
	const card = await pixelsOf(readFileSync(path.join(folder, "cards/a.jpg")));
	t.true(inkAgreement(card, await pixelsOf((await createRenderer(DESIGN).render(TITLE)).data), 1) > 0.99);
	await command("init --site-url https://example.com");
	await command("site public");
	t.regex((await command("check public")).stderr, /0 of 1 page with faults/);
	await t.throwsAsync(command("serve"), { message: /there is no secret/ });
}

const CONSUMER = `import shareCard, { createGenerator, createRenderer, type Layer, type PluginOptions, type Template } from "eleventy-plugin-share-card";
import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
import { ImageResponse } from "eleventy-plugin-share-card/image-response";
import ogImage from "eleventy-plugin-share-card/og-image";

const layers: Layer[] = [
	{ name: "title", fontSize: "fit", path: { circle: { cx: 300, cy: 300, r: 200 } } },
	{ type: "svg", markup: ({ random, texts }) => \`<g id="\${texts.title}\${random()}"/>\` },
];
const own: Template = ({ theme }) => ({ background: theme.background, layers });
const options: PluginOptions = { auto: true, templates: { own }, adjust: { title: { dy: 4, fontWeight: 900 } }, onCard: ({ path }) => path.length };
const config = { on() {} };
shareCard(config, { ...options, html: async ({ texts, safeArea }) => texts.title + safeArea.x });
ogImage(config, { shortcodeOutput: (image) => image.outputUrl() });
export const url: string = await createGenerator({ layers }, config)(["Hello"], "hello");
export const bytes: number = (await createRenderer().render({ title: "Hello" })).data.length;
const handler = createHandler({ layers, secret: process.env.SECRET, card: ({ url }) => url.pathname || null });
export const response: Response = await handler(new Request(signCardUrl("/card", { title: "Hello" }, "secret")));
export const picture: Response = new ImageResponse({ type: "p", props: {} }, { format: "jpeg", status: 404 });
// @ts-expect-error
createRenderer({ layers: [{ fontSize: "big" }] });
// @ts-expect-error
createRenderer({ size: "huge" });
`;

test.serial(
	"the tarball holds only what runs and one page of the manual, and publint finds nothing in it",
	async (t) => {
		const { tarball, files } = packed;
		const runs =
			/^(package\.json|README\.md|LICENSE|licenses\/.+|dist\/(fonts|starters|templates)\/.+|dist\/build-id\.json|dist\/.+\.(c?js|d\.ts|html|css))$/;
		t.deepEqual(
			files.filter((file) => !runs.test(file)),
			["docs/reference/writing-templates.md"],
		);
		for (const needed of ["LICENSE", "dist/index.js", "dist/build-id.json", "dist/client/index.html"])
			t.true(files.includes(needed), needed);
		t.deepEqual(
			files.filter((file) => file.endsWith(".d.ts")),
			[
				"dist/handler.d.ts",
				"dist/image-response.d.ts",
				"dist/index.d.ts",
				"dist/jsx-runtime.d.ts",
				"dist/og-image.d.ts",
			],
		);
		t.notRegex(
			readFileSync(path.join(ROOT, "dist/index.d.ts"), "utf8"),
			/^import |\bclass /m,
			"only public types are declared",
		);
		const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } });
		t.deepEqual(messages, []);
	},
);

test.serial(
	"the tarball builds from ESM and CommonJS configs and from TSX, and its declarations type-check",
	async (t) => {
		const { tarball } = packed;
		const folder = await install(
			t,
			`"${tarball}" @11ty/eleventy@3 @types/node@20 tsx preact preact-render-to-string`,
		);
		await assertBuilds(t, folder);
		await assertBuildsTsx(t, path.join(folder, "tsx-site"));

		const compilerOptions = {
			strict: true,
			module: "nodenext",
			target: "es2023",
			types: ["node"],
			jsx: "react-jsx",
			noEmit: true,
		};
		writeFiles(folder, {
			"consumer.mts": CONSUMER,
			"tsconfig.json": JSON.stringify({
				compilerOptions,
				files: ["consumer.mts", "tsx-site/_includes/card.tsx"],
			}),
		});
		await t.notThrowsAsync(run(ROOT, `npm run tsc -- -p "${folder}"`));
	},
);

test.serial("it builds on the oldest Eleventy, with no dependency hoisted", async (t) => {
	const { tarball } = packed;
	const folder = await install(t, `--install-strategy=nested "${tarball}" @11ty/eleventy@3.0.0`);
	t.false(existsSync(path.join(folder, "node_modules/@fontsource/inter")));
	await assertBuilds(t, folder);
});

test.serial("a git URL installs, although the repository holds no compiled code", async (t) => {
	const repository = temporaryFolder(t);
	const { stdout } = await run(ROOT, "git ls-files -z --cached --others --exclude-standard");
	for (const file of stdout.split("\0").filter((name) => name && existsSync(path.join(ROOT, name))))
		cpSync(path.join(ROOT, file), path.join(repository, file));
	await run(
		repository,
		"git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test",
	);
	const folder = await install(t, `"git+${pathToFileURL(repository)}"`);
	await assertCommandRuns(t, folder);
	// Eleventy is linked, because a second install would build the repository again.
	mkdirSync(path.join(folder, "node_modules/@11ty"), { recursive: true });
	for (const name of ["@11ty/eleventy", ".bin/eleventy"])
		symlinkSync(path.join(ROOT, "node_modules", name), path.join(folder, "node_modules", name));
	await assertBuilds(t, folder);
});

test.serial("beside Eleventy Image 6 it shares that one sharp, and builds with it", async (t) => {
	const { tarball } = packed;
	const folder = await install(t, `"${tarball}" @11ty/eleventy@3 @11ty/eleventy-img@6`);
	const copies = JSON.parse((await run(folder, 'npm query "#sharp"')).stdout);
	t.deepEqual(
		copies.map(({ version }) => version),
		["0.33.5"],
	);
	await assertBuilds(t, folder);

	writeFiles(folder, {
		"deep.png": await plain("rgb(180,70,60)").toColourspace("rgb16").withIccProfile("p3").png().toBuffer(),
		"draw.mjs": `import { createRenderer } from "eleventy-plugin-share-card";
			console.log((await createRenderer({ baseImagePath: "deep.png", layers: [] }).render()).data.toString("base64"));`,
	});
	const card = Buffer.from((await run(folder, "node draw.mjs")).stdout, "base64");
	assertColor(t, (await pixelsOf(card)).at(5, 5), [180, 70, 60], 3);

	for (const file of ["a.gif", "a.webp"]) {
		await run(folder, `${BIN} render --title A --width 400 --duration 1000 --out ${file}`);
		t.true((await framesOf(readFileSync(path.join(folder, file)))).frames.length > 3, file);
	}
});

test.serial("it builds on the newest pre-release of Eleventy 4 that runs on Node 20", async (t) => {
	const { tarball } = packed;
	await assertBuilds(t, await install(t, `"${tarball}" @11ty/eleventy@4.0.0-alpha.7`));
});

test.serial("under Yarn Plug'n'Play it finds the site's fonts, also one from Fontsource 4", async (t) => {
	const { tarball } = packed;
	const yarn = `node "${await install(t, "@yarnpkg/cli-dist@4")}/node_modules/@yarnpkg/cli-dist/bin/yarn.js"`;
	const registry = new URL((await run(ROOT, "npm config get registry")).stdout.trim());
	const folder = temporaryFolder(t);
	writeFiles(folder, {
		"package.json": "{}",
		"yarn.lock": "",
		"plugin.tgz": readFileSync(tarball),
		".yarnrc.yml": JSON.stringify({
			npmRegistryServer: registry.href,
			unsafeHttpWhitelist: [registry.hostname],
			enableGlobalCache: false,
			enableImmutableInstalls: false,
			enableTelemetry: false,
			globalFolder: ".yarn/global",
		}),
		"eleventy.config.mjs": `import shareCard from "eleventy-plugin-share-card";
			export default (config) => { config.addPlugin(shareCard, { format: "svg", theme: { font: "Lora" } }); };`,
		"src/a.njk": "{{ 'Hello สวัสดี' | shareCard }}",
	});
	await run(
		folder,
		`${yarn} add @11ty/eleventy@3 eleventy-plugin-share-card@./plugin.tgz @fontsource/lora@4 @fontsource/noto-sans-thai`,
	);
	t.false(existsSync(path.join(folder, "node_modules")));
	t.is((await run(folder, `${yarn} eleventy --input=src`)).stderr, "");
	t.regex(
		readFileSync(path.join(folder, "_site/share-cards/a.svg"), "utf8"),
		/font-family:"Lora.*font-family:"Noto Sans Thai/s,
	);
});

test.serial(
	"a server that installs it gets no Eleventy and under 80 MB, draws cards, and has the command",
	async (t) => {
		const folder = await install(t, `"${packed.tarball}"`);
		const bytes = filesIn(folder).reduce((sum, file) => sum + statSync(path.join(folder, file)).size, 0);
		t.log(`${(bytes / 1e6).toFixed(1)} MB`);
		t.true(bytes < 80e6);
		writeFiles(folder, {
			"draw.mjs": `import { createRenderer } from "eleventy-plugin-share-card";
			console.log((await createRenderer(${JSON.stringify(DESIGN)}).render(${JSON.stringify(TITLE)})).data.toString("base64"));`,
		});
		const card = await pixelsOf(Buffer.from((await run(folder, "node draw.mjs")).stdout, "base64"));
		t.true(inkAgreement(card, await pixelsOf((await createRenderer(DESIGN).render(TITLE)).data), 1) > 0.99);
		await assertCommandRuns(t, folder);
	},
);

for (const strategy of ["hoisted", "linked"]) {
	test.serial(`a traced copy of a ${strategy} install serves a card alone, and writes nothing`, async (t) => {
		const folder = await install(t, `--install-strategy=${strategy} "${packed.tarball}"`);
		const card = await addCard(t, folder);

		const { fileList } = await nodeFileTrace([path.join(folder, "draw.mjs")], {
			base: folder,
			processCwd: folder,
		});
		const copy = temporaryFolder(t);
		for (const file of fileList)
			cpSync(path.join(folder, file), path.join(copy, file), { verbatimSymlinks: true });
		await removeFolder(path.join(folder, "node_modules"));
		const files = filesIn(copy);
		t.log(
			`${(files.reduce((sum, file) => sum + statSync(path.join(copy, file)).size, 0) / 1e6).toFixed(1)} MB`,
		);

		const env = { ...SERVERLESS_ENV, HOME: copy, TMPDIR: copy, XDG_CACHE_HOME: copy };
		const traced = await run(copy, "node draw.mjs", env);
		t.is(traced.stderr, "");
		card.assertIs(Buffer.from(traced.stdout, "base64"));
		t.deepEqual(filesIn(copy), files);
	});
}
