import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** The machine's own Chromium: `CHROMIUM`, or else the one on the PATH. */
export function chromiumPath() {
	const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
	const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
	if (!executablePath)
		throw new Error('Chromium was not found. Run "apt-get install chromium", or set CHROMIUM to its path.');
	return executablePath;
}

export function launch() {
	const quiet = [
		"--disable-background-networking",
		"--disable-component-update",
		"--disable-sync",
		"--disable-quic",
	];
	// Chromium needs some system font to start. The pages that are compared bring their own.
	const { FONTCONFIG_FILE, ...env } = process.env;
	// Without hinting, which would round each letter's width to the screen's pixels.
	return chromium.launch({
		executablePath: chromiumPath(),
		env,
		args: [...quiet, "--font-render-hinting=none", "--disable-lcd-text"],
	});
}

/**
 * Writes a script into `folder` for the package to start as its browser. The script runs Chromium with the machine's
 * fonts, which the tests hide and Chromium needs. `starts` returns the process id of each launch so far.
 */
export function countingChromium(folder) {
	const [program, log] = ["chromium.sh", "starts.txt"].map((name) => path.join(folder, name));
	writeFileSync(log, "");
	const script = `#!/bin/sh\necho $$ >> "${log}"\nunset FONTCONFIG_FILE\nexec "${chromiumPath()}" "$@"\n`;
	writeFileSync(program, script, { mode: 0o755 });
	return { program, starts: () => readFileSync(log, "utf8").split("\n").filter(Boolean).map(Number) };
}
