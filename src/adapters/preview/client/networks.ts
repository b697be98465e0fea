import type { CardDetail } from "../protocol.js";
import { byId, h } from "./dom.js";

type LinkPart = "picture" | "host" | "title" | "description";

/** The parts of each network's link preview, from top to bottom. networks.css has the crops and frames. */
const NETWORKS: Record<string, LinkPart[]> = {
	Facebook: ["picture", "host", "title", "description"],
	X: ["picture", "title", "host"],
	LinkedIn: ["picture", "title", "host"],
	Bluesky: ["picture", "title", "description", "host"],
	Mastodon: ["picture", "host", "title", "description"],
	Slack: ["host", "title", "description", "picture"],
	WhatsApp: ["picture", "title", "description", "host"],
	Square: ["picture", "title", "host"],
};

export function showNetworks(card: CardDetail, image: string): void {
	const frames = Object.entries(NETWORKS).map(([name, parts]) => {
		const shown = parts.map((part) =>
			part === "picture"
				? h("img", { src: image, alt: `The card, cropped: ${name}` })
				: card[part] && h("p", { className: part, dir: "auto" }, card[part]),
		);
		return h("li", {}, h("h4", {}, name), h("div", { className: `frame ${name.toLowerCase()}` }, ...shown));
	});
	byId("networks").replaceChildren(...frames);
}
