import { BLANK_PICTURE } from "../../assets/data-url.js";
import { isRemote } from "../../assets/locate.js";
import { isFilledHtml } from "../../card/design/slots.js";
import type { DesignVariants } from "../../card/design/variants.js";
import type { Assets } from "../../card/layers/kind.js";
import { type Card, planCard } from "../../card/plan.js";
import { digest } from "../../core/digest.js";
import { setBounded } from "../../core/memo.js";
import { type AddressResolver, type QueriedCard, withPictures } from "./read-query.js";

// An HTML template can turn any text into an address, through any filter. So an address is trusted as the design's own only if
// the design also links to it when every text is replaced with a placeholder.

const PLACEHOLDER = "inerttext";
const MAX_OWN_LINKS = 10_000;

class UnknownLink extends Error {}

function withPlaceholders(value: unknown): unknown {
	if (Array.isArray(value)) return value.map(withPlaceholders);
	// Dates stay dates, because a template's date filters would throw for a string.
	return value && typeof value === "string" ? PLACEHOLDER : value;
}

/** Plans cards whose texts come from a request, and so cannot be trusted. */
export class GuardedPlanner {
	readonly #own = new Map<string, true>();

	/** `resolveAddress` is called for each address that depends on the texts. */
	async plan(card: QueriedCard, assets: Assets, resolveAddress: AddressResolver): Promise<Card> {
		const { spec, slug } = card;
		if (!spec.design.leaves.some(isFilledHtml)) return planCard(spec, assets, { slug });
		const plan = (knowsOwnLinks: boolean): Promise<Card> => {
			const vetLink = (address: string): string => {
				if (this.#own.has(digest(address))) return address;
				const isGiven = Object.values(card.texts).includes(address);
				if (knowsOwnLinks || (isGiven && isRemote(address)))
					return resolveAddress(address, parameterIn(address, card));
				throw new UnknownLink();
			};
			return planCard(spec, assets, { slug, vetLink });
		};
		return plan(false).catch(async (error) => {
			if (!(error instanceof UnknownLink)) throw error;
			// If this plan fails, the real card's plan fails too, and reports the error.
			await planWithPlaceholders(card, assets, (address) =>
				setBounded(this.#own, digest(address), true, MAX_OWN_LINKS),
			).catch(() => {});
			return plan(true);
		});
	}
}

/** Plans a card with placeholders for its texts. `onLink` is called for each address that does not depend on them. */
function planWithPlaceholders(
	{ variants, texts, slug }: Omit<QueriedCard, "spec">,
	assets: Assets,
	onLink?: (address: string) => void,
): Promise<Card> {
	const { siteName, logo, look } = variants.site;
	const onSite = variants.on({
		siteName: siteName && PLACEHOLDER,
		logo: logo && BLANK_PICTURE,
		look: look && { ...look, logo: look.logo && BLANK_PICTURE },
	});
	const words = Array.isArray(texts)
		? texts.map(withPlaceholders)
		: Object.fromEntries(Object.entries(texts).map(([name, value]) => [name, withPlaceholders(value)]));
	const vetLink = (address: string): string => {
		if (address.toLowerCase().includes(PLACEHOLDER)) return BLANK_PICTURE;
		onLink?.(address);
		return address;
	};
	const spec = onSite.card(withPictures(words, onSite, () => BLANK_PICTURE));
	return planCard(spec, assets, { slug: slug && PLACEHOLDER, vetLink, onLinkInCss: vetLink });
}

/** Plans a design's card, with a fixed word or a blank picture for each of its texts. */
export function planSample(variants: DesignVariants, assets: Assets): Promise<Card> {
	const texts = variants.slots.map((key) => ({ date: new Date(0), tags: ["tag"] })[key] ?? "text");
	return planWithPlaceholders({ variants, texts, slug: "" }, assets);
}

/** The parameter that an address came from. The longest text in it wins, as a short text can match by chance. */
function parameterIn(address: string, { texts }: QueriedCard): string {
	let longest = { parameter: "texts", length: 0 };
	for (const [parameter, value] of Array.isArray(texts) ? [] : Object.entries(texts))
		for (const text of [value].flat())
			if (typeof text === "string" && text.length > longest.length && address.includes(text))
				longest = { parameter, length: text.length };
	return longest.parameter;
}
