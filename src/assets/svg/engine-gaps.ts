import { show } from "../../core/errors.js";

// The parts of SVG that the HTML engine reads without an error, and does not draw as a browser does.

/** An attribute, or a CSS declaration. */
export interface SvgSetting {
	/** The element's name, or "" for a rule in a stylesheet. */
	tag: string;
	name: string;
	value: string;
	isCss: boolean;
}

export interface EngineGap {
	/** The setting, as it was written. */
	what: string;
	/** The advice that ends the warning. */
	mend: string;
}

/** The names of the settings and the ids that occur anywhere in the SVG. */
interface SvgFacts {
	names: Set<string>;
	ids: Set<string>;
	isInline: boolean;
}

type Test = (setting: SvgSetting, svg: SvgFacts) => boolean;

const hasValue =
	(values: RegExp): Test =>
	({ value }) =>
		values.test(value);

const lacksTarget: Test = ({ value }, { ids }) => {
	const id = /^url\(\s*["']?#([^"')\s]+)/.exec(value)?.[1];
	return id !== undefined && !ids.has(id);
};

const GAPS: [names: RegExp, applies: Test, mend: string][] = [
	[/^clip-path$/, hasValue(/^(?!url)\w+\(/i), "Use a <clipPath>."],
	[/^(-webkit-)?mask(-image)?$/, hasValue(/gradient\(/i), "Use a <mask>."],
	[/^outline(-style)?$/, hasValue(/solid|dashed|dotted|double/), "Use a stroke."],
	[/^filter$/, lacksTarget, "No <filter> has that id, so the shape is left out. Remove the reference."],
	[/^color-interpolation$/, hasValue(/linearRGB/i), "Add stops to the gradient."],
	[
		/^pathLength$/,
		(_setting, { names }) => names.has("stroke-dasharray"),
		"Give the dashes their real lengths.",
	],
	[/^path$/, ({ tag }, { isInline }) => isInline && tag === "textPath", "Refer to a <path> with href."],
	[/^operator$/, hasValue(/^lighter$/), 'Use operator="arithmetic" k2="1" k3="1".'],
	[/^mode$/, hasValue(/^(hue|color)$/), "Use mix-blend-mode."],
	[
		/^(rotate|scale|translate)$/,
		({ isCss, value }, { isInline }) => isCss && !isInline && value !== "none",
		"Use transform.",
	],
	[
		/^transform$/,
		({ value, isCss }, { isInline }) =>
			isCss && !isInline && /(3d|Z|rotate[XY]|skew)\(|translate\([^,()]*\)/.test(value),
		"Use the transform attribute.",
	],
	[
		/^writing-mode$/,
		({ value, isCss }, { isInline }) => isInline && !isCss && /^(tb|vertical)/.test(value),
		"Turn the text with transform.",
	],
	[
		/^href$/,
		({ value }, { isInline }) => isInline && /^data:image\/(?!png|jpe?g|gif|webp|svg)/i.test(value),
		"Embed it as PNG or JPEG.",
	],
	[
		/^transform-box$/,
		({ value }, { names, isInline }) => /fill|stroke/.test(value) && (isInline || names.has("transform")),
		"Give transform-origin in the units of the viewBox.",
	],
];

/**
 * Finds the settings of one SVG that the engine draws wrongly. An inline SVG's CSS goes through our cascade, so it has
 * fewer gaps. Gaps in text are reported only for an inline SVG, as a file with `<text>` already gets a warning.
 */
export function engineGaps(settings: SvgSetting[], isInline: boolean): EngineGap[] {
	const svg = {
		isInline,
		names: new Set(settings.flatMap(({ name, value }) => (value === "none" ? [] : name))),
		ids: new Set(settings.flatMap(({ name, value }) => (name === "id" ? value : []))),
	};
	return settings.flatMap((setting) => {
		const { tag, name, value, isCss } = setting;
		const mend = GAPS.find(([names, applies]) => names.test(name) && applies(setting, svg))?.[2];
		return mend ? { what: isCss ? show(`${name}: ${value}`) : `<${tag} ${name}=${show(value)}>`, mend } : [];
	});
}
