import { inWorkingDirectory } from "../../assets/locate.js";
import { AssetLibrary } from "../../card/asset-library.js";
import type { SiteLook } from "../../card/brand.js";
import type { CardSpec, DesignVariants } from "../../card/design/variants.js";
import type { Assets } from "../../card/layers/kind.js";
import { planCard } from "../../card/plan.js";
import { isAnimated } from "../../card/timing/schema.js";
import { isPlainObject } from "../../core/collections.js";
import { EXTENSION, type Format, formatOfPath, isVideo } from "../../core/formats.js";
import { limits } from "../../core/limits.js";
import { memo } from "../../core/memo.js";
import { GuardedPlanner } from "../../pipeline/signed-url/guarded-planner.js";
import { AllowedHosts } from "../../pipeline/signed-url/hosts.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { type AddressResolver, cardOf, type Query, readQuery } from "../../pipeline/signed-url/read-query.js";
import { canonical, type Pairs } from "../../pipeline/signed-url/signature.js";
import { largestIcon } from "../../site/brand.js";
import { type Routed, routeMatcher } from "../../site/routes.js";
import { SiteUrls } from "../../site/urls.js";
import type { ResolvedRequest } from "./card-store.js";
import type { Deadline } from "./deadline.js";
import { guardedDownloads } from "./downloads.js";
import { toHttpError } from "./error-status.js";
import type { HandlerSettings } from "./options.js";

export const notFound = (): HttpError => new HttpError("There is no such card.", 404);

/** The path is not signed, so anyone could change its extension to `.mp4`. Only an animated design allows that. */
function refuseVideoOfStill(format: Format | undefined, { full }: DesignVariants): void {
	if (isVideo(format) && !full.animation) throw notFound();
}

/**
 * Downloads the fonts that a request names, so that they count towards its limits. The planner would download them
 * outside those limits, as cards share their fonts.
 */
async function downloadFonts(look: SiteLook | undefined, { files }: Assets): Promise<void> {
	const { fontPath = [], headingFontPath = [] } = look?.theme ?? {};
	for (const url of [...fontPath, ...headingFontPath]) await files.open(url, "site.look", []);
}

/** Turns a request's query, or the result of the site's `card` function, into a card to draw. */
export class RequestResolver {
	readonly #settings: HandlerSettings;
	readonly #hosts: AllowedHosts;
	readonly #library: AssetLibrary;
	readonly #planner = new GuardedPlanner();
	readonly #routeFor: (url: string) => Routed | undefined;
	readonly #variantIds = new WeakMap<DesignVariants, number>();
	#lastId = 0;

	constructor(settings: HandlerSettings) {
		const hosts = new AllowedHosts(settings.allowedHosts, settings.siteUrl);
		this.#settings = settings;
		this.#hosts = hosts;
		this.#routeFor = routeMatcher(settings.routes, settings.variants);
		this.#library = new AssetLibrary({
			siteFiles: (url) => [inWorkingDirectory(url)],
			publishedAt: (url) => hosts.onSite(url),
			downloads: () => guardedDownloads(hosts),
			refusesBrowser: true,
			maxDecodingBytes: limits.requestDecodingBytes,
		});
	}

	/** `answer` is what the `card` function returned. */
	fromAnswer(answer: unknown, { pathname }: URL): ResolvedRequest {
		if (answer === null || answer === undefined) throw notFound();
		const given = isPlainObject(answer) && Object.hasOwn(answer, "texts") ? answer : { texts: answer };
		const slug = String(given.slug ?? pathname.slice(1).replace(EXTENSION, ""));
		const format = formatOfPath(pathname);
		const own = this.#settings.variants.with(given.overrides);
		refuseVideoOfStill(format, own);
		const variants = own.with(format && { format });
		const spec = variants.card(given.texts);
		const id = memo(this.#variantIds, variants, () => ++this.#lastId);
		return {
			key: JSON.stringify([id, slug, spec.contents, spec.texts, spec.fields.formatted]),
			render: async (draw, deadline) => {
				this.#allowForMotion(spec, deadline);
				return draw(await planCard(spec, this.#library.snapshot({ signal: deadline.signal }), { slug }));
			},
		};
	}

	/** `size` replaces `size=auto` in the query. */
	fromQuery(pairs: Pairs, format: Format | undefined, size: string | undefined): ResolvedRequest {
		const render: ResolvedRequest["render"] = async (draw, deadline) => {
			const parameters = new Map<string, string>();
			const resolveAddress: AddressResolver = (address, parameter) => {
				const url = this.#hosts.urlFor(address, parameter);
				parameters.set(url, parameter);
				return url;
			};
			const assets = this.#library.snapshot({ signal: deadline.signal });
			const read = readQuery(pairs, this.#settings.variants);
			const choices = { ...read.choices, format, ...(read.choices.size === "auto" && { size }) };
			const { query, base } = await this.#withPage({ ...read, choices }, assets);
			refuseVideoOfStill(format, base.with({ template: query.choices.template }));
			const card = cardOf(query, base, resolveAddress);
			this.#allowForMotion(card.spec, deadline);
			try {
				await downloadFonts(card.variants.site.look, assets);
				return await draw(await this.#planner.plan(card, assets, resolveAddress));
			} catch (error) {
				throw toHttpError(error, parameters, card.spec.design);
			}
		};
		return { key: `${format} ${size} ${canonical(pairs)}`, render };
	}

	#allowForMotion({ design }: CardSpec, deadline: Deadline): void {
		if (isAnimated(design)) deadline.allow(this.#settings.timeouts.moving);
	}

	/** Fetches the page that the `url` parameter names, and adds its texts and brand. The query's own values win. */
	async #withPage(query: Query, assets: Assets): Promise<{ query: Query; base: DesignVariants }> {
		const { variants, siteUrl } = this.#settings;
		if (!query.url) return { query, base: variants };
		const url = this.#hosts.urlFor(query.url, "url");
		const onSite = new SiteUrls(siteUrl, () => undefined).pathOf(url, "/");
		const base = onSite ? this.#routeFor(onSite.replace(/\?.*/s, ""))?.variants : variants;
		if (!base) throw notFound();
		const { fetchPage } = await import("./fetch-page.js");
		const page = await fetchPage(url, { hosts: this.#hosts, variants: base, siteUrl, signal: assets.signal });
		const choices = { lang: base.settings.lang ?? page.lang, ...query.choices };
		const wantsIcon = !query.site.logo && base.with(choices).showsSiteLogo;
		const { logo } = await largestIcon(wantsIcon ? page.icons : [], assets.pictures);
		const texts = { ...page.texts, ...query.texts };
		return { query: { ...query, choices, texts, site: { ...page.site, logo, ...query.site } }, base };
	}
}
