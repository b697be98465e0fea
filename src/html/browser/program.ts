import { homedir } from "node:os";
import path from "node:path";
import type { Browser, BrowserType } from "playwright-core";
import { isFile } from "../../assets/file.js";
import dependencies from "../../core/dependencies.cjs";
import { codeOf, messageOf, ShareCardError, show } from "../../core/errors.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "chrome"];

const FLAGS = [
	// Node answers every request of a page. What cannot be intercepted, such as a WebSocket, finds no host.
	"--host-resolver-rules=MAP * ~NOTFOUND",
	"--no-proxy-server",
	"--webrtc-ip-handling-policy=disable_non_proxied_udp",
	"--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
	"--disable-quic",
	// Text is drawn for a picture, and not for the pixels of one screen.
	"--font-render-hinting=none",
	"--disable-lcd-text",
];

function usualPlaces(): string[] {
	const { LOCALAPPDATA, PROGRAMFILES, "PROGRAMFILES(X86)": programFiles32 } = process.env;
	if (process.platform === "win32")
		return ["Google/Chrome", "Chromium"].flatMap((name) =>
			[LOCALAPPDATA, PROGRAMFILES, programFiles32].flatMap((root) =>
				root ? path.join(root, name, "Application/chrome.exe") : [],
			),
		);
	if (process.platform === "darwin")
		return ["Google Chrome", "Chromium"].flatMap((name) =>
			["/", homedir()].map((root) => path.join(root, `Applications/${name}.app/Contents/MacOS/${name}`)),
		);
	return ["/usr/bin", "/snap/bin", "/opt/google/chrome"].flatMap((folder) =>
		NAMES.map((name) => path.join(folder, name)),
	);
}

function onPath(name: string): string[] {
	const file = process.platform === "win32" && !path.extname(name) ? `${name}.exe` : name;
	const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
	return folders.map((folder) => path.resolve(folder, file));
}

function findProgram(chromium: BrowserType | undefined): string | undefined {
	const { CHROMIUM } = process.env;
	// `executablePath()` is where `playwright-core install chromium` puts the browser.
	if (!CHROMIUM)
		return [...NAMES.flatMap(onPath), ...usualPlaces(), chromium?.executablePath() ?? ""].find(isFile);
	const program = [path.resolve(CHROMIUM), ...onPath(CHROMIUM)].find(isFile);
	if (program) return program;
	throw new ShareCardError(
		"not-found",
		`CHROMIUM is ${show(CHROMIUM)}, which is no file. Set it to the path of Chrome or Chromium.`,
	);
}

/**
 * Loads a package from the project, or else from beside this package. Bundlers and the tracers of serverless hosts
 * cannot follow this call, so they neither deploy the package nor fail without it.
 */
function optionalPackage<Exports>(name: string): Exports | undefined {
	for (const from of [path.resolve("package.json"), dependencies.subprocessFile()]) {
		try {
			return process.getBuiltinModule("module").createRequire(from)(name);
		} catch (error) {
			if (codeOf(error) !== "MODULE_NOT_FOUND") throw error;
		}
	}
	return undefined;
}

/** Starts the machine's Chrome or Chromium. If the browser or Playwright is missing, the error says what to install. */
export async function launch(): Promise<Browser> {
	const chromium = optionalPackage<{ chromium: BrowserType }>("playwright-core")?.chromium;
	const executablePath = findProgram(chromium);
	if (!chromium || !executablePath) {
		const steps = [
			!chromium && 'Run "npm install --save-dev playwright-core".',
			!executablePath && "Install Chrome or Chromium, or set CHROMIUM to its path.",
		];
		throw new ShareCardError("not-found", `it needs a browser. ${steps.filter(Boolean).join(" ")}`);
	}
	try {
		return await chromium.launch({
			executablePath,
			args: FLAGS,
			// Chromium does not start as root with its sandbox.
			chromiumSandbox: process.getuid?.() !== 0,
			// Playwright's handlers would keep a signal from ending the build. Chromium ends when its pipe to us closes.
			handleSIGINT: false,
			handleSIGTERM: false,
			handleSIGHUP: false,
			timeout: 60_000,
		});
	} catch (error) {
		const why = /sandbox(ing)? failed|No usable sandbox/i.test(messageOf(error))
			? "this system does not allow its sandbox. Use the system's own package of Chrome or Chromium, or allow user namespaces."
			: `${messageOf(error).split("\n")[0]}. Set CHROMIUM to the path of a Chrome or Chromium that runs.`;
		throw new ShareCardError("engine-failed", `${executablePath} did not start: ${why}`, { cause: error });
	}
}
