import * as v from "valibot";
import type { DeclaredFont } from "../../assets/fonts/font-file.js";
import { type Bytes, bufferOf, isBytes } from "../../core/bytes.js";
import { digest } from "../../core/digest.js";
import { options } from "../../core/schema/check.js";
import { between, nonEmptyString, string } from "../../core/schema/values.js";

// Fonts that are given as bytes, in the way of Satori's `fonts` option.

export interface GivenFont {
	name: string;
	/** The bytes of a WOFF2, WOFF, TTF or OTF file. */
	data: Uint8Array | ArrayBuffer;
	/** @default 400 */
	weight?: number;
	/** @default "normal" */
	style?: "normal" | "italic";
}

const font = options({
	name: nonEmptyString("a font family"),
	data: v.custom<Bytes>(isBytes, "the bytes of a font file, as fs.readFileSync gives them"),
	weight: v.optional(
		v.pipe(
			v.unknown(),
			v.transform((weight) => (weight === "bold" ? 700 : weight === "normal" ? 400 : Number(weight))),
			between(1, 1000),
		),
		400,
	),
	style: v.optional(string, "normal"),
	lang: v.optional(v.unknown()),
});

export const givenFontsSchema = v.optional(v.array(font, "a list of fonts"), []);

export interface DigestedFont extends DeclaredFont {
	digest: string;
}

/** `option` names the list in messages. */
export function declareFonts(fonts: v.InferOutput<typeof givenFontsSchema>, option: string): DigestedFont[] {
	return fonts.map(({ name, data, weight, style }, index) => {
		const bytes = bufferOf(data);
		const file = { label: `${option}[${index}].data`, digest: digest(bytes), read: () => bytes };
		const open = async (): Promise<typeof file> => file;
		return { family: name, weight: [weight, weight], italic: style === "italic", digest: file.digest, open };
	});
}
