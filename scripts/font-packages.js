// Writes src/assets/fonts/packages.json: the characters that each Noto package of Fontsource has, read from its own files.
// The packages' `unicode.json` would be quicker, but lists characters that the files lack, and omits many that they have.
import { exec } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import aliases from "unicode-property-value-aliases-ecmascript";
import { fullInter } from "../compiled/assets/fonts/bundled.js";
import { describeFonts } from "../compiled/assets/fonts/describe.js";
import { FontsourcePackage, withoutRanges } from "../compiled/assets/fonts/fontsource.js";
import { inRanges, rangesOf } from "../compiled/assets/fonts/ranges.js";

// On Windows, npm is a .cmd file, which only a shell can start.
const run = promisify(exec);
const folder = mkdtempSync(path.join(tmpdir(), "font-packages-"));
const NOT_TEXT = /[\p{Private_Use}\p{Control}\ufffd]/u;

async function charactersOf({ path: file, ranges }) {
	const [{ coverage }] = await describeFonts({ label: file, digest: file, read: () => readFileSync(file) });
	return coverage
		.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index))
		.filter((point) => !ranges || inRanges(ranges, point));
}

const inInter = new Set(await charactersOf(fullInter(false)[0]));

/** Returns `undefined` if there is no such package. */
async function charactersIn(id) {
	const cwd = path.join(folder, id);
	mkdirSync(cwd);
	const packed = await run(`npm pack --loglevel=error @fontsource/${id}`, { cwd }).catch((error) => {
		if (!error.stderr.includes("E404")) throw error;
	});
	if (!packed) return undefined;
	await run(`tar -xzf ${packed.stdout.trim()} --strip-components=1`, { cwd });
	// Only the files that a card would try count.
	const listed = FontsourcePackage.at(cwd).candidates({ weight: 400, italic: false });
	const found = await Promise.all([...listed, ...withoutRanges(listed)].map(charactersOf));
	rmSync(cwd, { recursive: true });
	const needsAdvice = (point) => !inInter.has(point) && !NOT_TEXT.test(String.fromCodePoint(point));
	return [...new Set(found.flat())].filter(needsAdvice);
}

async function firstThatExists(ids) {
	for (const id of ids) {
		const characters = await charactersIn(id);
		if (characters) return [[id, characters.sort((a, b) => a - b)]];
	}
	return [];
}

const scripts = [...new Set(aliases.get("Script").values())].map((name) =>
	name.toLowerCase().replaceAll("_", "-"),
);
// If several packages have a character that belongs to no script, the first in this list is suggested.
const choices = [
	["noto-sans"],
	...["jp", "sc", "tc", "hk", "kr"].map((region) => [`noto-sans-${region}`]),
	...scripts.map((script) => [`noto-sans-${script}`, `noto-serif-${script}`]),
	...["meroitic", "tamil-supplement", "indic-siyaq-numbers", "mayan-numerals"].map((name) => [
		`noto-sans-${name}`,
	]),
	["noto-music"],
];
const packages = [];
for (const ids of choices) packages.push(...(await firstThatExists(ids)));
rmSync(folder, { recursive: true });

const written = (range) => [...new Set(range)].map((point) => point.toString(16)).join("-");
const table = packages.map(([id, characters]) => [id, rangesOf(characters).map(written).join()]);
writeFileSync("src/assets/fonts/packages.json", `${JSON.stringify(Object.fromEntries(table), null, "\t")}\n`);
console.log(`${packages.length} packages`);
