/** CSS's system colours as Chromium has them, in the light scheme and in the dark one. */
const COLORS: Record<string, [light: string, dark: string]> = {
	canvas: ["#ffffff", "#121212"],
	canvastext: ["#000000", "#ffffff"],
	linktext: ["#0000ee", "#9e9eff"],
	visitedtext: ["#551a8b", "#d0adf0"],
	graytext: ["#808080", "#808080"],
	buttonface: ["#efefef", "#6b6b6b"],
	buttontext: ["#000000", "#ffffff"],
	buttonborder: ["#000000", "#ffffff"],
	field: ["#ffffff", "#3b3b3b"],
	fieldtext: ["#000000", "#ffffff"],
	mark: ["#ffff00", "#ffff00"],
	marktext: ["#000000", "#000000"],
};

/** Finds the name of a system colour in a value, but not in an id or a path. */
export const SYSTEM_COLOR = new RegExp(`(?<![\\w#/.-])(${Object.keys(COLORS).join("|")})(?![\\w.-])`, "gi");

export const systemColor = (name: string, isDark: boolean): string =>
	COLORS[name.toLowerCase()]?.[Number(isDark)] ?? name;
