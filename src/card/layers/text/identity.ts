import { engineVersion, VERSIONS } from "../../../core/versions.js";
import { type Direction, directionOf } from "../../../text/bidi.js";
import type { StyledText } from "../../../text/styled.js";
import type { LayerContext } from "../kind.js";
import { type CheckedText, sizeRange } from "./schema.js";

const PLAIN_WORDS = /^(?:[A-Za-z\d'’]+[,.:;!?]?(?: |$))+$/;
/** Wider than the letters of a word are on average, in em. */
const LETTER_WIDTH = 1.1;

/** Plain words that surely fit their line are set alike by every version, so their stored cards stay valid. */
function isPlain(layer: CheckedText, { text, runs }: StyledText, { card, container }: LayerContext): boolean {
	if (layer.background || layer.stroke || !PLAIN_WORDS.test(text)) return false;
	const x = container.x + layer.x;
	const width = Math.min(card.width, x + (layer.maxWidth ?? container.width - layer.x)) - Math.max(0, x);
	const letter = (sizeRange(layer).minFontSize * LETTER_WIDTH + layer.letterSpacing) * layer.scaleX;
	return (
		text.split(" ").every((word) => word.length * letter <= width) &&
		runs.every(({ face }) => !face.followsSize && !face.file.hasOldKerning)
	);
}

/** All that decides a text's pixels, besides its layer's options. */
export function identityOf(
	layer: CheckedText,
	styled: StyledText,
	direction: Direction,
	context: LayerContext,
): string {
	const isImplied = layer.direction !== "auto" || direction === directionOf(styled.text);
	const runs = styled.runs.map(
		({ end, face, look }) => `${end} ${face.key}${look.code ? " code" : ""}${look.decorations}`,
	);
	return [
		JSON.stringify(context.anchor) + (isImplied ? "" : direction),
		styled.lang +
			engineVersion("harfbuzzjs") +
			(isPlain(layer, styled, context) ? "" : ` ${VERSIONS.typesetting}`),
		styled.ellipsis.key,
		styled.hyphen.key,
		runs,
		styled.text,
	].join("\n");
}
