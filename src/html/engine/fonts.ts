import type { FontLoader } from "@takumi-rs/core";
import type { Face, FontFile } from "../../assets/fonts/font-file.js";
import { inRanges } from "../../assets/fonts/ranges.js";
import type { TextNode } from "../tree.js";
import { box, type Node } from "./engine.js";

/** The engine cannot pick one font from a collection, so that font is extracted first. */
async function bytesOf(file: FontFile): Promise<Buffer> {
	const bytes = file.read();
	if (bytes.toString("latin1", 0, 4) !== "ttcf") return bytes;
	return (await (await import("../../assets/fonts/open.js")).embeddable(file)).bytes;
}

/** A document's fonts. Each file is given to the engine as its own family, so it cannot substitute another. */
export class EngineFonts {
	readonly loaders = new Map<string, FontLoader>();

	nameOf({ file }: Face): string {
		const isVariable = "wght" in file.axes;
		const name = `f${file.digest}-${file.member}-${isVariable ? "" : file.weight}${file.italic ? "i" : ""}`;
		this.loaders.set(name, {
			name,
			key: name,
			data: () => bytesOf(file),
			...(!isVariable && { weight: file.weight }),
			...(file.italic && { style: "italic" }),
		});
		return name;
	}

	/** Returns the `font-family` for an element, and a function that converts each of its texts to engine nodes. */
	forTexts(first: Face, texts: TextNode[]): { family: string; nodesOf(text: TextNode): Node[] } {
		const used = [first, ...texts.flatMap(({ runs }) => runs.map(({ face }) => face))];
		const faces = new Map(used.map((face) => [this.nameOf(face), face]));
		const nodesOf = ({ content, runs }: TextNode): Node[] => {
			if (faces.size === 1 || runs.length === 0) return [{ type: "text", text: content }];
			const nodes: Node[] = [];
			for (const [index, { end, face }] of runs.entries()) {
				const text = content.slice(runs[index - 1]?.end ?? 0, end);
				const name = this.nameOf(face);
				// The engine uses the first font that has a character. If that is not the chosen font, the run gets its own
				// family.
				const earlier = [...faces.values()].slice(0, [...faces.keys()].indexOf(name));
				const isShadowed = [...text].some(
					(each) =>
						/\P{Default_Ignorable_Code_Point}/u.test(each) &&
						earlier.some(({ file }) => inRanges(file.coverage, each.codePointAt(0) ?? 0)),
				);
				const last = nodes.at(-1);
				if (isShadowed) nodes.push(box({ fontFamily: name, lineHeight: "0" }, [{ type: "text", text }]));
				else if (last?.type === "text") last.text += text;
				else nodes.push({ type: "text", text });
			}
			return nodes;
		};
		return { family: [...faces.keys()].join(), nodesOf };
	}
}
