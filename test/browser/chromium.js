import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** The machine's own Chromium: `CHROMIUM`, or else the one on the PATH. */
export function launch() {
	const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
	const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
	if (!executablePath)
		throw new Error('Chromium was not found. Run "apt-get install chromium", or set CHROMIUM to its path.');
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
		executablePath,
		env,
		args: [...quiet, "--font-render-hinting=none", "--disable-lcd-text"],
	});
}
