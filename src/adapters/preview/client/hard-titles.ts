import type { Edit, HardTitle } from "../protocol.js";
import { sendEdit } from "./api.js";
import { byId, h, listItems } from "./dom.js";

const NAMES: HardTitle[] = ["Long", "Short", "Right to left", "Japanese", "Emoji"];

const toggle = byId<HTMLInputElement>("show-hard-titles");
const list = byId("hard-titles");
const tiles = NAMES.map((name) => ({
	name,
	picture: h("img", { alt: `The card under a hard title: ${name}`, hidden: true }),
	warnings: h("ul", { className: "warnings" }),
}));
list.append(
	...tiles.map(({ name, picture, warnings }) => h("li", {}, h("strong", {}, name), picture, warnings)),
);

/** Draws the hard titles one by one, if they are switched on. Stops as soon as the edit is outdated. */
export async function showHardTitles(edit: Edit, isOutdated: () => boolean): Promise<void> {
	list.hidden = !toggle.checked;
	for (const { name, picture, warnings } of tiles) {
		if (list.hidden || isOutdated()) return;
		const { image, warnings: found } = await sendEdit({ ...edit, time: undefined, hardTitle: name }).catch(
			(error: Error) => ({ image: undefined, warnings: [error.message] }),
		);
		picture.hidden = !image;
		if (image) picture.src = image;
		warnings.replaceChildren(...listItems(found));
	}
}
