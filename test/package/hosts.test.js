// Runs the recipes of docs/deploying.md as they are written, on the tarball, with each host's own tools.
import { spawn } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { cp } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { text } from "node:stream/consumers";
import test from "ava";
import { removeFolder, temporaryFolder, writeFiles } from "../support/files.js";
import { bytesOf, SECRET } from "../support/handler.js";
import { codeIn, filesShownIn } from "../support/manual.js";
import { assertColor, inkOf, pixelsOf } from "../support/pixels.js";
import { freePort, until } from "../support/site.js";
import { addCard, HOST_ENV, install, installIn, packBefore, run, SERVERLESS_ENV } from "./support.js";

const MANUAL = "docs/deploying.md";
const packed = packBefore(test);

/** The manual's files whose names start with a prefix. */
const recipe = (prefix) =>
	Object.fromEntries(Object.entries(filesShownIn(MANUAL)).filter(([name]) => name.startsWith(prefix)));

/** A host's tools go in a folder of their own, where a bundler cannot take their packages for the project's. */
const installTools = (t, packages) => install(t, `--ignore-scripts ${packages}`);

let installing;

/** A project with the package and some files. It copies one shared install, which is faster than installing again. */
async function projectWith(t, files) {
	installing ??= installIn(path.join(path.dirname(packed.tarball), "project"), `"${packed.tarball}"`);
	const folder = temporaryFolder(t);
	await cp(await installing, folder, { recursive: true, verbatimSymlinks: true });
	writeFiles(folder, files);
	return { folder, card: await addCard(t, folder) };
}

/** Starts a server that listens on `env.PORT`. `stop` ends it, and resolves to what it wrote to stderr. */
async function start(t, cwd, [program, ...words], env) {
	const child = spawn(program, words, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
	await once(child, "spawn");
	const stderr = text(child.stderr);
	const stop = () => {
		child.kill("SIGKILL");
		return stderr;
	};
	t.teardown(stop);
	const origin = `http://127.0.0.1:${env.PORT}`;
	await until(async () => {
		if (child.exitCode !== null) throw new Error(`the server ended: ${await stderr}`);
		// Vercel's server answers 500 until it has loaded the function.
		return fetch(`${origin}/health`).then(
			({ status }) => status < 500,
			() => false,
		);
	});
	return { origin, stop };
}

/** A signed GET and a signed POST for the card, each as the arguments of `fetch`. */
function requestsFor(card, address) {
	const body = JSON.stringify(card.query);
	const signature = createHmac("sha256", SECRET).update(body).digest("hex");
	const headers = { "content-type": "application/json", "x-signature": signature };
	return [[card.urlAt(address)], [address, { method: "POST", body, headers }]];
}

async function assertServes(t, card, requests) {
	for (const [url, init] of requests) {
		const response = await fetch(url, init);
		const bytes = await bytesOf(response);
		card.assertIs(bytes);
		t.is(response.headers.get("content-length"), String(bytes.length));
	}
}

/** Applies the first of Vercel's routes that matches. Returns the route's destination, with the URL's query added. */
function destinationOf(url, routes) {
	const { src, dest } = routes.find((route) => new RegExp(route.src).test(url.pathname));
	const destination = new URL(url.pathname.replace(new RegExp(src), dest), url);
	for (const [name, value] of url.searchParams) destination.searchParams.append(name, value);
	return destination;
}

test("Vercel's build of the recipe serves a card alone, through Vercel's routes", async (t) => {
	const files = recipe("api/");
	const [tools, { folder, card }] = await Promise.all([
		installTools(t, "@vercel/fs-detectors@7 @vercel/node@31"),
		projectWith(t, files),
	]);
	const require = createRequire(path.join(tools, "package.json"));
	const { builders, rewriteRoutes } = await require("@vercel/fs-detectors").detectBuilders(
		Object.keys(files),
		{},
		{ featHandleMiss: true },
	);
	const { src: entrypoint, config } = builders.find(({ use }) => use === "@vercel/node");
	const deployed = temporaryFolder(t);
	writeFiles(tools, {
		// An empty install command keeps the builder from installing the project again.
		"build.cjs": `const { download, glob } = require("@vercel/build-utils");
			const { workPath, deployed, ...options } = ${JSON.stringify({ workPath: folder, deployed, entrypoint, config })};
			options.config.projectSettings = { installCommand: "" };
			glob("api/**", workPath)
				.then((files) => require("@vercel/node").build({ ...options, files, workPath, considerBuildCommand: true, meta: { skipDownload: true } }))
				.then(({ output }) => download(output.files, deployed));`,
	});
	await run(tools, "node build.cjs");
	await removeFolder(path.join(folder, "node_modules"));

	// This is the server in which `vercel dev` runs a function.
	const server = require.resolve("@vercel/node/dist/dev-server.mjs");
	const PORT = await freePort();
	const env = { ...SERVERLESS_ENV, PORT, VERCEL_DEV_PORT: PORT, VERCEL_DEV_ENTRYPOINT: entrypoint };
	const { origin, stop } = await start(t, deployed, [process.execPath, server], env);
	for (const [url, init] of requestsFor(card, `${origin}/api/cards/card.png`)) {
		const destination = destinationOf(new URL(url), rewriteRoutes);
		t.is(`${destination.pathname}.mjs`, `/${entrypoint}`);
		// The function may see the route's path or the original one, and the route's query or the original one.
		const seen = [destination, `${origin}/api/cards/card.png${destination.search}`, url];
		for (const each of seen) card.assertIs(await bytesOf(fetch(each, init)));
	}
	t.is(await stop(), "");
});

test("Netlify's bundle of the recipe serves a card alone", async (t) => {
	const [tools, { folder, card }] = await Promise.all([
		installTools(t, "@netlify/zip-it-and-ship-it@14 lambda-local@2"),
		projectWith(t, recipe("netlify/")),
	]);
	writeFiles(tools, {
		"bundle.mjs": `import { zipFunctions } from "@netlify/zip-it-and-ship-it";
			const options = { archiveFormat: "none", basePath: process.cwd() };
			console.log(JSON.stringify(await zipFunctions("netlify/functions", ${JSON.stringify(temporaryFolder(t))}, options)));`,
		// `netlify dev` calls a bundle through lambda-local too. At a `verboseLevel` of -1, only the function prints.
		"invoke.mjs": `import { buffer } from "node:stream/consumers";
			import { pathToFileURL } from "node:url";
			import lambda from "lambda-local";
			const lambdaFunc = await import(pathToFileURL(process.env.ENTRY));
			const { body } = await lambda.execute({ lambdaFunc, event: JSON.parse(process.env.EVENT), timeoutMs: 300_000, verboseLevel: -1 });
			process.stdout.write((await buffer(body)).toString("base64"));`,
	});
	const [bundle] = JSON.parse((await run(folder, `node "${tools}/bundle.mjs"`)).stdout);
	await removeFolder(path.join(folder, "node_modules"));

	const address = "https://example.com/cards/card.png";
	t.regex(new URL(address).pathname, new RegExp(bundle.routes[0].expression));
	for (const [rawUrl, { method = "GET", headers = {}, body } = {}] of requestsFor(card, address)) {
		const { stdout, stderr } = await run(bundle.path, `node "${tools}/invoke.mjs"`, {
			...SERVERLESS_ENV,
			ENTRY: bundle.entryFilename,
			EVENT: JSON.stringify({ rawUrl, httpMethod: method, headers, body }),
		});
		t.is(stderr, "");
		card.assertIs(Buffer.from(stdout, "base64"));
	}
});

test("Next.js's build serves the recipe's card alone, with its length, and a typed ImageResponse route", async (t) => {
	const files = {
		...recipe("pages/"),
		...filesShownIn("docs/migrating.md"),
		"recipe.config.mjs": recipe("next.config.mjs")["next.config.mjs"],
		// A standalone build holds only the traced files. `agentUpgrade` would ask the internet for security advisories.
		"next.config.mjs": `import config from "./recipe.config.mjs";
			export default { ...config, output: "standalone", experimental: { agentUpgrade: false } };`,
	};
	const packages =
		"next@16 react@19 react-dom@19 @hono/node-server@2 hono@4 typescript@5 @types/react@19 @types/node@20";
	const folder = await install(t, `--ignore-scripts "${packed.tarball}" ${packages}`);
	const card = await addCard(t, folder);
	writeFiles(folder, files);
	await run(folder, "npx --no next build", { ...process.env, NEXT_TELEMETRY_DISABLED: "1" });
	await removeFolder(path.join(folder, "node_modules"));

	const env = { ...SERVERLESS_ENV, HOSTNAME: "127.0.0.1", PORT: await freePort() };
	const { origin, stop } = await start(t, folder, [process.execPath, ".next/standalone/server.js"], env);
	await assertServes(t, card, requestsFor(card, `${origin}/api/cards/card.png`));
	const route = await pixelsOf(
		await bytesOf(await fetch(`${origin}/og?title=${encodeURIComponent("שלום 🚀")}`)),
	);
	assertColor(t, route.at(5, 5), [224, 242, 254]);
	t.truthy(inkOf(route, (red) => red < 50));
	t.is(await stop(), "");
});

for (const { name, tool, scope, binary } of [
	{ name: "Bun", tool: "bun@1", scope: "@oven", binary: "bin/bun" },
	{ name: "Deno", tool: "deno@2", scope: "@deno", binary: "deno" },
]) {
	test(`${name} runs the recipe, and serves the card that Node draws`, async (t) => {
		const program = path.basename(binary);
		const [tools, { folder, card }] = await Promise.all([
			installTools(t, tool),
			projectWith(t, recipe(`${program}.mjs`)),
		]);
		// The program itself is in a package for this system, which npm has picked.
		const [system] = readdirSync(path.join(tools, "node_modules", scope));
		const command = codeIn(MANUAL, "sh").find((code) => code.startsWith(`${program} `));
		const words = [
			path.join(tools, "node_modules", scope, system, binary),
			...command.trim().split(" ").slice(1),
		];
		const { origin, stop } = await start(t, folder, words, {
			...HOST_ENV,
			HOST: "127.0.0.1",
			PORT: await freePort(),
			NODE_OPTIONS: "",
			NO_COLOR: "1",
			DO_NOT_TRACK: "1",
			DENO_NO_UPDATE_CHECK: "1",
			// Both programs keep their caches there.
			HOME: tools,
		});
		await assertServes(t, card, requestsFor(card, `${origin}/cards/card.png`));
		t.is((await stop()).replace(`Listening on ${origin}/\n`, ""), "");
	});
}
