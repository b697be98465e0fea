import { engineVersion, VERSIONS } from "../../../core/versions.js";
import { type Direction, directionOf } from "../../../text/bidi.js";
import type { StyledText } from "../../../text/styled.js";
import type { LayerContext } from "../kind.js";
import { type CheckedText, sizeRange } from "./schema.js";

const PLAIN_WORDS = /^(?:[A-Za-z\d'’]+[,.:;!?]?(?: |$))+$/;
/** An upper bound on the average width of a word's letters, in em. */
const LETTER_WIDTH = 1.1;

/**
 * Whether the text has only plain words, none of which can be wider than a line. Every version of the typesetting
 * draws such a text the same, so its hash leaves the version out.
 */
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

/** Everything that decides a text's pixels, besides its layer's options. */
export function identityOf(
	layer: CheckedText,
	styled: StyledText,
	direction: Direction,
	context: LayerContext,
): string {
	const isImplied = layer.direction !== "auto" || direction === directionOf(styled.text);
	const runs = styled.runs.map(
		({ end, face, style }) => `${end} ${face.key}${style.code ? " code" : ""}${style.decorations}`,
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
