import type { CardDetail, Edit, EditResult } from "../protocol.js";
import { sendEdit } from "./api.js";
import { layerControls, textField } from "./controls.js";
import { byId, h, kilobytes, listItems, svg } from "./dom.js";
import { showNetworks } from "./networks.js";
import { followPlayer, showPlayer } from "./player.js";

const layerPicker = byId<HTMLSelectElement>("layer");
const pickers = (["template", "theme", "size"] as const).map((name) => ({
	name,
	select: byId<HTMLSelectElement>(name),
}));

let card: CardDetail | undefined;
let edit: Edit = { id: "" };
let result: EditResult | undefined;
let isDrawing = false;
/** Whether the edit has changed since it was last sent. */
let isDirty = false;
/** Controls are made anew only when they would differ, as that takes the keyboard's focus from them. */
const stale = { texts: true, layers: true };

function showLayerControls(): void {
	const layer = result?.layers.find(({ index }) => String(index) === layerPicker.value);
	byId("layer-controls").replaceChildren();
	if (!result || !layer) return;
	const controls = layerControls(layer, result, (values) => {
		edit.layers = { ...edit.layers, [layer.index]: { ...edit.layers?.[layer.index], ...values } };
		void redraw();
	});
	byId("layer-controls").append(...controls);
}

function changeText(key: string, value: string, before: string): void {
	// A template arranges its layers by which texts there are, so their indexes may now mean others.
	if (Boolean(value.trim()) !== Boolean((edit.texts?.[key] ?? before).trim())) edit.layers = undefined;
	edit.texts = { ...edit.texts, [key]: value };
	stale.layers = true;
	void redraw();
}

function showControls({ texts, layers }: EditResult): void {
	if (stale.texts)
		byId("texts").replaceChildren(
			...texts.map((text) => textField(text, (value) => changeText(text.key, value, text.value))),
		);
	if (stale.layers) {
		const chosen = stale.texts ? undefined : layerPicker.selectedOptions[0]?.text;
		const first =
			layers.find(({ label }) => label === chosen) ??
			layers.find(({ label }) => label === texts[0]?.key) ??
			layers.find(({ values }) => values.fontSize);
		layerPicker.replaceChildren(
			...layers.map((layer) =>
				h("option", { value: String(layer.index), selected: layer === first }, layer.label),
			),
		);
		showLayerControls();
	}
	stale.texts = stale.layers = false;
}

function showPicture({ image, width, height, bytes, layers, warnings, config }: EditResult): void {
	Object.assign(byId("picture"), { src: image, width, height, hidden: false });
	byId("facts").textContent = `${width}×${height} · ${bytes ? kilobytes(bytes) : "one frame"}`;
	byId("warnings").replaceChildren(...listItems(warnings));
	byId("config").textContent = config;
	const overlay = byId<SVGElement>("overlay");
	overlay.setAttribute("viewBox", `0 0 ${width} ${height}`);
	overlay.replaceChildren(
		...layers.flatMap(({ box, baselines }) => [svg("rect", box), svg("path", { d: baselines ?? "" })]),
	);
	if (card && bytes) showNetworks(card, image);
}

/** One request at a time. What changes in the meantime is sent together when it returns. */
async function redraw(): Promise<void> {
	isDirty = true;
	if (isDrawing) return;
	isDrawing = true;
	while (isDirty) {
		isDirty = false;
		const { id } = edit;
		try {
			const drawn = await sendEdit(edit);
			if (id !== edit.id) continue;
			result = drawn;
			showPicture(drawn);
			showPlayer(drawn, edit.time);
			if (!isDirty) showControls(drawn);
		} catch (error) {
			byId("warnings").replaceChildren(...listItems([(error as Error).message]));
		}
	}
	isDrawing = false;
}

function reset(): void {
	edit = { id: card?.id ?? "" };
	for (const { select } of pickers) select.value = "";
	stale.texts = stale.layers = true;
	void redraw();
}

/** Shows a card in the editor. After a rebuild the same card keeps its edits. */
export function editCard(detail: CardDetail): void {
	const isSame = detail.id === card?.id;
	card = detail;
	if (isSame) {
		stale.texts ||= !edit.texts;
		stale.layers ||= !edit.layers;
		void redraw();
		return;
	}
	byId("picture").hidden = byId("video").hidden = true;
	byId("template").replaceChildren(
		h("option", { value: "" }, "as built"),
		...detail.templates.map((name) => h("option", {}, name)),
	);
	reset();
}

async function copyConfig(): Promise<void> {
	try {
		await navigator.clipboard.writeText(result?.config ?? "");
		byId("copied").textContent = "Copied";
	} catch {
		// Browsers give the clipboard only to localhost and https.
		byId<HTMLDetailsElement>("config-box").open = true;
		getSelection()?.selectAllChildren(byId("config"));
		byId("copied").textContent = "Selected below: copy it from there";
	}
	setTimeout(() => byId("copied").replaceChildren(), 4000);
}

for (const { name, select } of pickers) {
	select.addEventListener("change", () => {
		edit[name] = select.value || undefined;
		if (name !== "theme") edit.layers = undefined;
		stale.texts = stale.layers = true;
		void redraw();
	});
}
followPlayer((time) => {
	edit.time = time;
	void redraw();
});
layerPicker.addEventListener("change", showLayerControls);
byId("reset").addEventListener("click", reset);
byId("copy").addEventListener("click", copyConfig);
