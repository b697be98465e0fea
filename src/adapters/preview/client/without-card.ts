import type { PagesWithoutCard } from "../protocol.js";
import { byId, h } from "./dom.js";

function reasonGroup({ text, pages }: PagesWithoutCard, open: boolean): HTMLElement {
	const list = h("ul", {});
	const details = h("details", { open, className: "reason" }, h("summary", {}, text), list);
	// A site can have thousands of such pages, so a list is filled only when it is opened.
	details.addEventListener("toggle", () => {
		if (!details.open || list.children.length > 0) return;
		for (const { url, detail } of pages)
			list.append(
				h("li", { className: "page" }, h("span", { className: "page-url" }, url), detail && ` ${detail}`),
			);
	});
	return details;
}

export function showPagesWithoutCard(groups: PagesWithoutCard[]): void {
	const section = byId("without-card");
	const wasOpen = Array.from(section.querySelectorAll("details"), ({ open }) => open);
	section.hidden = groups.length === 0;
	section.replaceChildren(...groups.map((each, index) => reasonGroup(each, wasOpen[index] ?? false)));
}
