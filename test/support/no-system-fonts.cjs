// Hides the machine's fonts from this process, so that a card is the same on every machine.
// A test that needs a system font puts one in a temporary folder, and names that folder in HOME.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");

// On every system, the plugin finds fonts by listing folders named "fonts", "Fonts" or ".fonts".
function isSystemFontFolder(given) {
	const folder = path.resolve(String(given));
	const isOurs = folder.startsWith(ROOT + path.sep) || folder.includes("share-card-test-");
	return /^\.?fonts$/i.test(path.basename(folder)) && !isOurs;
}

const { readdirSync } = fs;
fs.readdirSync = (folder, options) => (isSystemFontFolder(folder) ? [] : readdirSync(folder, options));
syncBuiltinESMExports();

// sharp finds fonts for the text in an SVG through fontconfig, which gets a configuration that names no folder.
process.env.FONTCONFIG_FILE = path.join(ROOT, "test/fixtures/no-fonts.conf");
process.env.PANGOCAIRO_BACKEND = "fontconfig";
