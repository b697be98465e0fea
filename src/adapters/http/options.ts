import { availableParallelism } from "node:os";
import * as v from "valibot";
import type { Design, Texts } from "../../card/design/options.js";
import { designEntries, designOptionsOf, sizeName } from "../../card/design/schema.js";
import { DesignVariants } from "../../card/design/variants.js";
import { ShareCardError } from "../../core/errors.js";
import { clamp } from "../../core/geometry.js";
import { check, isRecord, options } from "../../core/schema/check.js";
import { boolean, callable, whole } from "../../core/schema/values.js";
import { outputEntries } from "../../pipeline/options.js";
import { warn } from "../../pipeline/report/print.js";
import { allowedHosts } from "../../pipeline/signed-url/hosts.js";
import { readSecrets } from "../../pipeline/signed-url/signature.js";
import { type Route, siteEntries } from "../../site/options.js";

/** What `card` gives. Nothing is a 404. */
export type CardAnswer = Texts | { texts: Texts; overrides?: Design; slug?: string };

export interface HandlerEvent {
	/** The request's. */
	url: string;
	/** Whether the card was in memory, or was being drawn for another request. */
	cached: boolean;
	/** The size of its file. */
	bytes: number;
	/** Missing fonts and characters, and text that was cut. */
	warnings: string[];
}

type SizeName = NonNullable<Design["size"]>;

/** A design, and who may have it drawn. It needs one of `secret`, `card` and `unsigned`. The plugin's options may be among these. */
export interface HandlerOptions extends Design {
	/** Requests must be signed with it. While rotating, give a list. @default that of `onDemand`, or none */
	secret?: string | readonly (string | undefined)[] | undefined;
	/**
	 * Gives a request's card from the site's own data, in the place of the query. What it gives is trusted, and may name files.
	 * @default none
	 * @example ({ url }) => posts.get(url.pathname) ?? null
	 */
	card?: (context: { url: URL; request: Request }) => CardAnswer | Promise<CardAnswer>;
	/** Draws any query, for anyone. @default false */
	unsigned?: boolean;
	/** The site's address, with any path prefix. A request may name its host, and paths such as `/img/a.jpg` start here. @default none */
	siteUrl?: string;
	/**
	 * The other hosts that a request may name, also after a redirect. One without a port or scheme allows any port.
	 * @default none
	 * @example ["cdn.example.com", "*.example.org"]
	 */
	allowedHosts?: string | string[];
	/** Overrides for the pages that `url` names, by their path. @default none */
	routes?: Route[];
	/** For `size=auto`: a size for each crawler, by a part of its `User-Agent`. @default { Pinterest: "portrait", WhatsApp: "square" } */
	crawlerSizes?: Record<string, SizeName>;
	/** How long caches may keep a card, in seconds. @default 86400 */
	maxAge?: number;
	/** The memory for finished cards, in bytes. @default 64 MB */
	maxCacheBytes?: number;
	/** How many cards are in flight. @default four times the core count, from 8 to 32 */
	concurrency?: number;
	/** How many more may wait. Past that, a request gets a 503. @default 256 */
	maxWaiting?: number;
	/** Awaited for each request that gets a card. @default none */
	onCard?: (card: HandlerEvent) => unknown;
}

const anything = v.optional(v.unknown());
/** So that one object can serve both. */
const pluginNames = [...Object.keys({ ...outputEntries, ...siteEntries }), "preview", "immediate"];

const ownEntries = {
	secret: anything,
	card: v.optional(callable<NonNullable<HandlerOptions["card"]>>()),
	unsigned: v.optional(boolean, false),
	crawlerSizes: v.optional(v.record(v.string(), sizeName, "an object of sizes by crawler"), {
		Pinterest: "portrait",
		WhatsApp: "square",
	}),
	maxAge: v.optional(whole(0, 2 ** 31 - 1), 86_400),
	maxCacheBytes: v.optional(whole(0, 2 ** 40), 64 * 2 ** 20),
	maxWaiting: v.optional(whole(0, 1_000_000), 256),
};

/** Whether the plugin has no use for an option of the handler's. */
export const isHandlersAlone = (name: string): boolean => Object.hasOwn(ownEntries, name);

const schema = options({
	...Object.fromEntries(pluginNames.map((name) => [name, anything])),
	...designEntries,
	...ownEntries,
	onDemand: anything,
	siteUrl: siteEntries.siteUrl,
	allowedHosts,
	routes: siteEntries.routes,
	concurrency: v.optional(whole(1, 1024), () => clamp(4 * availableParallelism(), 8, 32)),
	onCard: v.optional(callable<(card: HandlerEvent) => unknown>()),
});

export interface HandlerSettings extends Omit<v.InferOutput<typeof schema>, "secret" | "onDemand"> {
	/** Nothing if requests need no signature. */
	secrets: string[] | undefined;
	variants: DesignVariants;
}

const NO_GUARD =
	"createHandler: anyone could have anything drawn. Set secret to take signed requests, card to draw from your own data, or unsigned: true.";

/** Throws for a wrong option, and warns of unknown ones. */
export function readHandlerOptions(input: unknown): HandlerSettings {
	// The secret may be given in the place of the object that should hold it.
	const { value, warnings } = check(schema, input ?? {}, "", "");
	const { secret, onDemand, ...settings } = value;
	// An environment variable that is not set must not open a handler that was meant to be closed.
	const isSigned = !settings.unsigned && (Object.hasOwn(input ?? {}, "secret") || isRecord(onDemand));
	if (!isSigned && !settings.unsigned && !settings.card) throw new ShareCardError("invalid-option", NO_GUARD);
	const secrets = isSigned
		? readSecrets(secret ?? (isRecord(onDemand) ? onDemand.secret : undefined), "secret")
		: undefined;
	const variants = new DesignVariants({ value: designOptionsOf(settings), warnings: [] });
	for (const warning of [...warnings, ...variants.full.warnings]) warn(warning);
	return { ...settings, secrets, variants };
}
