import { contentAsText } from "../../card/content/format.js";
import { containerOf, type Leaf } from "../../card/design/flatten.js";
import type { Settings } from "../../card/design/schema.js";
import { impliedTemplate, templateNames } from "../../card/design/template.js";
import type { DesignVariants } from "../../card/design/variants.js";
import { type LayerReport, layOut } from "../../card/layout.js";
import type { Card } from "../../card/plan.js";
import { safeAreaIn } from "../../card/safe-area.js";
import { optionError, show } from "../../core/errors.js";
import { defined } from "../../core/schema/check.js";
import { warningText } from "../../core/warnings.js";
import type { LinkHooks } from "../../html/links.js";
import { adjustmentFor } from "./adjustment.js";
import type { SiteCard } from "./cards.js";
import { HARD_TITLES } from "./hard-titles.js";
import { drawForEditor } from "./picture.js";
import type { Edit, EditedLayer, EditResult, HardTitle } from "./protocol.js";
import { rejectTypedPictures, textSlots, textsFor } from "./texts.js";
import { dragGeometryOf, initialValues, type PlacedLayer } from "./values.js";

/** The width of the small cards that show the hard titles. */
const THUMBNAIL_WIDTH = 600;

function placedIn({ design, size }: Card, report: LayerReport): PlacedLayer {
	const { layer, groups } = design.leaves[report.index] as Leaf;
	return { layer, report, frame: containerOf(groups, size) };
}

interface PlannedEdit {
	card: Card;
	texts: Record<string, unknown>;
}

/** Plans the site's card in the design `variants`, with the texts typed in the editor replacing its own. */
async function planEdited(
	{ pipeline, request }: SiteCard,
	variants: DesignVariants,
	typed: Edit["texts"],
): Promise<PlannedEdit> {
	const { planner } = pipeline.build;
	// Start from what the build drew, which leaves out a page's image if that cannot be drawn.
	const built = await planner.settle(request);
	const plan = async (edited: Edit["texts"], hooks: LinkHooks): Promise<PlannedEdit> => {
		const texts = textsFor(variants, { ...request, spec: built.spec }, edited);
		const spec = variants.card(texts);
		rejectTypedPictures(spec, edited);
		const card = await planner.plan({
			variants,
			texts,
			spec,
			slug: request.slug,
			origin: request.origin,
			...hooks,
		});
		card.warnings.unshift(...spec.design.warnings, ...built.warnings);
		return { card, texts };
	};
	// An HTML template can turn any text into a URL, so an edit may link only to what the unedited card links to.
	const linked = new Set<string>();
	const keepLink = (address: string): string => {
		linked.add(address);
		return address;
	};
	const own = await plan(undefined, { vetLink: keepLink, onLinkInCss: keepLink });
	if (!typed) return own;
	return plan(typed, {
		vetLink(address) {
			if (linked.has(address)) return address;
			throw optionError("bad-request", "texts", "the editor cannot choose a picture or a file");
		},
	});
}

/** Merges the editor's changes into the site's `adjust`, as the user will paste the result over that option. */
function adjustFor(
	card: Card,
	reports: LayerReport[],
	changes: Edit["layers"],
	own: Settings["adjust"],
): Settings["adjust"] {
	const entries = Object.entries(changes ?? {}).map(([index, values]) => {
		const leaf = card.design.leaves[Number(index)];
		const report = reports.find((each) => each.index === Number(index));
		if (!leaf || !report) throw optionError("bad-request", "layers", `this card has no layer ${index}`);
		return [
			leaf.key,
			adjustmentFor(leaf, placedIn(card, report), values, own?.[leaf.key] || undefined),
		] as const;
	});
	const isWorthWriting = ([key, adjustment]: (typeof entries)[number]): boolean =>
		Object.keys(adjustment).length > 0 || own?.[key] !== undefined;
	const changed = entries.filter(isWorthWriting);
	return changed.length > 0 ? { ...own, ...Object.fromEntries(changed) } : undefined;
}

function planWithHardTitle(
	siteCard: SiteCard,
	variants: DesignVariants,
	name: HardTitle,
	edited: Edit["texts"],
	{ card, texts }: PlannedEdit,
): Promise<PlannedEdit> {
	const { title, description, ...language } = HARD_TITLES[name];
	const slots = textSlots(variants);
	const [first = "title", second = "description"] = slots.includes("title") ? [] : slots;
	const typed = {
		...edited,
		[first]: title,
		...(description && texts[second] ? { [second]: description } : {}),
	};
	const small = { format: "jpeg", scale: Math.max(0.05, Math.min(1, THUMBNAIL_WIDTH / card.size.width)) };
	return planEdited(siteCard, variants.with({ ...language, ...small }), typed);
}

/** `before` is the layout without the editor's changes, which are measured from it. */
function editedLayers(card: Card, reports: LayerReport[], before: PlacedLayer[], edit: Edit): EditedLayer[] {
	// A card that is all HTML or a screenshot has nothing to drag.
	if (card.design.leaves.length === 1 && /^(html|screenshot)$/.test(reports[0]?.type ?? "")) return [];
	return reports.map((report) => {
		const { index, name, box, baselines, lines } = report;
		const { key } = card.design.leaves[index] as Leaf;
		const placed = placedIn(card, report);
		const start = initialValues(before.find((each) => each.report.index === index) ?? placed);
		const label = !name && lines?.[0] ? `${key}: ${lines[0].slice(0, 24)}` : key;
		const values = { ...start, ...edit.layers?.[index] };
		return { index, box, baselines, label, ...dragGeometryOf(placed), start, values };
	});
}

/** Draws the card from the site's options plus the returned `config`, so that picture and config cannot differ. */
export async function applyEdit(siteCard: SiteCard, edit: Edit): Promise<EditResult> {
	const { variants } = siteCard.request;
	const names = templateNames(variants.settings);
	if (edit.template && !names.includes(edit.template)) {
		const finding = `expected one of ${names.map(show).join(", ")}, got ${show(edit.template)}`;
		throw optionError("bad-request", "template", finding);
	}
	// A theme or an adjustment is a design of the site's own, which no longer gets the `site` template unless it names that.
	const implied = edit.theme || edit.layers ? impliedTemplate(variants) : undefined;
	const choices = { template: edit.template || implied, theme: edit.theme, size: edit.size };
	const chosen = variants.with(choices);
	const original = await planEdited(siteCard, chosen, edit.texts);
	const reports = edit.layers ? (await layOut(original.card)).layers : [];
	const adjust = adjustFor(original.card, reports, edit.layers, chosen.settings.adjust);

	const adjusted = chosen.with(adjust && { adjust });
	const { card, texts } = edit.hardTitle
		? await planWithHardTitle(siteCard, adjusted, edit.hardTitle, edit.texts, original)
		: adjust
			? await planEdited(siteCard, adjusted, edit.texts)
			: original;
	const { layers, warnings, ...shown } = await drawForEditor(card, edit.time);
	const before = reports.map((report) => placedIn(original.card, report));
	return {
		...shown,
		...card.size,
		safeArea: safeAreaIn(card.size),
		texts: textSlots(chosen).map((key, index) => ({
			key,
			label: key.includes("@") ? `Text ${index + 1}` : key,
			value: contentAsText(texts[key]),
		})),
		layers: editedLayers(card, layers, before, edit),
		files: card.layers.flatMap((layer) => layer?.file ?? []),
		warnings: [...new Set([...card.warnings.map(warningText), ...warnings])],
		config: JSON.stringify(defined({ ...choices, adjust }), undefined, 2),
	};
}
