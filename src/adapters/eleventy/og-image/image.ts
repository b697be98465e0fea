import { createHash } from "node:crypto";
import path from "node:path";
import { optionError, ShareCardError, show } from "../../../core/errors.js";
import { dotRelativePath } from "../../../core/paths.js";
import type { OgImage, OgImageOptions, OgImageSettings } from "./options.js";

interface PlannedImage extends Pick<OgImage, "inputPath" | "data"> {
	html: string;
	hash: string;
	/** The folder that cards are written to. */
	folder: string;
}

const encodePath = (name: string): string =>
	encodeURI(name.toWellFormed()).replace(/[?#'&]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

export const urlOfFile = (prefix: string, file: string): string => `${prefix}/${encodePath(file)}`;

function checkedSlug(slug: unknown): string {
	const name =
		typeof slug === "string" || typeof slug === "number" ? String(slug).replace(/^\/+/, "") : undefined;
	if (name !== undefined && !/(^|\/)\.\.\/|[\\\p{Cc}]/u.test(name)) return name.replace(/\/+/g, "/");
	const finding = `expected the function to return a name inside outputDir, got ${show(slug)}`;
	throw optionError("invalid-option", "outputFileSlug", finding);
}

const unsupportedMethod = (name: string) => (): never => {
	throw new ShareCardError(
		"invalid-option",
		`ogImage.${name}() is not offered, as cards are drawn when the build ends. Use the onCard option, which gets each file.`,
	);
};

/** Builds the `ogImage` object that `outputFileSlug` and `shortcodeOutput` receive. */
export function ogImageOf(planned: PlannedImage, settings: OgImageSettings): OgImage {
	const { inputPath, data, html, hash, folder } = planned;
	const { outputFileSlug = ({ hash: own }: OgImage) => own(), urlPath, outputDir, hashLength } = settings;
	const prefix = urlPath || outputDir;
	let slug: Promise<string> | undefined;
	const image: OgImage = {
		inputPath,
		data,
		options: settings as OgImageOptions,
		...Object.fromEntries(["svg", "pngBuffer", "render"].map((name) => [name, unsupportedMethod(name)])),
		html: async () => html,
		hash: async () => createHash("sha256").update(hash).digest("hex").slice(0, hashLength),
		outputFileSlug() {
			slug ??= Promise.resolve()
				.then(() => outputFileSlug(image))
				.then(checkedSlug);
			return slug;
		},
		outputFileName: async () => `${await image.outputFileSlug()}.${settings.outputFileExtension}`,
		outputFilePath: async () => dotRelativePath(path.join(folder, await image.outputFileName())),
		async outputUrl() {
			const start = /^https?:\/\//.test(prefix) ? prefix : encodePath(path.posix.join("/", prefix));
			return urlOfFile(start.replace(/\/$/, ""), await image.outputFileName());
		},
	};
	return image;
}
