import * as v from "valibot";
import { layOut } from "../card/layout.js";
import { isSlot, slotKey } from "../design/content.js";
import { designEntries, designSchema, type Settings } from "../design/schema.js";
import { templateNames } from "../design/template.js";
import { frameOf, type Leaf } from "../design/unfold.js";
import { type CardSpec, DesignVariants } from "../design/variants.js";
import { contentAsText } from "../design/written.js";
import { ShareCardError, show } from "../errors.js";
import type { LinkHooks } from "../layers/kind.js";
import { limits } from "../limits.js";
import { animationEntries } from "../motion/schema.js";
import { check, options } from "../options/check.js";
import { color } from "../options/color.js";
import { between, oneOf, string } from "../options/values.js";
import type { CardRequest } from "../queue/queue.js";
import { adjusted, curved, valuesOf } from "./adjust.js";
import type { KnownCard } from "./cards.js";
import { shortConfig, spelledOut, withoutFunctions } from "./config.js";
import { drawForPage } from "./picture.js";
import type { Edit, EditResult } from "./protocol.js";

// Other machines can reach the dev server. An edit holds words, numbers and names from fixed lists;
// every file and URL of the card comes from the site's own request.

const position = v.optional(between(-limits.sidePixels, limits.sidePixels));
const layerValues = options({
	x: position,
	y: position,
	fontSize: v.optional(between(1, 1000)),
	color: v.optional(color),
	curve: v.optional(between(-100, 100)),
});
const editSchema = options({
	id: string,
	texts: v.optional(v.record(v.string(), string, "an object of texts")),
	template: v.optional(string),
	theme: v.optional(oneOf("light", "dark")),
	size: designEntries.size,
	time: animationEntries.poster,
	layers: v.optional(
		v.record(
			v.pipe(v.string(), v.regex(/^\d{1,3}$/, "a layer's index")),
			layerValues,
			"an object of layers by index",
		),
	),
});

export function readEdit(input: unknown): Edit {
	const { value, warnings } = check(editSchema, input);
	const inLayers = Object.entries((input as Edit).layers ?? {}).flatMap(
		([index, values]) => check(layerValues, values, `layers.${index}`).warnings,
	);
	const [unknown] = [...warnings, ...inLayers];
	if (unknown)
		throw new ShareCardError(
			unknown.replace("unknown option, ignored", "not something that the editor can change"),
		);
	return value;
}

const WORDS = ["title", "description"];

/** The slots that take words. One that also names a picture would let a request choose a file or URL. */
function textSlots({ full: { leaves }, slots }: DesignVariants): string[] {
	const pictures = leaves.filter(({ layer }) => layer.type === "image").map((leaf) => slotKey(leaf, leaves));
	const ofLayers = leaves.filter(isSlot).map((leaf) => slotKey(leaf, leaves));
	// A template's filters need its date and its lists as they are.
	return slots.filter((key) => (ofLayers.includes(key) ? !pictures.includes(key) : WORDS.includes(key)));
}

/** The site's texts for a design, under any that were edited. Unnamed ones carry over to a template in order. */
function textsFor(
	variants: DesignVariants,
	request: Pick<CardRequest, "variants" | "spec">,
	edited: Record<string, string> = {},
): Record<string, unknown> {
	const { design, contents, fields } = request.spec;
	const own = new Map(
		design.leaves.flatMap((leaf, index) =>
			isSlot(leaf) ? [[slotKey(leaf, design.leaves), contents[index] ?? ""] as const] : [],
		),
	);
	const [from, to] = [textSlots(request.variants), textSlots(variants)];
	if (!from.some((key) => to.includes(key)))
		for (const [index, key] of to.entries())
			own.set(key, own.get(from[index] ?? "") ?? fields.written[from[index] ?? ""] ?? "");
	// Edits for another template's layers come along when the template is changed, and are passed over.
	const typed = Object.entries(edited).filter(([key]) => to.includes(key));
	const picture = Object.keys(edited).find((key) => variants.slots.includes(key) && !to.includes(key));
	if (picture) throw new ShareCardError(`texts.${picture}: the editor cannot choose a picture`);
	return { ...request.spec.texts, ...fields.given, ...Object.fromEntries([...own, ...typed]) };
}

/** A template can turn a text into a picture for some contents, so what it made of them is checked too. */
function refuseNewPictures({ design: { leaves } }: CardSpec, edit: Edit): void {
	const isTyped = (leaf: Leaf): boolean =>
		leaf.layer.type === "image" && isSlot(leaf) && Object.hasOwn(edit.texts ?? {}, slotKey(leaf, leaves));
	if (leaves.some(isTyped)) throw new ShareCardError("texts: the editor cannot choose a picture");
}

export async function applyEdit({ pipeline, request }: KnownCard, edit: Edit): Promise<EditResult> {
	const names = templateNames(request.variants.settings);
	if (edit.template && !names.includes(edit.template))
		throw new ShareCardError(
			`template: expected one of ${names.map(show).join(", ")}, got ${show(edit.template)}`,
		);
	const linked = new Set<string>();
	const refuseNewLink = (address: string): string => {
		if (linked.has(address)) return address;
		throw new ShareCardError("texts: the editor cannot choose a picture or a file");
	};
	const keepLink = (address: string): string => {
		linked.add(address);
		return address;
	};
	const plan = (spec: CardSpec, hooks: LinkHooks = { vetLink: refuseNewLink }) =>
		pipeline.planner.plan({ spec, slug: request.slug, origin: request.origin, ...hooks });
	const variants = request.variants.with({ template: edit.template, theme: edit.theme, size: edit.size });
	// An edit starts from what the build drew, which may be without the page's image.
	const built = await pipeline.planner.settle(request);
	const texts = textsFor(variants, { ...request, spec: built.spec }, edit.texts);
	const spec = variants.card(texts);
	refuseNewPictures(spec, edit);
	// HTML can make an address of any text, so it may link only to what it does with the site's own.
	if (spec.design.leaves.some(({ layer }) => layer.type === "html"))
		await plan(variants.card(textsFor(variants, { ...request, spec: built.spec })), {
			vetLink: keepLink,
			onLinkInCss: keepLink,
		});
	const original = await plan(spec);

	// The picture is drawn from the config that is handed out, so the two cannot differ.
	const specOf = (config: Settings): CardSpec => ({
		...spec,
		design: new DesignVariants(check(designSchema, config)).full,
	});
	const changes = edit.layers ?? {};
	const missing = Object.keys(changes).find((index) => !spec.design.leaves[Number(index)]);
	if (missing) throw new ShareCardError(`layers: this card has no layer ${missing}`);
	let leaves = spec.design.leaves.map((leaf, index) => ({
		...leaf,
		layer: adjusted(leaf.layer, changes[index]),
	}));
	if (Object.values(changes).some(({ curve }) => curve)) {
		const { layers } = await layOut(await plan(specOf(spelledOut(leaves, original, spec, request.slug))));
		leaves = leaves.map((leaf, index) => {
			const report = layers.find((each) => each.index === index);
			return {
				...leaf,
				layer: curved(leaf.layer, changes[index]?.curve, report, frameOf(leaf.groups, original.size)),
			};
		});
	}
	const config = spelledOut(leaves, original, spec, request.slug);
	// A config of plain data cannot say what a function does over time.
	const card = original.at && Object.keys(changes).length === 0 ? original : await plan(specOf(config));
	const { layers, warnings, ...shown } = await drawForPage(card, edit.time);

	return {
		...shown,
		...card.size,
		texts: textSlots(variants).map((key, index) => ({
			key,
			label: key.includes("@") ? `Text ${index + 1}` : key,
			value: contentAsText(texts[key]),
		})),
		layers: layers.map((report) => {
			const { index, name, type, box, baselines, lines } = report;
			const values = { ...valuesOf((spec.design.leaves[index] as Leaf).layer, report), ...changes[index] };
			return { index, label: name ?? `${type} ${lines?.[0]?.slice(0, 24) ?? index}`, box, baselines, values };
		}),
		warnings: [...card.warnings, ...built.warnings, ...warnings],
		config: JSON.stringify(
			(Object.keys(changes).length === 0 && shortConfig(variants)) || config,
			withoutFunctions,
			2,
		),
	};
}
