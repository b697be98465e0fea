import type { StyledDocument } from "../../document.js";
import { elementsIn } from "../../tree.js";

// Satori stretches an SVG to its `background-size`, whereas a browser keeps its shape and leaves gaps.

const START_TAG = /^(<[^\s>/]+)((?:\s+[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)/;
const ASPECT_RATIO = /\spreserveAspectRatio\s*=\s*(?:"[^"]*"|'[^']*')/;

/** The keys of the SVGs to stretch. An SVG that an `<img>` shows keeps its shape, as it is usually a logo. */
export function stretchedSvgs({ dialect, pictures, root }: StyledDocument): Set<string> {
	if (dialect !== "satori") return new Set();
	const keys = new Set([...pictures].flatMap(([key, { picture }]) => (picture.format === "svg" ? key : [])));
	for (const { attributes } of elementsIn(root)) keys.delete(attributes.src ?? "");
	return keys;
}

export const stretchable = (svg: string): string =>
	svg.replace(
		START_TAG,
		(_tag, name: string, attributes: string) =>
			`${name} preserveAspectRatio="none"${attributes.replace(ASPECT_RATIO, "")}`,
	);
