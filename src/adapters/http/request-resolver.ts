import { inWorkingDirectory } from "../../assets/locate.js";
import { AssetLibrary } from "../../card/asset-library.js";
import { isPlainObject } from "../../card/content/format.js";
import type { DesignVariants } from "../../card/design/variants.js";
import type { Assets } from "../../card/layers/kind.js";
import { planCard } from "../../card/plan.js";
import { EXTENSION, type Format, formatOfPath, isVideo } from "../../core/formats.js";
import { memo } from "../../core/memo.js";
import { GuardedPlanner } from "../../pipeline/signed-url/guarded-planner.js";
import { AllowedHosts } from "../../pipeline/signed-url/hosts.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { type AddressResolver, cardOf, type Query, readQuery } from "../../pipeline/signed-url/read-query.js";
import { canonical, type Pairs } from "../../pipeline/signed-url/signature.js";
import { largestIcon } from "../../site/brand.js";
import { routeMatcher } from "../../site/routes.js";
import { SiteUrls } from "../../site/urls.js";
import type { Order } from "./cards.js";
import { boundDownloads } from "./downloads.js";
import { toRefusal } from "./error-status.js";
import type { HandlerSettings } from "./options.js";

export const notFound = (): HttpError => new HttpError("There is no such card.", 404);

/** An MP4 always moves, and a path is not signed. So that takes a design that has an animation of its own. */
function refuseUnnamedVideo(format: Format | undefined, { full }: DesignVariants): void {
	if (isVideo(format) && !full.animation) throw notFound();
}

/** Turns what a request or the site's `card` function says into a card to draw. */
export class RequestResolver {
	readonly #settings: HandlerSettings;
	readonly #hosts: AllowedHosts;
	readonly #library: AssetLibrary;
	readonly #planner = new GuardedPlanner();
	readonly #variantsFor: (url: string) => DesignVariants | undefined;
	readonly #variantIds = new WeakMap<DesignVariants, number>();
	#lastId = 0;

	constructor(settings: HandlerSettings) {
		const hosts = new AllowedHosts(settings.allowedHosts, settings.siteUrl);
		this.#settings = settings;
		this.#hosts = hosts;
		this.#variantsFor = routeMatcher(settings.routes, settings.variants);
		this.#library = new AssetLibrary({
			siteFiles: (url) => [inWorkingDirectory(url)],
			publishedAt: (url) => hosts.onSite(url),
			downloads: () => boundDownloads(hosts),
		});
	}

	/** For what `card` gave. */
	ofAnswer(answer: unknown, { pathname }: URL): Order {
		if (answer === null || answer === undefined) throw notFound();
		const given = isPlainObject(answer) && Object.hasOwn(answer, "texts") ? answer : { texts: answer };
		const slug = String(given.slug ?? pathname.slice(1).replace(EXTENSION, ""));
		const format = formatOfPath(pathname);
		const own = this.#settings.variants.with(given.overrides);
		refuseUnnamedVideo(format, own);
		const variants = own.with(format && { format });
		const spec = variants.card(given.texts);
		const id = memo(this.#variantIds, variants, () => ++this.#lastId);
		return {
			key: JSON.stringify([id, slug, spec.contents, spec.texts, spec.fields.formatted]),
			fill: async (draw) => draw(await planCard(spec, this.#library.snapshot(), { slug })),
		};
	}

	/** `size` is what stands for `size=auto`. */
	ofQuery(pairs: Pairs, format: Format | undefined, size: string | undefined): Order {
		const fill: Order["fill"] = async (draw) => {
			const named = new Map<string, string>();
			const vet: AddressResolver = (address, parameter) => {
				const url = this.#hosts.urlFor(address, parameter);
				named.set(url, parameter);
				return url;
			};
			const assets = this.#library.snapshot();
			const read = readQuery(pairs, this.#settings.variants);
			const choices = { ...read.choices, format, ...(read.choices.size === "auto" && { size }) };
			const { query, base } = await this.#withPage({ ...read, choices }, assets);
			refuseUnnamedVideo(format, base.with({ template: query.choices.template }));
			const card = cardOf(query, base, vet);
			try {
				return await draw(await this.#planner.plan(card, assets, vet));
			} catch (error) {
				throw toRefusal(error, named, card.spec.design);
			}
		};
		return { key: `${format} ${size} ${canonical(pairs)}`, fill };
	}

	/** What the query says wins over what its page does. */
	async #withPage(query: Query, assets: Assets): Promise<{ query: Query; base: DesignVariants }> {
		const { variants, siteUrl } = this.#settings;
		if (!query.url) return { query, base: variants };
		const url = this.#hosts.urlFor(query.url, "url");
		const onSite = new SiteUrls(siteUrl, () => undefined).pathOf(url, "/");
		const base = onSite ? this.#variantsFor(onSite.replace(/\?.*/s, "")) : variants;
		if (!base) throw notFound();
		const page = await (await import("./page.js")).fetchPage(url, this.#hosts, base.full.timeZone);
		const choices = { lang: base.settings.lang ?? page.lang, ...query.choices };
		const wantsIcon = !query.site.logo && base.with(choices).showsSiteLogo;
		const { logo } = await largestIcon(wantsIcon ? page.icons : [], assets.pictures);
		const texts = { ...page.texts, ...query.texts };
		return { query: { ...query, choices, texts, site: { ...page.site, logo, ...query.site } }, base };
	}
}
