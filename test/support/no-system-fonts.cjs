// Hides the machine's fonts from this process, so that a card is the same on every machine.
// A test that needs a system font puts one in a temporary folder, and names that folder in HOME.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const path = require("node:path");

const FONT_FOLDER = /[\\/]((share|Library|Windows)[\\/]fonts|\.fonts)$/i;
const isSystemFontFolder = (folder) =>
	FONT_FOLDER.test(folder) && !String(folder).includes("share-card-test-");

// This would move one of the font folders to any path.
delete process.env.XDG_DATA_HOME;

const { readdirSync } = fs;
fs.readdirSync = (folder, options) => (isSystemFontFolder(folder) ? [] : readdirSync(folder, options));
syncBuiltinESMExports();

// sharp finds fonts for the text in an SVG through fontconfig, which gets a configuration that names no folder.
process.env.FONTCONFIG_FILE = path.join(__dirname, "../fixtures/no-fonts.conf");
process.env.PANGOCAIRO_BACKEND = "fontconfig";
