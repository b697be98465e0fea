import { optionError, show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import { limits } from "../../core/limits.js";
import { check, defined, isRecord, suggestion } from "../../core/schema/check.js";
import { BundledTemplate } from "../../html/templates/bundled.js";
import type { Direction } from "../../text/bidi.js";
import type { Brand, SiteLook } from "../brand.js";
import { HTML_SETTINGS } from "../layers/html/options.js";
import { type SafeArea, safeAreaIn } from "../safe-area.js";
import type { Clock } from "../timing/clock.js";
import { timingOf } from "../timing/schema.js";
import { userCodeError } from "../user-code.js";
import type { Template, TemplateContext } from "./options.js";
import { designSchema, isTemplateFile, type Settings } from "./schema.js";
import { completeSize, fixedSides, hasOwnDesign, mergeSettings } from "./settings.js";
import { builtInTemplates, bundledTemplates } from "./templates/index.js";
import { isFromSite, resolveTheme } from "./theme.js";

/** Facts about the site that were read from a page. Each applies only if neither the design nor its template sets it. */
export interface SiteDefaults {
	siteName?: string | undefined;
	logo?: string | undefined;
	/** Candidates for the theme's accent, best first. */
	colors?: string[] | undefined;
	direction?: Direction | undefined;
	/** If this is set, options without a design get the `site` template. */
	look?: SiteLook | undefined;
	/** Whether the page has no title, so that its first words are used instead. */
	isNote?: boolean | undefined;
}

/** What a template function is told about a card's content and site. */
export type TemplateInputs = Pick<
	TemplateContext,
	"has" | "lengthOf" | "pictureOf" | "pageType" | "direction"
> & {
	site: SiteDefaults;
	clock: Clock;
	/** Set for a group's template. A whole card's safe area is computed from its size. */
	safeArea?: SafeArea;
};

/** The name, logo and theme that a template is to show. */
export function brandOf(
	{ siteName, logo, theme }: Settings,
	site: SiteDefaults,
	followsSite: boolean,
): Brand {
	return {
		siteName: siteName === false ? undefined : (siteName ?? site.siteName),
		logo: logo === false ? undefined : (logo ?? (followsSite && site.look ? site.look : site).logo),
		theme: resolveTheme(theme, site),
	};
}

export interface ExpandedDesign {
	settings: Settings;
	layers: unknown[];
	/** The option path of `layers`, for messages. */
	layersPath: string;
	/** Whether `layers` comes from a built-in template. */
	isBuiltIn: boolean;
	/** Whether the design has the `site` template or the site's theme, and so needs the site's look. */
	followsSite: boolean;
	warnings: string[];
}

/** `"site"` if the options get that template without naming it. */
export const impliedTemplate = ({
	settings,
	site,
}: {
	settings: Settings;
	site: SiteDefaults;
}): "site" | undefined => (site.look && !hasOwnDesign(settings) ? "site" : undefined);

/** The name or file of the template that lays a design out. `undefined` if it has layers or HTML of its own, or an unnamed template. */
export function templateInUse(design: { settings: Settings; site: SiteDefaults }): string | undefined {
	const { template = impliedTemplate(design) ?? "default", layers, html } = design.settings;
	return typeof template === "string" && !layers && html === undefined ? template : undefined;
}

export const templateNames = (settings: Settings): string[] =>
	Object.keys({ ...builtInTemplates, ...bundledTemplates, ...settings.templates });

/** Templates that need the card's built page. They are kept apart, as a handler or a sample card has no page. */
const pageTemplates: Record<string, Template> = {
	screenshot: { layers: [{ type: "screenshot", name: "screenshot" }] },
};

/** Like `templateNames`, for a card of a built page. */
export const pageTemplateNames = (settings: Settings): string[] => [
	...new Set([...templateNames(settings), ...Object.keys(pageTemplates)]),
];

/** Every template file that the options name, including those inside `routes`, `templates` and `layers`. */
export function templateFilesIn(value: unknown, depth = 0): string[] {
	if (depth > 40 || typeof value !== "object" || value === null) return [];
	const { template, templates, routes, layers } = value as Record<string, unknown>;
	return [template, isRecord(templates) ? Object.values(templates) : [], routes, layers]
		.flat()
		.flatMap((each) => (isTemplateFile(each) ? each : templateFilesIn(each, depth + 1)));
}

type TemplateFile = string | BundledTemplate;

const isFile = (found: Template | TemplateFile): found is TemplateFile =>
	typeof found === "string" || found instanceof BundledTemplate;

function findTemplate(
	name: string,
	settings: Settings,
	used: string[],
	option: string,
): Template | TemplateFile {
	// A site's template can extend the built-in one of the same name, so a second use of a name finds the built-in.
	const own = used.includes(name) ? {} : (settings.templates ?? {});
	const sources = [own, builtInTemplates, bundledTemplates, pageTemplates];
	const found = sources.find((source) => Object.hasOwn(source, name))?.[name];
	if (found) return found;
	if (isTemplateFile(name)) return name;
	if (used.includes(name))
		throw optionError("invalid-option", option, `"${name}" builds on itself. Name another template.`);
	const names = pageTemplateNames(settings);
	throw optionError(
		"invalid-option",
		option,
		`expected one of ${names.map(show).join(", ")}, got ${show(name)}.${suggestion(name, names)}`,
	);
}

function callTemplate(
	template: Template | TemplateFile,
	{ settings, followsSite }: Pick<ExpandedDesign, "settings" | "followsSite">,
	size: Size,
	inputs: TemplateInputs,
	path: string,
): unknown {
	if (isFile(template)) return { layers: [{ type: "html", template }] };
	if (typeof template !== "function") return template;
	const animation = timingOf(settings);
	try {
		const { site, clock, safeArea = safeAreaIn(size), ...content } = inputs;
		// A home page's title is the site's name, which a built-in template would then show twice.
		const isRepeated = inputs.pageType === "home" && Object.values(builtInTemplates).includes(template);
		const brand = brandOf(settings, isRepeated ? { ...site, siteName: undefined } : site, followsSite);
		return template(clock.addTimeTo({ ...size, safeArea, ...content, animation, ...brand }));
	} catch (error) {
		throw userCodeError(path, error);
	}
}

/** Gives a design's `HtmlSettings` to each of its HTML layers that does not set them itself. */
function withHtmlSettings(layers: unknown[], settings: Settings): unknown[] {
	const shared = defined(Object.fromEntries(HTML_SETTINGS.map((name) => [name, settings[name]])));
	if (Object.keys(shared).length === 0) return layers;
	const apply = (layer: unknown, depth: number): unknown => {
		if (!isRecord(layer) || depth > limits.groupDepth) return layer;
		if (layer.type === "html") return { ...shared, ...defined(layer) };
		if (!Array.isArray(layer.layers)) return layer;
		return { ...layer, layers: layer.layers.map((inner) => apply(inner, depth + 1)) };
	};
	return layers.map((layer) => apply(layer, 0));
}

/** Merges a design's options over its template's, and repeats that while the template names another template. */
export function expandTemplate(given: Settings, inputs: TemplateInputs, option = "template"): ExpandedDesign {
	let settings = given;
	let layersPath = "layers";
	let implied = impliedTemplate({ settings, site: inputs.site }) ?? "default";
	let isBuiltIn = false;
	let followsSite = implied === "site" || isFromSite(given.theme);
	const warnings: string[] = [];
	const used: string[] = [];
	while (settings.template || (!settings.layers && settings.html === undefined)) {
		if (used.length > limits.groupDepth)
			throw optionError("invalid-option", option, "templates build on each other without end.");
		const { template: named = implied, ...own } = settings;
		// A template that gives no layers gets those of the default template.
		implied = "default";
		const template = typeof named === "string" ? findTemplate(named, own, used, option) : named;
		const path = typeof named === "string" ? `templates.${named}` : option;
		used.push(typeof named === "string" ? named : "");
		if (template === builtInTemplates.site) {
			own.theme ??= "site";
			followsSite = true;
		}

		const size = completeSize(fixedSides(own));
		const made = callTemplate(template, { settings: own, followsSite }, size, inputs, path);
		const checked = check(designSchema, made, path);
		const design = checked.value;
		warnings.push(...checked.warnings);
		if (!own.layers && own.html === undefined)
			[layersPath, isBuiltIn] = [
				`${path}.layers`,
				!isFile(template) && Object.values({ ...builtInTemplates, ...pageTemplates }).includes(template),
			];
		// A template's layers are positioned for `size`. Pin that size, or the site's base image would replace it.
		const isSized =
			design.layers &&
			!isFile(template) &&
			(typeof template === "function" || !design.baseImagePath) &&
			!design.size;
		const pinnedSize =
			isSized && !design.imageWidth && !design.imageHeight
				? { imageWidth: size.width, imageHeight: size.height }
				: {};
		settings = mergeSettings({ ...design, ...pinnedSize }, own);
		followsSite ||= isFromSite(settings.theme);
	}
	const { html } = settings;
	const layers = withHtmlSettings(
		html === undefined ? (settings.layers ?? []) : [{ type: "html", html }],
		settings,
	);
	if (html === undefined) return { settings, layers, layersPath, isBuiltIn, followsSite, warnings };
	const htmlPath = layersPath.replace(/layers$/, "html");
	if (settings.layers)
		warnings.push(`${htmlPath}: takes the place of layers. To draw both, use a layer of type "html".`);
	return {
		settings,
		layers,
		layersPath: htmlPath,
		isBuiltIn,
		followsSite,
		warnings,
	};
}
