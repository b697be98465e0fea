import type { SiteLook } from "../card/brand.js";
import { messageOf } from "../core/errors.js";
import { digestOfData } from "../core/fingerprint.js";
import { memo } from "../core/memo.js";
import { type CardRequest, followsSite, isDeferred, withSite } from "../pipeline/queue/request.js";
import { escapeMarkup } from "./data/prose.js";
import { LookReader, type LookSources } from "./look/reader.js";
import type { Look, Site } from "./site.js";

const lookKeys = new WeakMap<SiteLook, string>();

/** Equal for two looks that are the same. */
export const lookKey = (look: SiteLook | undefined): string =>
	look ? memo(lookKeys, look, () => digestOfData(look)) : "";

/** Reads the look only when a card needs it. */
export class LazyLook implements Look {
	readonly #site: Site;
	readonly #sources: LookSources;
	#reader: LookReader | undefined;
	#look: Promise<SiteLook> | undefined;
	#applied: { look: SiteLook; name: string | undefined } | undefined;

	constructor(site: Site, sources: LookSources) {
		this.#site = site;
		this.#sources = sources;
	}

	get(): Promise<SiteLook> {
		this.#reader ??= new LookReader(this.#site, this.#sources);
		this.#look ??= this.#reader.read(this.#sources.hasLaterSteps);
		return this.#look;
	}

	async applyTo(request: CardRequest): Promise<CardRequest> {
		return this.#inLook(request, await this.get(), this.#siteName());
	}

	/** Gives the look to the queued cards that lack it. Filters ask for theirs while pages are still being rendered. */
	async applyToQueue(): Promise<void> {
		const { queue } = this.#site.pipeline;
		if (!queue.needsLook) return;
		const [look, name] = [await this.get(), this.#siteName()];
		for (const { request: queued } of queue.cards()) {
			if (!followsSite(queued) || (isDeferred(queued) && queued.look === lookKey(look))) continue;
			const request = await queue.resolve(queued);
			const inLook = request && this.#inLook(request, look, name);
			if (inLook && inLook !== queued) queue.requeue(inLook);
		}
		this.#applied = { look, name };
	}

	#siteName(): string | undefined {
		const [identity] = this.#site.settings.auto ? this.#sources.profile.identities : [];
		return identity?.name && escapeMarkup(identity.name);
	}

	#inLook(request: CardRequest, look: SiteLook, name: string | undefined): CardRequest {
		const { site } = request.variants;
		const siteName = request.isForTags ? site.siteName : (name ?? site.siteName);
		return lookKey(site.look) === lookKey(look) && site.siteName === siteName
			? request
			: withSite(request, { look, siteName }, this.#site.pipeline.config);
	}

	/** A page, with the look in the signed URLs that filters have written into it. */
	inSignedUrls(page: string): string {
		const { onDemand } = this.#site.pipeline.config;
		if (!onDemand || !this.#applied || !page.includes("site.look=")) return page;
		try {
			return onDemand.withLook(page, this.#applied.look, this.#applied.name);
		} catch (error) {
			this.#site.reporter.warn(`a filter's signed URL goes without the site's look. ${messageOf(error)}`);
			return page;
		}
	}

	/** Call this after the site's last steps, which may have written CSS. If the look has changed, it requeues the cards and returns true. */
	async readAgain(): Promise<boolean> {
		const before = await this.#look;
		this.#look = this.#reader?.read(false);
		if (lookKey(before) === lookKey(await this.#look)) return false;
		await this.applyToQueue();
		return true;
	}
}
