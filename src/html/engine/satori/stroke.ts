import { box, type Node } from "../engine.js";
import { mapTextItems } from "./text-tree.js";

const IS_VISIBLE_WIDTH = /(^|[\s(])[\d.]*[1-9]|thin|medium|thick/;

/** The engine paints a stroke over its text, and Satori under it. So the text is drawn again on top, with no stroke. */
export const withStrokesBelow = (root: Node): Node =>
	mapTextItems(root, ({ style: { lineClamp, ...style }, children, inherited }) => {
		if (!IS_VISIBLE_WIDTH.test(inherited.get("WebkitTextStrokeWidth")?.value ?? "")) return undefined;
		const lines = {
			display: "block",
			textOverflow: "inherit",
			overflowX: "inherit",
			...(lineClamp && { lineClamp }),
		};
		const stroke = box({ ...lines, WebkitTextFillColor: "transparent", strokeLinejoin: "round" }, children);
		const onTop = { position: "absolute", top: "0", left: "0", width: "100%" };
		const fill = box({ ...lines, ...onTop, WebkitTextStrokeWidth: "0", textShadow: "none" }, children);
		return { style, children: [stroke, fill] };
	});
