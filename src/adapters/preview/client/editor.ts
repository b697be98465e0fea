import type { CardDetail, Edit, EditedLayer, EditResult, LayerValues } from "../protocol.js";
import { sendEdit } from "./api.js";
import { copyText } from "./clipboard.js";
import { layerControls, showValues, textField } from "./controls.js";
import { byId, h, kilobytes, listItems } from "./dom.js";
import { showHardTitles } from "./hard-titles.js";
import { History } from "./history.js";
import { showNetworks } from "./networks.js";
import { onPlayerChange, showPlayer } from "./player.js";
import { EditorStage, showOverlay } from "./stage.js";

const layerPicker = byId<HTMLSelectElement>("layer");
const pickers = (["template", "theme", "size"] as const).map((name) => ({
	name,
	select: byId<HTMLSelectElement>(name),
}));

let card: CardDetail | undefined;
/** Replaced, never mutated, so that the history can keep earlier values. */
let edit: Edit = { id: "" };
let history = new History<Edit>();
let result: EditResult | undefined;
let drawing: Promise<void> | undefined;
/** Whether the edit has changed since it was last sent. */
let isDirty = false;
/** Controls are rebuilt only when stale, as rebuilding takes the keyboard focus from them. */
const stale = { texts: true, layers: true };

const currentValues = (layer: EditedLayer): LayerValues => ({
	...layer.start,
	...edit.layers?.[layer.index],
});
const selected = (): EditedLayer | undefined =>
	result?.layers.find(({ index }) => String(index) === layerPicker.value);

const stage = new EditorStage({
	valuesOf: currentValues,
	change: changeLayer,
	select({ index }) {
		if (index === selected()?.index) return;
		layerPicker.value = String(index);
		showLayerControls();
	},
});

function showSelection(): void {
	const layer = selected();
	if (!result) return;
	stage.show(result, layer?.index);
	showOverlay(result, layer?.index);
	if (layer) showValues(byId("layer-controls"), currentValues(layer));
}

function change(next: Partial<Edit>, gesture?: unknown): void {
	history.record(edit, gesture);
	edit = { ...edit, ...next };
	redraw();
}

function changeLayer({ index }: EditedLayer, values: LayerValues, gesture: unknown): void {
	// A new curve has new points, so the dragged offsets no longer apply.
	const pulls = "curve" in values && { pulls: undefined };
	change({ layers: { ...edit.layers, [index]: { ...edit.layers?.[index], ...values, ...pulls } } }, gesture);
	showSelection();
}

function showLayerControls(): void {
	const layer = selected();
	byId("layer-box").hidden = !layer;
	const onChange = (values: LayerValues): void =>
		layer && changeLayer(layer, values, `${layer.index} ${Object.keys(values)}`);
	byId("layer-controls").replaceChildren(...(result && layer ? layerControls(layer, result, onChange) : []));
	showSelection();
}

function changeText(key: string, value: string, before: string): void {
	// A template picks its layers by which texts are empty, so the edit's layer indexes may no longer fit.
	const isRearranged = Boolean(value.trim()) !== Boolean((edit.texts?.[key] ?? before).trim());
	stale.layers = true;
	change({ texts: { ...edit.texts, [key]: value }, ...(isRearranged && { layers: undefined }) }, key);
}

function showControls({ texts, layers }: EditResult): void {
	if (stale.texts)
		byId("texts").replaceChildren(
			...texts.map((text) => textField(text, (value) => changeText(text.key, value, text.value))),
		);
	if (stale.layers) {
		const chosen = layerPicker.selectedOptions[0]?.text;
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

function showPicture({ image, width, height, bytes, files, warnings, config }: EditResult): void {
	Object.assign(byId("picture"), { src: image, width, height, hidden: false });
	byId("facts").textContent = `${width}×${height} · ${bytes ? kilobytes(bytes) : "one frame"}`;
	byId("files").replaceChildren(...files.map((file) => h("li", {}, "Drawn from ", h("code", {}, file))));
	byId("warnings").replaceChildren(...listItems(warnings));
	byId("config").textContent = config;
	if (card && bytes) showNetworks(card, image);
}

async function drawUntilCurrent(): Promise<void> {
	while (isDirty) {
		isDirty = false;
		const sent = edit;
		try {
			const drawn = await sendEdit(sent);
			if (sent.id !== edit.id) continue;
			result = drawn;
			showPicture(drawn);
			showPlayer(drawn, edit.time);
			if (!isDirty) showControls(drawn);
			showSelection();
			void showHardTitles(sent, () => sent !== edit);
		} catch (error) {
			byId("warnings").replaceChildren(...listItems([(error as Error).message]));
		}
	}
	drawing = undefined;
}

/** Sends one request at a time. Changes made in the meantime go together in the next. */
function redraw(): void {
	byId<HTMLButtonElement>("undo").disabled = !history.canUndo;
	byId<HTMLButtonElement>("redo").disabled = !history.canRedo;
	isDirty = true;
	drawing ??= drawUntilCurrent();
}

/** Switches to an edit that did not come from the controls, as on undo, and updates them. */
function loadEdit(other: Edit): void {
	edit = { ...other, time: other.id === edit.id ? edit.time : undefined };
	for (const { name, select } of pickers) select.value = edit[name] ?? "";
	stale.texts = stale.layers = true;
	redraw();
}

/** Shows a card in the editor. After a rebuild the same card keeps its edits. */
export function editCard(detail: CardDetail): void {
	const isSame = detail.id === card?.id;
	card = detail;
	if (isSame) {
		stale.texts ||= !edit.texts;
		stale.layers ||= !edit.layers;
		redraw();
		return;
	}
	byId("picture").hidden = byId("video").hidden = true;
	byId("template").replaceChildren(
		h("option", { value: "" }, "as built"),
		...detail.templates.map((name) => h("option", {}, name)),
	);
	layerPicker.replaceChildren();
	history = new History();
	loadEdit({ id: detail.id });
}

async function copyConfig(): Promise<void> {
	await drawing;
	const copied = result?.config === "{}" ? "Copied, but no option is changed" : "Copied";
	byId("copied").textContent = (await copyText(result?.config ?? "", byId("config")))
		? copied
		: "Selected below: copy it from there";
	setTimeout(() => byId("copied").replaceChildren(), 4000);
}

for (const { name, select } of pickers) {
	select.addEventListener("change", () => {
		stale.texts = stale.layers = true;
		change({ [name]: select.value || undefined, ...(name !== "theme" && { layers: undefined }) });
	});
}
onPlayerChange((time) => {
	edit = { ...edit, time };
	redraw();
});
addEventListener("keydown", (event) => {
	// A text field has its own undo.
	if (event.target instanceof HTMLTextAreaElement) return;
	if (!(event.ctrlKey || event.metaKey) || byId("detail").hidden) return;
	const name = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
	if (!name) return;
	event.preventDefault();
	byId(name).click();
});
layerPicker.addEventListener("change", showLayerControls);
byId("show-hard-titles").addEventListener("change", redraw);
byId("undo").addEventListener("click", () => loadEdit(history.undo(edit)));
byId("redo").addEventListener("click", () => loadEdit(history.redo(edit)));
byId("reset").addEventListener("click", () => {
	history.record(edit);
	loadEdit({ id: edit.id });
});
byId("copy").addEventListener("click", copyConfig);
