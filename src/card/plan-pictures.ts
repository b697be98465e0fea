import type { Pictures } from "../assets/pictures.js";
import { isSlot } from "./design/slots.js";
import type { CardSpec } from "./design/variants.js";
import { logoFacts, pictureFacts } from "./picture-facts.js";

/** Opens the card's picture and the logo, and resolves the template again with their facts, if it asked for them. */
export async function withPictureFacts(
	spec: CardSpec,
	pictures: Pictures,
	pageDirectory?: string,
): Promise<CardSpec> {
	if (!spec.withPictures) return spec;
	const { leaves, brand } = spec.design;
	const index = leaves.findIndex(
		(leaf) => isSlot(leaf) && leaf.layer.type === "image" && leaf.layer.name === "image",
	);
	const [leaf, src] = [leaves[index], spec.contents[index]];
	const opening = leaf && src ? pictures.open(src, leaf.names.content, [pageDirectory, ""]) : undefined;
	const image = opening && (await pictureFacts(opening, brand.theme.text, pictures));
	const logo = await logoFacts(brand, pictures, pageDirectory);
	return image || logo ? spec.withPictures({ image, logo }) : spec;
}
