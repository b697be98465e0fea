import { fetchCard, fetchCards } from "./api.js";
import { copyText } from "./clipboard.js";
import { byId, h } from "./dom.js";
import { editCard } from "./editor.js";
import { showCards } from "./gallery.js";
import { showPagesWithoutCard } from "./without-card.js";

const POLL_MS = 1000;
const NO_TAGS = "The plugin wrote no tags for this card. Use auto: true or {% shareCardMeta %} to get them.";

let revision = "";
let ids = new Set<string>();

/** Shows the card that the URL's hash names, or else the gallery. */
async function showView(): Promise<void> {
	const id = [...ids].find((each) => `#${encodeURIComponent(each)}` === location.hash);
	byId("gallery").hidden = id !== undefined;
	byId("detail").hidden = id === undefined;
	if (id === undefined) return;
	const card = await fetchCard(id);
	byId("title").textContent = card.title;
	byId("source").textContent = [card.page, card.id].filter(Boolean).join(" → ");
	byId("tags").textContent = card.tags || NO_TAGS;
	const sources = Object.entries(card.sources);
	byId("sources-box").hidden = sources.length === 0;
	byId("sources").replaceChildren(
		...sources.flatMap(([name, source]) => [h("dt", {}, name), h("dd", {}, source)]),
	);
	editCard(card);
}

// Polling, unlike a socket, survives the server restart that follows a change to the config.
async function poll(): Promise<void> {
	try {
		const list = await fetchCards(revision);
		byId("offline").hidden = true;
		if (list) {
			revision = list.revision;
			ids = new Set(list.cards.map(({ id }) => id));
			showCards(list.cards);
			showPagesWithoutCard(list.withoutCard);
			byId("look-box").hidden = list.look === undefined;
			byId("look").textContent = list.look ?? "";
			await showView();
		}
	} catch {
		byId("offline").hidden = false;
	}
	setTimeout(poll, POLL_MS);
}

addEventListener("hashchange", async ({ oldURL }) => {
	await showView();
	const cameFrom = [...byId("grid").querySelectorAll("a")].find((link) => link.href === oldURL);
	(byId("detail").hidden ? (cameFrom ?? byId("search")) : byId("title")).focus();
});
byId("copy-look").addEventListener("click", async () => {
	const isCopied = await copyText(byId("look").textContent ?? "", byId("look"));
	byId("look-copied").textContent = isCopied ? "Copied" : "Selected above: copy it from there";
});
void poll();
