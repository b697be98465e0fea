import { decodeText } from "../../assets/file.js";
import type { LinkedFile } from "../../assets/linked.js";
import { hasCode } from "../../core/errors.js";

type Open = (href: string) => Promise<LinkedFile>;

const PACKAGE = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;

/** The stylesheet that a package's manifest names. */
function stylesheetIn(manifest: LinkedFile): string {
	try {
		const { exports, style, main } = JSON.parse(decodeText(manifest.read()));
		const root = exports?.["."] ?? exports;
		return [root?.style, style, root?.default, root, main].find((file) => /\.css$/.test(file)) ?? "index.css";
	} catch {
		return "index.css";
	}
}

/** Opens an import as Tailwind's tools do: it may lack its extension, or name an installed package. */
export async function openSourceImport(href: string, open: Open): Promise<LinkedFile> {
	const ifThere = (address: string): Promise<LinkedFile | undefined> =>
		open(address).catch((error) => (hasCode(error, "not-found") ? undefined : Promise.reject(error)));
	const isPath = !/^([a-z]+:|\/)/i.test(href);
	const name = PACKAGE.exec(href)?.[0];
	for (const address of isPath ? [href, ...(name ? [`node_modules/${href}`] : [])] : []) {
		const file = (await ifThere(address)) ?? (await ifThere(`${address}.css`));
		if (file) return file;
	}
	const manifest = href === name && (await ifThere(`node_modules/${name}/package.json`));
	return open(manifest ? `node_modules/${name}/${stylesheetIn(manifest)}` : href);
}
