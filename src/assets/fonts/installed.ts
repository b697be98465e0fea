import nodeModule from "node:module";
import path from "node:path";
import { namesIn } from "../file.js";
import type { FileStamps } from "../stamps.js";

const SCOPES = ["@fontsource", "@fontsource-variable"];

/** The part of Yarn's Plug'n'Play API that is used here. Such projects have no node_modules folder to list. */
interface PlugAndPlay {
	findPackageLocator(location: string): unknown;
	getPackageInformation(
		locator: unknown,
	): { packageDependencies: Map<string, string | string[] | null> } | null;
	resolveToUnqualified(request: string, issuer: string): string | null;
}

function inPlugAndPlay(directory: string, scope: string): string[] {
	const issuer = path.join(directory, "/");
	const api = (nodeModule as { findPnpApi?(from: string): PlugAndPlay | null }).findPnpApi?.(issuer);
	const locator = api?.findPackageLocator(issuer);
	if (!api || !locator) return [];
	return [...(api.getPackageInformation(locator)?.packageDependencies ?? [])].flatMap(
		// A peer dependency that is not installed has no reference.
		([name, reference]) =>
			(reference && name.startsWith(`${scope}/`) && api.resolveToUnqualified(name, issuer)) || [],
	);
}

function inNodeModules(directory: string, scope: string, stamps: FileStamps): string[] {
	const folder = path.join(directory, "node_modules", scope);
	stamps.record(folder);
	return namesIn(folder).map((id) => path.join(folder, id));
}

function withAncestors(directory: string): string[] {
	const parent = path.dirname(directory);
	return parent === directory ? [directory] : [directory, ...withAncestors(parent)];
}

/**
 * The folders of the Fontsource packages that resolve from `roots` or the working directory, by id. Static ones go
 * first.
 */
export function installedPackages(roots: string[], stamps: FileStamps): Map<string, string[]> {
	const directories = new Set([...roots, ""].flatMap((root) => withAncestors(path.resolve(root))));
	const find = process.versions.pnp ? inPlugAndPlay : inNodeModules;
	const installed = new Map<string, string[]>();
	for (const folder of [...directories].flatMap((directory) =>
		SCOPES.flatMap((scope) => find(directory, scope, stamps)),
	)) {
		const id = path.basename(folder);
		installed.set(id, [...(installed.get(id) ?? []), folder]);
	}
	return installed;
}
