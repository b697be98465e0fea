import type { FontLoader } from "@takumi-rs/core";
import type { Face, FontFile } from "../../assets/fonts/font-file.js";
import { inRanges } from "../../assets/fonts/ranges.js";
import { memo } from "../../core/memo.js";
import type { TextNode } from "../tree.js";
import { box, type Node } from "./engine.js";

/** The engine would take a collection whole. */
async function bytesOf(file: FontFile): Promise<Buffer> {
	const bytes = file.read();
	if (bytes.toString("latin1", 0, 4) !== "ttcf") return bytes;
	return (await (await import("../../assets/fonts/open.js")).embeddable(file)).bytes;
}

/** A page's fonts. To the engine each file is a family of its own, so that it draws the very ones that were chosen. */
export class EngineFonts {
	readonly loaders = new Map<string, FontLoader>();

	nameOf({ file }: Face): string {
		const isVariable = "wght" in file.axes;
		const name = `f${file.digest}-${file.member}-${isVariable ? "" : file.weight}${file.italic ? "i" : ""}`;
		memo(
			this.loaders,
			name,
			(): FontLoader => ({
				...{ name, key: name, data: () => bytesOf(file) },
				...(!isVariable && { weight: file.weight }),
				...(file.italic && { style: "italic" }),
			}),
		);
		return name;
	}

	/** The `font-family` for an element's texts, and those as nodes. */
	forTexts(first: Face, texts: TextNode[]): { family: string; nodesOf(text: TextNode): Node[] } {
		const faces = new Map(
			[first, ...texts.flatMap(({ runs }) => runs.map(({ face }) => face))].map((face) => [
				this.nameOf(face),
				face,
			]),
		);
		const nodesOf = ({ content, runs }: TextNode): Node[] => {
			if (faces.size === 1 || runs.length === 0) return [{ type: "text", text: content }];
			const nodes: Node[] = [];
			for (const [index, { end, face }] of runs.entries()) {
				const text = content.slice(runs[index - 1]?.end ?? 0, end);
				const name = this.nameOf(face);
				// The engine takes the first font that has a character. Where that is another, the run names its own.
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
