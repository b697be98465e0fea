import sharp from "sharp";

/**
 * Lifts the XML parser's 10 MB limit on embedded pictures, except where the limit also guards against entity expansion.
 */
export const svgInput = (doctype: string, markup: string): ReturnType<typeof sharp> =>
	sharp(Buffer.from(doctype + markup), { unlimited: !doctype.includes("<!ENTITY") });
