import { withTextColor } from "../assets/picture-file.js";
import type { Pictures } from "../assets/pictures.js";
import { isSlot } from "./design/slots.js";
import type { CardSpec } from "./design/variants.js";
import { factsOf, type KeyedFacts, logoFacts } from "./picture-facts.js";

async function imageFacts(
	{ design, contents }: CardSpec,
	pictures: Pictures,
	pageDirectory?: string,
): Promise<KeyedFacts | undefined> {
	const index = design.leaves.findIndex(
		(leaf) => isSlot(leaf) && leaf.layer.type === "image" && leaf.layer.name === "image",
	);
	const [leaf, src] = [design.leaves[index], contents[index]];
	if (!leaf || !src) return undefined;
	const picture = await pictures.open(src, leaf.names.content, [pageDirectory, ""]);
	return factsOf(withTextColor(picture, design.brand.theme.text), pictures);
}

/** The spec as its template makes it once it knows the pictures that it has asked about. */
export async function withPictureFacts(
	spec: CardSpec,
	pictures: Pictures,
	pageDirectory?: string,
): Promise<CardSpec> {
	if (!spec.pictures) return spec;
	const { asked, withFacts } = spec.pictures;
	const image = asked.includes("image") ? await imageFacts(spec, pictures, pageDirectory) : undefined;
	const logo = asked.includes("logo")
		? await logoFacts(spec.design.brand, pictures, pageDirectory)
		: undefined;
	return image || logo ? withFacts({ image, logo }) : spec;
}
