import { type Command, Option } from "commander";
import { FORMAT_NAMES } from "../../core/formats.js";

// The flags that several commands share. Their values are validated later, by the schemas of the options.

export interface CommonFlags {
	config?: string;
	json?: boolean;
	quiet?: boolean;
}

const DESIGN = {
	template: ["-t, --template <name>", "a template's name, or an .html or .liquid file"],
	theme: ["--theme <name>", "light, dark or site"],
	size: ["--size <name>", "og, square, portrait or tall"],
	lang: ["--lang <tag>", "the texts' language, such as pt-BR"],
	background: ["--background <color>", "the card's colour; the text's follows it"],
	accent: ["--accent <color>", "the theme's accent"],
	font: ["--font <font>", "a family's name, or a font file"],
	siteName: ["--site-name <text>", "the name that templates show"],
	logo: ["--logo <file>", "the picture beside that name"],
	baseImage: ["--base-image <file>", "a picture under all layers"],
	width: ["--width <px>", "in the place of --size"],
	height: ["--height <px>", "in the place of --size"],
	scale: ["--scale <factor>", "2 doubles the pixels a side"],
	format: ["--format <name>", `${FORMAT_NAMES.slice(0, -1).join(", ")} or ${FORMAT_NAMES.at(-1)}`],
	duration: ["--duration <ms>", "animates a gif, webp or mp4 for this long"],
	fps: ["--fps <number>", "likewise, at this many frames a second"],
	poster: ["--poster <ms>", "the time that a still or a first frame shows"],
	quality: ["--quality <1-100>", "of a JPEG, WebP or MP4"],
	timeZone: ["--time-zone <zone>", "that dates are written in"],
} as const;

export type DesignFlags = Partial<Record<keyof typeof DESIGN, string>> & { animate?: boolean };

const TEXTS = {
	title: ["--title <text>", "may hold inline markup, such as <em>"],
	description: ["--description <text>", "a line or two under the title"],
	author: ["--author <name>", "for the byline"],
	date: ["--date <date>", "2026-03-05 is written out; any other form is drawn as typed"],
	tags: ["--tags <list>", "with commas between them"],
	image: ["--image <file>", "a picture's file or URL"],
} as const;

export type TextFlags = Partial<Record<keyof typeof TEXTS, string>> & { text?: string[] };

export const TEXT_NAMES = Object.keys(TEXTS) as (keyof typeof TEXTS)[];

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function withTexts(command: Command): Command {
	command.optionsGroup("Texts:");
	for (const [flags, description] of Object.values(TEXTS)) command.option(flags, description);
	return command.option("--text <name=value>", "for a layer of any other name; may be repeated", repeated);
}

export function withDesign(command: Command, only?: (keyof typeof DESIGN)[]): Command {
	command.optionsGroup("Design:");
	for (const [flags, description] of only?.map((name) => DESIGN[name]) ?? Object.values(DESIGN))
		command.option(flags, description);
	return only
		? command
		: command.option("--animate", "animates a gif or webp, for three seconds unless told otherwise");
}

export const commonOptions = (): Option[] => [
	new Option("-c, --config <file>", "in the place of share-card.config.js, .mjs or .json"),
	new Option("--json", "print the result as JSON"),
	new Option("-q, --quiet", "print no progress and no summary"),
];
