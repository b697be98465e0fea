import { availableParallelism } from "node:os";
import * as v from "valibot";
import { allowedHosts } from "../../assets/hosts.js";
import type { Design, Texts } from "../../card/design/options.js";
import { designEntries, designOptionsOf, sizeName } from "../../card/design/schema.js";
import { DesignVariants } from "../../card/design/variants.js";
import { ShareCardError } from "../../core/errors.js";
import { clamp } from "../../core/geometry.js";
import { check, isRecord, options } from "../../core/schema/check.js";
import { boolean, callable, integer } from "../../core/schema/values.js";
import { outputEntries } from "../../pipeline/options.js";
import { warn } from "../../pipeline/report/print.js";
import { readSecrets } from "../../pipeline/signed-url/signature.js";
import { type Route, siteEntries } from "../../site/options.js";
import { assertNoBrowser } from "./no-browser.js";

/** What the `card` function returns. `null` or `undefined` gives a 404. */
export type CardAnswer = Texts | { texts: Texts; overrides?: Design; slug?: string };

export interface HandlerEvent {
	/** The request's URL. */
	url: string;
	/** Whether the card was in memory, or was being drawn for another request. */
	cached: boolean;
	/** The size of the card's file. */
	bytes: number;
	/** Missing fonts and characters, and text that was cut. */
	warnings: string[];
}

type SizeName = NonNullable<Design["size"]>;

/**
 * A design, and the rules for who may request cards. One of `secret`, `card` and `unsigned` is required. The
 * plugin's options are accepted too, so that one object can configure both.
 */
export interface HandlerOptions extends Design {
	/** The secret that requests are signed with. Pass a list to rotate it. @default the secret of `onDemand`, or none */
	secret?: string | readonly (string | undefined)[] | undefined;
	/**
	 * Looks up a request's card in the site's own data, instead of reading the query. The result is trusted, and
	 * may name files.
	 * @default none
	 * @example ({ url }) => posts.get(url.pathname) ?? null
	 */
	card?: (context: { url: URL; request: Request }) => CardAnswer | Promise<CardAnswer>;
	/** Draws any query for anyone, with no signature. @default false */
	unsigned?: boolean;
	/**
	 * The site's URL, with any path prefix. Requests may name its host, and paths such as `/img/a.jpg` are resolved
	 * against it.
	 * @default none
	 */
	siteUrl?: string;
	/**
	 * Other hosts that a request may name or be redirected to. An entry with no port or scheme allows any port.
	 * @default none
	 * @example ["cdn.example.com", "*.example.org"]
	 */
	allowedHosts?: string | string[];
	/** Design overrides by path, for the page that a request's `url` parameter names. @default none */
	routes?: Route[];
	/**
	 * The size that `size=auto` gives each crawler, keyed by a part of its `User-Agent`.
	 * @default { Pinterest: "portrait", WhatsApp: "square" }
	 */
	crawlerSizes?: Record<string, SizeName>;
	/** How long caches may keep a card, in seconds. @default 86400 */
	maxAge?: number;
	/** The size of the in-memory cache of finished cards, in bytes. @default 32 MB */
	maxCacheBytes?: number;
	/** How many cards are drawn at once. @default four times the core count, from 8 to 32 */
	concurrency?: number;
	/** How many more cards may wait. Any further request gets a 503. @default 256 */
	maxWaiting?: number;
	/**
	 * How long a card may take once its turn has come, in milliseconds. Past it, the work is stopped and the request gets a 503.
	 * @default 10000, or 60000 for a card that moves
	 */
	timeout?: number;
	/** Called and awaited for each request that gets a card. @default none */
	onCard?: (card: HandlerEvent) => unknown;
}

const anything = v.optional(v.unknown());
/** The plugin's options are accepted without a warning, so that one object can configure both. */
const pluginNames = [...Object.keys({ ...outputEntries, ...siteEntries }), "preview", "immediate"];

const ownEntries = {
	secret: anything,
	card: v.optional(callable<NonNullable<HandlerOptions["card"]>>()),
	unsigned: v.optional(boolean, false),
	crawlerSizes: v.optional(v.record(v.string(), sizeName, "an object of sizes by crawler"), {
		Pinterest: "portrait",
		WhatsApp: "square",
	}),
	maxAge: v.optional(integer(0, 2 ** 31 - 1), 86_400),
	maxCacheBytes: v.optional(integer(0, 2 ** 40), 32 * 2 ** 20),
	maxWaiting: v.optional(integer(0, 1_000_000), 256),
	timeout: v.optional(integer(1, 2 ** 31 - 1)),
};

export const isHandlerOnlyOption = (name: string): boolean => Object.hasOwn(ownEntries, name);

const schema = options({
	...Object.fromEntries(pluginNames.map((name) => [name, anything])),
	...designEntries,
	...ownEntries,
	onDemand: anything,
	siteUrl: siteEntries.siteUrl,
	allowedHosts,
	routes: siteEntries.routes,
	concurrency: v.optional(integer(1, 1024), () => clamp(4 * availableParallelism(), 8, 32)),
	onCard: v.optional(callable<(card: HandlerEvent) => unknown>()),
});

export interface HandlerSettings
	extends Omit<v.InferOutput<typeof schema>, "secret" | "onDemand" | "timeout"> {
	/** `undefined` if requests need no signature. */
	secrets: string[] | undefined;
	variants: DesignVariants;
	timeouts: { still: number; moving: number };
}

const NO_GUARD =
	"createHandler: anyone could have anything drawn. Set secret to take signed requests, card to draw from your own data, or unsigned: true.";

/** Throws for an invalid option, and warns about unknown ones. */
export function readHandlerOptions(input: unknown): HandlerSettings {
	// A string passed instead of the options object may be the secret, so the error must not show it.
	const { value, warnings } = check(schema, input ?? {}, "", "");
	const { secret, onDemand, timeout, ...settings } = value;
	// Test for the key, not its value: `secret: process.env.UNSET` must throw, not turn signatures off.
	const isSigned = !settings.unsigned && (Object.hasOwn(input ?? {}, "secret") || isRecord(onDemand));
	if (!isSigned && !settings.unsigned && !settings.card) throw new ShareCardError("invalid-option", NO_GUARD);
	const secrets = isSigned
		? readSecrets(secret ?? (isRecord(onDemand) ? onDemand.secret : undefined), "secret")
		: undefined;
	const variants = new DesignVariants({ value: designOptionsOf(settings), warnings: [] });
	assertNoBrowser(variants, settings.routes);
	for (const warning of [...warnings, ...variants.full.warnings]) warn(warning);
	return {
		...settings,
		secrets,
		variants,
		timeouts: { still: timeout ?? 10_000, moving: timeout ?? 60_000 },
	};
}
