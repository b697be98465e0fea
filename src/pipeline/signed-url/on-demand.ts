import * as v from "valibot";
import type { AssetLibrary } from "../../card/asset-library.js";
import type { SiteLook } from "../../card/brand.js";
import { isFilledHtml, usesBrowser } from "../../card/design/slots.js";
import { impliedTemplate } from "../../card/design/template.js";
import type { DesignVariants } from "../../card/design/variants.js";
import type { Assets } from "../../card/layers/kind.js";
import type { Card } from "../../card/plan.js";
import { messageOf, ShareCardError } from "../../core/errors.js";
import { EXTENSION, FORMATS, type Format, formatOfPath, isVideo } from "../../core/formats.js";
import { options } from "../../core/schema/check.js";
import { orFalse } from "../../core/schema/values.js";
import { TemplateFiles } from "../../html/template-files.js";
import { type DesignVersions, hashDesigns } from "./design-versions.js";
import { GuardedPlanner } from "./guarded-planner.js";
import { readLook, writeLook } from "./look.js";
import type { AddressResolver, QueriedCard } from "./read-query.js";
import { signedUrl } from "./sign.js";
import {
	hasSignature,
	isSignedQuery,
	type Pairs,
	readSecrets,
	SIGNED_QUERIES,
	signedPairs,
} from "./signature.js";
import { type CardToSign, writeQuery } from "./write-query.js";

const HANDLER_URL = 'the handler\'s URL or path, such as "https://cards.example.com/card.jpg"';

function isHandlerUrl(url: string): boolean {
	if (!/^(https?:\/)?\//i.test(url) || !URL.canParse(url, "https://site.invalid")) return false;
	const { pathname } = new URL(url, "https://site.invalid");
	// A video's extension will not do, as `og:image` needs a picture.
	const format = formatOfPath(pathname);
	return format ? !isVideo(format) : !EXTENSION.test(pathname);
}

export const onDemandSchema = v.optional(
	orFalse(
		options(
			{
				url: v.pipe(v.string(HANDLER_URL), v.check(isHandlerUrl, HANDLER_URL)),
				secret: v.optional(v.unknown()),
			},
			"an object, { url, secret }",
		),
	),
);

/** A card that a handler draws. */
export interface SignedCard {
	url: string;
	format: Format;
	/** The card as the handler will read it from the URL. */
	read: QueriedCard;
}

/** The part of a site's files that a handler can read. */
export interface HandlerFiles {
	/** Returns the URL at which the handler can download a card's picture, or throws. */
	urlOf: AddressResolver;
	/** The files that the handler may find for a path in the design. */
	siteFiles(name: string): string[];
}

/** A handler has no site generator to render template files with, and no browser. */
const withoutSite = (assets: Assets): Assets => ({
	...assets,
	templates: new TemplateFiles({}),
	browser: "refused",
});

/** Tells the handler to read the page's head, for the site's name. Empty parameters keep it from taking the head's date or tags. */
function withPage(pairs: Pairs, url: string): Pairs {
	const blanks = ["date", "tags"].filter((name) => pairs.every(([other]) => other !== name));
	const own = pairs.filter(([name]) => name !== "site.name");
	return [...own, ...blanks.map((name): Pairs[0] => [name, ""]), ["url", url]];
}

/** Signs URLs for a build's cards, at a handler that has the same design. */
export class OnDemand {
	readonly #start: string;
	readonly #query: string;
	readonly #secret: string;
	readonly #base: DesignVariants;
	readonly #handlerFiles: HandlerFiles;
	readonly #confirmed = new WeakSet<SignedCard>();
	readonly #planner = new GuardedPlanner();
	#versionOf: DesignVersions | undefined;

	constructor(
		{ url, secret }: { url: string; secret?: unknown },
		base: DesignVariants,
		handlerFiles: HandlerFiles,
	) {
		[, this.#start = "", this.#query = ""] = /^([^?#]*)([^#]*)/.exec(url) ?? [];
		[this.#secret] = readSecrets(secret, "onDemand.secret");
		this.#base = base;
		this.#handlerFiles = handlerFiles;
	}

	isOwn(url: string): boolean {
		return hasSignature(url) && url.includes(this.#start.replace(EXTENSION, "."));
	}

	/** Call this before each build, as `sign` needs the hashes. */
	async hashDesigns(library: AssetLibrary): Promise<void> {
		const assets = withoutSite(library.snapshot({ siteFiles: this.#handlerFiles.siteFiles }));
		this.#versionOf = await hashDesigns(this.#base, assets);
	}

	/** Throws, with the reason, if a URL cannot express the card. `page` is the URL of a page that is not rendered yet. */
	sign(card: CardToSign, page?: string): SignedCard {
		if (card.spec.design.leaves.some(usesBrowser))
			throw new ShareCardError("not-servable", "it needs a browser, which a handler does not start.");
		const { pairs, read } = writeQuery(card, this.#base, this.#handlerFiles.urlOf);
		const version = this.#versionOf?.(
			pairs.find(([name]) => name === "template")?.[1] ?? impliedTemplate(card.variants),
		);
		if (typeof version !== "string")
			throw version ?? new ShareCardError("not-servable", "it was asked for before the build.");
		const format = this.#formatOf(card);
		const start =
			format === formatOfPath(this.#start)
				? this.#start
				: this.#start.replace(EXTENSION, `.${FORMATS[format].extension}`);
		const readsPage = page && !read.variants.slots.includes("url") && !Array.isArray(read.texts);
		const query = readsPage ? withPage(pairs, page) : pairs;
		return { format, read, url: signedUrl(start + this.#query, [...query, ["v", version]], this.#secret) };
	}

	/**
	 * A filter must return its URL before the site's look is read. This signs such URLs in a page anew, with the look
	 * and the site's name. Throws if a handler could not draw that look.
	 */
	withLook(page: string, look: SiteLook, siteName: string | undefined): string {
		const json = writeLook(look, this.#handlerFiles.urlOf);
		readLook(json);
		const resign = (written: string): string => {
			const query = new URLSearchParams(written.replaceAll("&amp;", "&"));
			if ((query.get("site.look") ?? json) === json) return written;
			// A page may hold anyone's text, and only what we signed ourselves may be signed again.
			if (!isSignedQuery(signedPairs(query), query.get("sig"), [this.#secret])) return written;
			query.set("site.look", json);
			if (siteName && !query.has("site.name") && !query.has("url")) query.set("site.name", siteName);
			const signed = signedUrl("", signedPairs(query), this.#secret);
			return written.includes("&amp;") ? signed.replaceAll("&", "&amp;") : signed;
		};
		return page.replace(SIGNED_QUERIES, resign);
	}

	/** Says why the handler's card would differ from the one that the build planned. `sign` cannot check that for HTML or guesses. */
	async findMismatch(
		{ signed, guesses }: { signed?: SignedCard | undefined; guesses?: object | undefined },
		card: Card,
		assets: Assets,
	): Promise<string | undefined> {
		const usesHtml = card.design.leaves.some(isFilledHtml);
		// A card gets a warning for each guess that is left out.
		const mayLackGuesses = guesses && card.warnings.length > 0;
		if (!signed || this.#confirmed.has(signed) || !(usesHtml || mayLackGuesses)) return undefined;
		const resolveAddress: AddressResolver = (address, parameter) =>
			this.#handlerFiles.urlOf(address, parameter) && address;
		try {
			const { hash } = await this.#planner.plan(signed.read, withoutSite(assets), resolveAddress);
			if (hash === card.hash) return void this.#confirmed.add(signed);
		} catch (error) {
			return `a handler could not draw it. ${messageOf(error)}`;
		}
		return usesHtml
			? "its HTML needs the page's data, which a handler does not get."
			: "one of its pictures or texts is left out.";
	}

	/** The extension of the handler's URL decides the format, unless the design names one. */
	#formatOf({ variants, spec }: CardToSign): Format {
		const inUrl = formatOfPath(this.#start);
		const { format } = spec.design;
		if (inUrl) return variants.settings.format || format !== "jpeg" ? format : inUrl;
		if (variants.settings.format === this.#base.settings.format) return format;
		throw new ShareCardError(
			"not-servable",
			"it has a format of its own, and onDemand.url has no extension to pick one by.",
		);
	}
}
