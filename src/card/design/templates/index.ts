import type { Template } from "../options.js";
import { cover } from "./cover.js";
import { defaultTemplate } from "./default.js";
import { minimal } from "./minimal.js";
import { photo } from "./photo.js";
import { seal } from "./seal.js";
import { site } from "./site.js";

export const builtInTemplates: Record<string, Template> = {
	default: defaultTemplate,
	minimal,
	photo,
	seal,
	site,
	cover,
};
