// Tests what the plugin assumes of Eleventy, on the oldest and newest supported versions that run on Node 20,
// or on the versions that are given as arguments.
import { execSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const given = process.argv.slice(2);
for (const version of given.length > 0 ? given : ["3.0.0", "4.0.0-alpha.7"]) {
	const folder = mkdtempSync(path.join(tmpdir(), "share-card-eleventy-"));
	try {
		writeFileSync(path.join(folder, "package.json"), "{}");
		execSync(`npm install --ignore-scripts --no-audit --no-fund @11ty/eleventy@${version}`, { cwd: folder });
		console.log(`Eleventy ${version}`);
		const env = { ...process.env, ELEVENTY: path.join(folder, "node_modules/@11ty/eleventy") };
		execSync("npx --no ava test/adapters/eleventy/internals.test.js", { env, stdio: "inherit" });
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
}
