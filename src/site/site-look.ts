import { isDeepStrictEqual } from "node:util";
import type { SiteLook } from "../card/brand.js";
import { messageOf } from "../core/errors.js";
import { withSite } from "../pipeline/queue/request.js";
import { escapeMarkup } from "./data/prose.js";
import type { LookReader, LookSources } from "./look/reader.js";
import type { Site } from "./site.js";

/** A site's look in one build. It is read only when a card needs it. */
export class LazyLook {
	readonly #site: Site;
	readonly #sources: LookSources;
	#reader: Promise<LookReader> | undefined;
	#look: Promise<SiteLook> | undefined;
	#applied: { look: SiteLook; name: string | undefined } | undefined;

	constructor(site: Site, sources: LookSources) {
		this.#site = site;
		this.#sources = sources;
	}

	get(): Promise<SiteLook> {
		this.#reader ??= import("./look/reader.js").then(
			({ LookReader }) => new LookReader(this.#site, this.#sources),
		);
		this.#look ??= this.#reader.then((reader) => reader.read(this.#sources.hasLaterSteps));
		return this.#look;
	}

	/** Gives the look to the queued cards that lack it. Filters ask for theirs while pages are still being rendered. */
	async applyToQueue(): Promise<void> {
		const { pipeline, settings } = this.#site;
		if (!pipeline.queue.needsLook) return;
		const look = await this.get();
		const [identity] = settings.auto ? this.#sources.profile.identities : [];
		const name = identity?.name && escapeMarkup(identity.name);
		const following = pipeline.queue.cards().filter(({ request }) => request.spec.design.followsSite);
		for (const { request } of following) {
			const { site } = request.variants;
			const siteName = request.isForTags ? site.siteName : (name ?? site.siteName);
			if (!isDeepStrictEqual([site.look, site.siteName], [look, siteName]))
				pipeline.queue.requeue(withSite(request, { look, siteName }, pipeline.config));
		}
		this.#applied = { look, name };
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

	/** For after the site's own last steps, which may have written CSS. If the look has changed, this queues its cards again and says so. */
	async readAgain(): Promise<boolean> {
		const before = await this.#look;
		this.#look = (await this.#reader)?.read(false);
		if (isDeepStrictEqual(before, await this.#look)) return false;
		await this.applyToQueue();
		return true;
	}
}
