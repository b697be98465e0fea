import { templateNames } from "../../card/design/template.js";
import { builtInTemplates, bundledTemplates } from "../../card/design/templates/index.js";
import type { DesignVariants } from "../../card/design/variants.js";
import type { Assets } from "../../card/layers/kind.js";
import { digest } from "../../core/digest.js";
import { messageOf, ShareCardError } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { withForwardSlashes } from "../../core/paths.js";
import { ENGINES, VERSIONS } from "../../core/versions.js";
import { planSample } from "./guarded-planner.js";

/** The `v` of a signed URL, which changes with the design, or else why a handler cannot draw that design. */
type Version = string | Error;

/** Gives the version of a template by its name. `undefined` names the design that cards get by default. */
export type DesignVersions = (template: string | undefined) => Version | undefined;

const UNDRAWABLE =
	"a handler could not draw this design. It has only the files that are named from the project's root, or published under siteUrl.";

/** For hashing: a function is replaced by its source, and a path is made relative to the working directory. */
function asText(_name: string, value: unknown): unknown {
	if (typeof value !== "function" && typeof value !== "string") return value;
	const [text, root] = [String(value), process.cwd()];
	return text.includes(root) ? withForwardSlashes(text.replace(root, "")) : text;
}

const versionOf = (...parts: unknown[]): string => digest(JSON.stringify(parts, asText)).slice(0, 12);

/** Filters cannot wait for files to be read, so each design is hashed before the build, by planning a sample card. */
export async function hashDesigns(base: DesignVariants, assets: Assets): Promise<DesignVersions> {
	const { templates = {}, ...settings } = base.settings;
	async function sampleVersion(template: unknown): Promise<Version> {
		try {
			const { hash } = await planSample(base.with({ template }), assets);
			return versionOf(hash, settings, templates[String(template ?? settings.template)]);
		} catch (error) {
			return new ShareCardError("not-servable", `${UNDRAWABLE} ${messageOf(error)}`);
		}
	}

	const bundledAs = (name = "") => (Object.hasOwn(templates, name) ? undefined : bundledTemplates[name]);
	const versions = new Map<string | undefined, Version | undefined>();
	for (const name of [undefined, ...templateNames(base.settings)])
		if (!bundledAs(name)) versions.set(name, await sampleVersion(name));

	// Samples of the bundled templates would load the HTML parsers in every build. The default template uses the same
	// fonts and logo, so its sample stands in for theirs.
	const ofBrand = await sampleVersion(builtInTemplates.default);
	const bundledVersion = (name: string | undefined): Version | undefined =>
		typeof ofBrand === "string"
			? versionOf(ofBrand, bundledAs(name)?.source(), VERSIONS.html, VERSIONS.keyframes, ENGINES)
			: ofBrand;
	return (name) => (bundledAs(name) ? memo(versions, name, () => bundledVersion(name)) : versions.get(name));
}
