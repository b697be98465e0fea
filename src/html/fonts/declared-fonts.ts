import type { AssetFile } from "../../assets/file.js";
import type { DeclaredFont, FontRequest } from "../../assets/fonts/font-file.js";
import { fileFromPackage, isServiceOutage } from "../../assets/fonts/services.js";
import type { Base } from "../../assets/linked.js";
import { show } from "../../core/errors.js";
import type { DocumentContext } from "../context.js";
import type { FontFace } from "./font-face.js";

const OUTAGE_WARNING =
	"a font service cannot be reached, so its fonts come from the installed Fontsource packages. To use those in every build, remove the link to the service.";

/** An `@font-face` rule whose file is opened, and whose warnings are given, only once a text needs it. */
export function declaredFont(
	{ urls, unsupported = [], ...face }: FontFace,
	base: Base,
	{ links, library, warnings }: DocumentContext,
): DeclaredFont {
	let opened: Promise<AssetFile> | undefined;
	const openFrom = (index: number): Promise<AssetFile> =>
		links
			.font(urls[index] ?? "", base)
			.catch((error) => (index + 1 < urls.length ? openFrom(index + 1) : Promise.reject(error)));
	const open = (request: FontRequest): Promise<AssetFile> => {
		for (const descriptor of unsupported)
			warnings.add(`${show(descriptor)} in the @font-face of ${show(face.family)} is not drawn.`);
		opened ??= openFrom(0);
		return opened.catch((error) => {
			if (!isServiceOutage(error)) throw error;
			warnings.add(OUTAGE_WARNING);
			return fileFromPackage(library, face, request, error);
		});
	};
	return { ...face, open };
}
