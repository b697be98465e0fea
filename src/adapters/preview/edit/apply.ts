import type { Settings } from "../../../card/design/schema.js";
import { templateInUse, templateNames } from "../../../card/design/template.js";
import type { DesignVariants } from "../../../card/design/variants.js";
import { layOut } from "../../../card/layout.js";
import { allWarnings, type Card } from "../../../card/plan.js";
import { safeAreaIn } from "../../../card/safe-area.js";
import { isEmpty, pickKeys } from "../../../core/collections.js";
import { optionError, show } from "../../../core/errors.js";
import { defined } from "../../../core/schema/check.js";
import { warningText } from "../../../core/warnings.js";
import { fontRefusal } from "../../../pipeline/font-refusal.js";
import { pastesFor } from "../paste/pastes.js";
import type { Edit, EditResult } from "../protocol.js";
import type { PreviewedSite, SiteCard } from "../site.js";
import { planWithHardTitle } from "./hard-titles.js";
import { changedEntries, editedLayers, entriesBefore, type PlacedLayers, placedLayers } from "./layers.js";
import { drawForEditor } from "./picture.js";
import { EditPlanner, keepingTemplate, type PlannedCard } from "./plan.js";
import { changedTexts, textFields, textSlots } from "./texts.js";

/** The template, theme and size of an edit, where they differ from the card's. Throws for a template that the site lacks. */
function changedChoices(variants: DesignVariants, { template, theme, size }: Edit): Settings {
	const { settings } = variants;
	const names = templateNames(settings);
	if (template && !names.includes(template)) {
		const finding = `expected one of ${names.map(show).join(", ")}, got ${show(template)}`;
		throw optionError("bad-request", "template", finding);
	}
	const hasSides = settings.imageWidth || settings.imageHeight;
	return defined({
		template: template && template !== templateInUse(variants) ? template : undefined,
		theme: theme !== settings.theme ? theme : undefined,
		size: size !== settings.size || hasSides ? size : undefined,
	}) as Settings;
}

/** A card that is all HTML or a screenshot has nothing to drag. */
const hasNoLayers = ({ design: { leaves } }: Card): boolean =>
	leaves.length === 1 && /^(html|screenshot)$/.test(leaves[0]?.layer.type ?? "");

/** Why a build would refuse the edited card. The editor still draws it, as the user may be about to type or to install a font. */
async function whyNoCard(siteCard: SiteCard, { request, card }: PlannedCard): Promise<string | undefined> {
	return (
		(await siteCard.request.requester?.whyNoCard?.(request)) ?? (await fontRefusal(request, card))?.warning
	);
}

/** Draws a card as a build would once the returned `pastes` are in place. */
export async function applyEdit(site: PreviewedSite, siteCard: SiteCard, edit: Edit): Promise<EditResult> {
	const { texts = {}, layers: edits = {} } = edit;
	const planner = new EditPlanner(siteCard);
	const choices = changedChoices(siteCard.request.variants, edit);
	const chosen = await planner.request(choices);
	const ofSite = chosen.variants.settings.adjust;

	let before: PlacedLayers = new Map();
	if (!isEmpty(edits)) {
		const { card } = await planner.plan({ ...choices, adjust: entriesBefore(edits, ofSite) }, texts);
		before = placedLayers(card, (await layOut(card)).layers);
	}
	const adjust = changedEntries(edits, ofSite, before);
	const change = keepingTemplate(siteCard.request, { ...choices, ...(!isEmpty(adjust) && { adjust }) });
	const planned = edit.hardTitle
		? await planWithHardTitle(planner, change, texts, edit.hardTitle)
		: await planner.plan(change, texts);
	const { card } = planned;
	const { layers, warnings, ...picture } = await drawForEditor(planned, edit.time);
	const refusal = await whyNoCard(siteCard, planned);

	const typed = changedTexts(chosen, texts);
	// Edits to texts and layers that the card lacks are kept, as the user may bring the text or the layer back.
	const leftOut = {
		texts: Object.keys(texts).filter((key) => !textSlots(chosen.variants).includes(key)),
		layers: Object.keys(edits).filter((key) => !before.has(key)),
	};
	const leftOutWarnings = [...new Set([...leftOut.texts, ...leftOut.layers])].map(
		(key) =>
			`this card has no ${show(key)} now, so your change to it is kept aside, and is not in what you copy.`,
	);
	return {
		...picture,
		...card.size,
		safeArea: safeAreaIn(card.size),
		texts: textFields(chosen, texts),
		layers: hasNoLayers(card)
			? []
			: editedLayers({ before, after: placedLayers(card, layers) }, edits, ofSite),
		files: card.layers.flatMap((layer) => layer?.file ?? []),
		warnings: [
			...(refusal ? [refusal] : []),
			...leftOutWarnings,
			...allWarnings(card, warnings).map(warningText),
		],
		...(await pastesFor(
			site,
			siteCard,
			{ design: change, untyped: chosen, typed, own: planner.ownWith(chosen, typed) },
			edit.place,
		)),
		pending: {
			...(choices as Pick<Edit, "template" | "theme" | "size">),
			texts: pickKeys(texts, (key) => key in typed || leftOut.texts.includes(key)),
			layers: pickKeys(edits, (key) => key in adjust || leftOut.layers.includes(key)),
		},
		nextId: planned.request.url,
	};
}
