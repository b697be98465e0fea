import path = require("node:path");

// Packages that are loaded synchronously at first use, and files that are read from other packages. Serverless hosts
// deploy only what their tracer finds, and it follows these calls only in CommonJS, with each name written out.

export = {
	bidi: (): (() => import("bidi-js").Bidi) => require("bidi-js"),
	csstools: (): typeof import("./csstools.js") => require("./csstools.cjs"),
	entities: (): typeof import("./entities.js") => require("./entities.cjs"),
	// `import` would first scan this large file for its export names, which takes longer than running it.
	opentype: (): typeof import("opentype.js") => require("opentype.js"),
	picomatch: (): typeof import("picomatch") => require("picomatch"),
	svgpath: (): typeof import("svgpath") => require("svgpath"),
	unicodeAliases: (): Map<string, Map<string, string>> =>
		require("unicode-property-value-aliases-ecmascript"),

	/** Identifies this build of the package, and the Tailwind whose output is part of a card's hash. */
	codeVersions: (): string[] => [require("./build-id.json"), require("tailwindcss/package.json").version],

	hyphenopolyFile: (): string => require.resolve("hyphenopoly"),

	// `@vercel/nft` finds these paths only in a `return` statement, with `require.resolve` inside a template string.
	hyphenPatterns(): string {
		return path.resolve(`${require.resolve("hyphenopoly")}/../patterns`);
	},
	tailwindTheme(): string {
		return path.resolve(`${require.resolve("tailwindcss/package.json")}/../theme.css`);
	},
	tailwindPreflight(): string {
		return path.resolve(`${require.resolve("tailwindcss/package.json")}/../preflight.css`);
	},
	/** The entry of the subprocess, which scripts/build.js puts beside this file. */
	subprocessFile(): string {
		return path.join(__dirname, "subprocess.js");
	},
	/** The fonts that scripts/build.js copies beside this file. */
	copiedFonts(): string {
		return path.join(__dirname, "fonts");
	},
	/** The template files that scripts/build.js copies beside this file. */
	copiedTemplates(): string {
		return path.join(__dirname, "templates");
	},
	/** The folders of the Fontsource packages that this package depends on, by id. */
	fontFolders: {
		inter(): string {
			return path.resolve(`${require.resolve("@fontsource/inter/package.json")}/..`);
		},
		"jetbrains-mono"(): string {
			return path.resolve(`${require.resolve("@fontsource-variable/jetbrains-mono/package.json")}/..`);
		},
		"source-serif-4"(): string {
			return path.resolve(`${require.resolve("@fontsource-variable/source-serif-4/package.json")}/..`);
		},
		"noto-sans-arabic"(): string {
			return path.resolve(`${require.resolve("@fontsource-variable/noto-sans-arabic/package.json")}/..`);
		},
		"noto-sans-hebrew"(): string {
			return path.resolve(`${require.resolve("@fontsource-variable/noto-sans-hebrew/package.json")}/..`);
		},
		"dejavu-sans"(): string {
			return path.resolve(`${require.resolve("@fontsource/dejavu-sans/package.json")}/..`);
		},
		"noto-sans-symbols"(): string {
			return path.resolve(`${require.resolve("@fontsource-variable/noto-sans-symbols/package.json")}/..`);
		},
		"noto-sans-symbols-2"(): string {
			return path.resolve(`${require.resolve("@fontsource/noto-sans-symbols-2/package.json")}/..`);
		},
		"noto-sans-math"(): string {
			return path.resolve(`${require.resolve("@fontsource/noto-sans-math/package.json")}/..`);
		},
	},
};
