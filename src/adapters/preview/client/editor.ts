import { editFor, valuesWith } from "../layer-edit.js";
import type {
	CardDetail,
	Changes,
	Edit,
	EditedLayer,
	EditResult,
	LayerValues,
	PlaceId,
} from "../protocol.js";
import { sendEdit } from "./api.js";
import { showLayerControls, showLayerPicker, showTextFields } from "./controls.js";
import { byId, h, rebuildFor } from "./dom.js";
import { type Draft, draftOf, hasChanges, saveDraft, withTemplate } from "./drafts.js";
import { showHardTitles } from "./hard-titles.js";
import { History } from "./history.js";
import { setUpPastes, showPastes } from "./pastes.js";
import { showEditError, showNoPicture, showPicture } from "./picture.js";
import { onPlayerChange, showPlayer } from "./player.js";
import { EditorStage, showOverlay } from "./stage.js";

/** The editor's state for one card. Opening another card replaces all of it. */
interface OpenCard {
	card: CardDetail;
	/** Replaced, never mutated, so that the history can keep earlier values. */
	draft: Draft;
	history: History<Draft>;
	result?: EditResult;
	/** The key of the layer that the user has chosen. */
	layer?: string;
	/** The frame that an animated card is paused on. */
	time?: number | undefined;
	/** Whether the site has been built since the last result, and so may include some of the changes now. */
	isRebuilt: boolean;
}

const CHOICES = ["template", "theme", "size"] as const;

let current: OpenCard;
let drawing: Promise<void> | undefined;
/** Whether anything has changed since the last request was sent. */
let isDirty = false;

const notify = (text: string): void => byId("notice").replaceChildren(text);
const valuesOf = (layer: EditedLayer): LayerValues =>
	valuesWith(layer, current.draft.changes.layers?.[layer.key]);

/** The layer that the user has chosen, or else the layer of the card's first text. */
function selected(): EditedLayer | undefined {
	const { layers = [], texts = [] } = current.result ?? {};
	const withKey = (wanted: string | undefined): EditedLayer | undefined =>
		layers.find(({ key }) => key === wanted);
	return (
		withKey(current.layer) ??
		withKey(texts[0]?.key) ??
		layers.find(({ values }) => values.fontSize) ??
		layers[0]
	);
}

function select(key: string): void {
	current.layer = key;
	showControls();
}

const stage = new EditorStage({ valuesOf, change: changeLayer, select: ({ key }) => select(key) });

function showControls(): void {
	const { result, draft, history } = current;
	byId("undo").ariaDisabled = String(!history.canUndo);
	byId("redo").ariaDisabled = String(!history.canRedo);
	for (const name of CHOICES) byId<HTMLSelectElement>(name).value = draft.changes[name] ?? "";
	if (!result) return;
	const layer = selected();
	showTextFields(result.texts, draft.changes.texts ?? {}, changeText);
	showLayerPicker(result.layers, layer?.key);
	if (layer) showLayerControls(result, layer, valuesOf(layer), changeSelected);
	stage.show(result, layer?.key);
	showOverlay(result, layer?.key);
}

function setDraft(draft: Draft, notice = ""): void {
	current.draft = draft;
	saveDraft(current.card.id, draft);
	notify(notice);
	showControls();
	redraw();
}

/** The changes of one `gesture` are undone together. */
function change(changes: Changes, gesture?: unknown): void {
	const { draft, history } = current;
	history.record(draft, gesture);
	setDraft({ ...draft, changes: { ...draft.changes, ...changes } });
}

function changeText(key: string, value: string): void {
	change({ texts: { ...current.draft.changes.texts, [key]: value } }, key);
}

function changeLayer(layer: EditedLayer, values: LayerValues, gesture: unknown): void {
	const { layers } = current.draft.changes;
	// A new curve has new points, so the dragged offsets no longer apply.
	const pulls = "curve" in values && { pulls: undefined };
	const edit = { base: layer.base, ...layers?.[layer.key], ...editFor(layer, values), ...pulls };
	change({ layers: { ...layers, [layer.key]: edit } }, gesture);
}

function changeSelected(values: LayerValues): void {
	const layer = selected();
	if (layer) changeLayer(layer, values, `${layer.key} ${Object.keys(values)}`);
}

function changeTemplate(template: string | undefined): void {
	const { draft, history } = current;
	history.record(draft);
	const hadLayers = Object.keys(draft.changes.layers ?? {}).length > 0;
	setDraft(
		withTemplate(draft, template),
		hadLayers
			? "Your changes to the last template's layers are kept aside. They come back with that template."
			: "",
	);
}

function reset(): void {
	current.history.record(current.draft);
	setDraft({ changes: {} });
}

const countOf = ({ texts = {}, layers = {}, ...choices }: Changes): number =>
	[texts, layers, choices].flatMap(Object.values).filter((value) => value !== undefined).length;

/** Drops the changes that have been pasted. If they stayed, they would hide the user's later edits to those files. */
function dropPasted({ pending, pastes }: EditResult): void {
	current.isRebuilt = false;
	if (countOf(pending) === countOf(current.draft.changes)) return;
	const notice =
		pastes.length > 0
			? "The build has a part of your change. The rest is below."
			: "The build has your change.";
	const { changes, otherTemplates, place } = current.draft;
	// Once a template is pasted, the changes that were kept aside for other templates are no longer wanted.
	const isSettled = changes.template !== pending.template;
	setDraft({ changes: pending, otherTemplates: isSettled ? undefined : otherTemplates, place }, notice);
}

async function draw(drawn: OpenCard): Promise<void> {
	const { card, draft, time } = drawn;
	const edit: Edit = { ...draft.changes, id: card.id, place: draft.place, time };
	const result = await sendEdit(edit).catch((error: Error) => error);
	if (drawn !== current || !drawn.card.file) return;
	showPastes(result instanceof Error ? undefined : result);
	if (result instanceof Error)
		return drawn.result ? showEditError(result.message) : showNoPicture(result.message, hasChanges(draft));

	if (byId("drawn").classList.contains("outdated") && !isDirty) notify("");
	drawn.result = result;
	showPicture(card, result);
	showPlayer(result, drawn.time);
	showControls();
	if (drawn.isRebuilt && !isDirty) dropPasted(result);
	void showHardTitles(edit, () => drawn !== current || drawn.result !== result || isDirty);
}

/** Sends one request at a time. Changes made in the meantime go together in the next. */
function redraw(): void {
	isDirty = true;
	drawing ??= (async () => {
		while (isDirty) {
			isDirty = false;
			await draw(current);
		}
	})().finally(() => {
		drawing = undefined;
	});
}

/** Shows a card in the editor, with its saved draft. Call this again after each build. */
export function editCard(card: CardDetail): void {
	if (card.id === current?.card.id) Object.assign(current, { card, isRebuilt: true });
	else {
		current = { card, draft: draftOf(card.id), history: new History(), isRebuilt: true };
		notify(hasChanges(current.draft) ? "These are your edits from before. Reset discards them." : "");
		showNoPicture();
	}
	byId("editor").hidden = !card.isEditable;
	const others = card.templates.filter((name) => name !== card.template);
	rebuildFor(byId("template"), [card.template, others], () => [
		h("option", { value: "" }, card.template ?? "as built"),
		...others.map((name) => h("option", {}, name)),
	]);
	if (card.file) redraw();
	else showNoPicture(card.warnings.join("\n"));
}

/** A pasted `size` can give the open card a new id. If so, this moves its edits to that id, and returns it. */
export function followCard(id: string, ids: Set<string>): string | undefined {
	const next = current?.card.id === id ? current.result?.nextId : undefined;
	if (!next || !ids.has(next)) return undefined;
	saveDraft(next, current.draft);
	saveDraft(id, { changes: {} });
	return next;
}

const onChange = (id: string, listener: (value: string | undefined) => void): void =>
	byId(id).addEventListener("change", () => listener(byId<HTMLSelectElement>(id).value || undefined));

onChange("template", changeTemplate);
onChange("theme", (theme) => change({ theme }));
onChange("size", (size) => change({ size }));
onChange("layer", (key = "") => select(key));
onChange("show-hard-titles", redraw);
onPlayerChange((time) => {
	current.time = time;
	redraw();
});
setUpPastes(
	(place) => setDraft({ ...current.draft, place: place as PlaceId }),
	() => drawing,
);
byId("undo").addEventListener("click", () => setDraft(current.history.undo(current.draft)));
byId("redo").addEventListener("click", () => setDraft(current.history.redo(current.draft)));
for (const id of ["reset", "discard"]) byId(id).addEventListener("click", reset);
addEventListener("keydown", (event) => {
	// A text field has its own undo.
	if (event.target instanceof HTMLTextAreaElement) return;
	if (!(event.ctrlKey || event.metaKey) || byId("detail").hidden) return;
	const name = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
	if (!name) return;
	event.preventDefault();
	byId(name).click();
});
