import type { Settings } from "../../../card/design/schema.js";
import { mergeSettings } from "../../../card/design/settings.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import type { EditResult, Paste, PlaceId } from "../protocol.js";
import type { PreviewedSite, SiteCard } from "../site.js";
import { callTextsPaste, overridesPaste } from "./call.js";
import { sentences } from "./changes.js";
import { configPaste } from "./config.js";
import { pagePaste } from "./page.js";
import { type Place, placesFor } from "./places.js";
import type { Members } from "./syntax.js";

interface CardChange {
	design: Settings;
	/** The texts that were typed, by slot. */
	typed: Record<string, string>;
	/** The card's request without the typed texts. */
	untyped: CardRequest;
	/** What the page or the call must set to show those texts. */
	own: Members;
}

/** How many pages with a card come from the same template as this one, as with pagination. */
function pagesOfFile({ pages }: PreviewedSite, { pipeline, request }: SiteCard): number {
	if (pages.kind !== "templates") return 1;
	const origins = pipeline.queue.cards().map((card) => card.request.origin);
	return new Set(
		origins.filter(({ inputPath }) => inputPath === request.origin.inputPath).map(({ url }) => url),
	).size;
}

function labelOf({ id, route = [] }: Place, site: PreviewedSite, card: SiteCard): string {
	if (id === "options")
		return site.pipelines.length > 1 ? `All in ${card.pipeline.config.destination.urlPrefix}/` : "All cards";
	if (id === "route") return `The pages at ${route.join(", ")}`;
	if (card.request.requester?.call) return "The cards of this call";
	const count = pagesOfFile(site, card);
	return count > 1 ? `The ${count} pages of this file` : "This card";
}

function inConfig(
	site: PreviewedSite,
	{ pipeline }: SiteCard,
	{ options, route }: Place,
	design: Settings,
): Promise<Paste> {
	const config = site.configOf(pipeline);
	const source = route
		? { file: config.file, object: `the route that matches \`${route.join("`, `")}\`` }
		: config;
	return configPaste(source, options, mergeSettings(options, design));
}

/** `design` is the part of the change that does not go into the config. */
async function inRequester(
	site: PreviewedSite,
	card: SiteCard,
	{ design, typed, untyped, own }: CardChange,
): Promise<Paste[]> {
	const { request } = card;
	const [hasDesign, hasTexts] = [design, typed].map((each) => Object.keys(each).length > 0);
	const before = request.requester?.own ?? {};
	if (request.requester?.call) {
		const { texts, ...overrides } = before;
		return [
			...(hasDesign ? [overridesPaste(request, overrides, mergeSettings(overrides, design))] : []),
			...(hasTexts
				? [await callTextsPaste(site, { ...untyped, requester: request.requester }, typed, own.texts)]
				: []),
		];
	}
	if (!hasDesign && !hasTexts) return [];
	const paste = await pagePaste(site, request, before, mergeSettings(own, design));
	const count = pagesOfFile(site, card);
	// A page that keeps its own picture has a card only for `shareCardOf`. A `shareCard` key puts that card in its tags too.
	const hasOwnImage = card.pipeline.reporter.pages.get(request.origin.url ?? "")?.reason === "own";
	const instruction = sentences(
		paste.instruction,
		count > 1 && `All ${count} pages of that file change.`,
		hasOwnImage && "The card then takes the place of the page's own `og:image`.",
	);
	return [{ ...paste, instruction }];
}

/** What to paste, and where, for a build to draw a change. Texts always go to the page or the call. */
export async function pastesFor(
	site: PreviewedSite,
	card: SiteCard,
	change: CardChange,
	wanted: PlaceId | undefined,
): Promise<Pick<EditResult, "places" | "pastes">> {
	const { requester } = card.request;
	if (!requester) return { places: [], pastes: [] };
	const places = Object.keys(change.design).length > 0 ? placesFor(card, requester, change.design) : [];
	const chosen = places.find(({ id }) => id === wanted) ?? places[0];
	const pastes =
		chosen && chosen.id !== "own"
			? [
					await inConfig(site, card, chosen, change.design),
					...(await inRequester(site, card, { ...change, design: {} })),
				]
			: await inRequester(site, card, change);
	return {
		places: places.map((place) => ({
			id: place.id,
			label: labelOf(place, site, card),
			isChosen: place === chosen,
		})),
		pastes,
	};
}
