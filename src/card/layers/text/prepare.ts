import { type Emphasis, familiesFor } from "../../../assets/fonts/families.js";
import type { FontLibrary } from "../../../assets/fonts/library.js";
import { detectLanguage } from "../../../assets/fonts/scripts.js";
import { FontStack } from "../../../assets/fonts/stack.js";
import type { Size } from "../../../core/geometry.js";
import { memo } from "../../../core/memo.js";
import { capacityOf, cutSpans } from "../../../text/capacity.js";
import { joinSpans, readSpans, transformCase } from "../../../text/clean.js";
import { readingDirection } from "../../../text/direction.js";
import { styleText } from "../../../text/styled.js";
import type { LayerContext, LayerNames, PreparedLayer } from "../kind.js";
import { fontWarnings } from "./font-warnings.js";
import { identityOf } from "./identity.js";
import { type CheckedText, sizeRange } from "./schema.js";

/** A font stack caches which font draws each character, so cards share their stacks. */
const stacks = new WeakMap<FontLibrary, Map<string, Promise<FontStack>>>();
const fontKeys = new WeakMap<CheckedText, string>();

function stackFor(
	fonts: FontLibrary,
	layer: CheckedText,
	names: LayerNames,
	lang: string,
	emphasis: Emphasis,
): Promise<FontStack> {
	const { maxFontSize } = sizeRange(layer);
	const { font, fontPath, fontFallback, fontWeight, fontStyle, fontVariations, fontFeatures } = layer;
	const fontKey = memo(fontKeys, layer, () =>
		JSON.stringify([
			font,
			fontPath,
			fontFallback,
			fontWeight,
			fontStyle,
			fontVariations,
			!!fontFeatures,
			maxFontSize,
		]),
	);
	return memo(
		memo(stacks, fonts, () => new Map<string, Promise<FontStack>>()),
		`${fontKey} ${names.option("font")} ${lang} ${+emphasis.bold}${+emphasis.italic}${+emphasis.code}`,
		async () => new FontStack(fonts, await familiesFor(fonts, layer, emphasis, lang, names), maxFontSize),
	);
}

/** The most characters that a layer could show, in a very condensed font, at its smallest size. */
function capacityFor(layer: CheckedText, card: Size): number {
	const { minFontSize: em, maxFontSize } = sizeRange(layer);
	const { maxWidth = Infinity, maxHeight = Infinity, scaleX, letterSpacing, lineSpacing } = layer;
	const cell = {
		width: 0.3 * em * scaleX + Math.min(0, letterSpacing),
		height: em * (1.2 + lineSpacing / maxFontSize),
	};
	if (layer.path) return capacityOf(card, cell);
	const area = { width: Math.min(card.width, maxWidth), height: Math.min(card.height, maxHeight) };
	return capacityOf(area, cell, layer.maxLines);
}

let placeModule: Promise<typeof import("./place.js")> | undefined;

/** Chooses a font for each character of a layer's text. */
export async function prepareText(
	layer: CheckedText,
	context: LayerContext,
): Promise<PreparedLayer | undefined> {
	const whole = readSpans(context.content, layer.markup);
	if (whole.length === 0) return undefined;
	const read = cutSpans(whole, capacityFor(layer, context.card));
	const lang = layer.lang ?? context.lang ?? detectLanguage(joinSpans(read));
	const oneLine = layer.path ? read.map((span) => ({ ...span, text: span.text.replace(/\n+/g, " ") })) : read;
	const styled = await styleText(
		transformCase(oneLine, layer.transform, lang),
		lang,
		(emphasis) => stackFor(context.assets.fonts, layer, context.names, lang, emphasis),
		context.assets.signal,
	);
	const stated = { direction: context.direction, lang: layer.lang ?? context.lang };
	const direction = layer.direction === "auto" ? readingDirection(styled.text, stated) : layer.direction;
	return {
		identity: identityOf(layer, styled, direction, context),
		warnings: await fontWarnings(layer, styled, context.names),
		missing: styled.missing,
		async load() {
			placeModule ??= import("./place.js");
			return (await placeModule).loadText(layer, { styled, direction, isCut: read !== whole }, context);
		},
	};
}
