import path from "node:path";
import { isFile, statOf } from "../../../assets/file.js";
import { relativePath } from "../../../core/paths.js";
import { projectAt, projectWithSource } from "../../../site/folder/project.js";
import { findDataFiles, isDataFile } from "../data/inputs.js";
import { usageError } from "../errors.js";

const USUAL_OUTPUTS = ["_site", "public", "dist", "build", "site"];

const hasHomePage = (folder: string): boolean => isFile(path.join(folder, "index.html"));

/** The built site of the project in the working directory. */
export function usualOutput(): string {
	const project = projectAt(".");
	const folder = project ? relativePath(project.output) || "." : USUAL_OUTPUTS.find(hasHomePage);
	if (folder === undefined)
		throw usageError("there is no built site here. Name its folder, or a data file such as posts.csv.");
	return folder;
}

function hasMarkdown(folder: string): boolean {
	try {
		return findDataFiles([folder], () => {}).length > 0;
	} catch {
		return false;
	}
}

/** Whether a name is meant as a built site, and not as data. It need not exist, as a build may just have deleted it. */
export function isSiteFolder(name: string): boolean {
	if (!statOf(name)?.isDirectory()) return !isFile(name) && !isDataFile(name);
	const isProjectRoot = projectWithSource(name)?.root === path.resolve(name);
	return hasHomePage(name) || isProjectRoot || !hasMarkdown(name);
}
