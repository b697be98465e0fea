import type { Leaf } from "../../../card/design/flatten.js";
import { isFilledHtml, isGenerated, isSlot } from "../../../card/design/slots.js";
import { hasContent } from "../../../card/design/variants.js";
import { show } from "../../../core/errors.js";
import { suggestion } from "../../../core/schema/check.js";
import type { RequestPlanner } from "../../../pipeline/queue/planner.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";

/** Digits pass through filters such as `upcase` and `escape` unchanged. */
const TRIAL_TITLE = "7302914";
const MAX_LISTED_KEYS = 12;

/** The tags and the visible text of a card's HTML. Styles and attributes are left out, as they often depend on a title's length. */
async function outlineOf(request: CardRequest, planner: RequestPlanner): Promise<string> {
	// A template that fails is reported when its card is drawn.
	const card = await planner.plan(request).catch(() => undefined);
	const html = card?.layers.map((layer) => layer?.html ?? "").join("") ?? "";
	return html.replace(/<(style|title)\b.*?<\/\1>|(?<=<[\w-]+)\s[^>]*|\s/gis, "");
}

/**
 * Whether a template leaves a gap where the title belongs. Only rendering it can tell, as it may be a function, or include
 * other files. A template that never shows a title, or that has a fallback for it, leaves no gap.
 */
async function leavesGap(request: CardRequest, planner: RequestPlanner): Promise<boolean> {
	const texts = { ...(request.texts as object), title: TRIAL_TITLE };
	const titled = await outlineOf({ ...request, texts, spec: request.variants.card(texts) }, planner);
	return (
		titled.includes(TRIAL_TITLE) && titled.replaceAll(TRIAL_TITLE, "") === (await outlineOf(request, planner))
	);
}

/** Whether a card needs a title and has none. A design without a place for a title accepts any other text instead. */
export async function lacksTitle(request: CardRequest, planner: RequestPlanner): Promise<boolean> {
	const { spec, variants } = request;
	const { leaves } = variants.full;
	const isTitle = (leaf: Leaf): boolean => isSlot(leaf) && leaf.layer.name === "title";
	if (!leaves.some(isGenerated))
		return leaves.some(isTitle)
			? !spec.design.leaves.some((leaf, index) => isTitle(leaf) && spec.contents[index])
			: !hasContent(spec);
	if (!Object.values(spec.texts).some(Boolean)) return true;
	return leaves.some(isFilledHtml) && !spec.fields.formatted.title && leavesGap(request, planner);
}

/** Asks whether one of the keys is a misspelt "title", or returns "". */
export function titleTypoHint(keys: string[]): string {
	const near = keys.find((key) => key !== "title" && suggestion(key.toLowerCase(), ["title"]));
	return near ? ` Is ${show(near)} meant to be "title"?` : "";
}

/** What to do about a file in which no row has a title. `keys` are those of its rows. */
export function noTitlesAdvice(keys: string[]): string {
	if (keys.length === 0) return "";
	const listed =
		keys.slice(0, MAX_LISTED_KEYS).map(show).join(", ") + (keys.length > MAX_LISTED_KEYS ? ", …" : "");
	const example = `texts: { title: ${JSON.stringify(keys.find((key) => /name|head|tit/i.test(key)) ?? keys[0])} }`;
	return ` Its columns or keys are ${listed}. Name one of them "title", or pick one in the config, as in ${example}.`;
}
