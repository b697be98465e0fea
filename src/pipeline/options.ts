import * as v from "valibot";
import type { DesignVariants } from "../card/design/variants.js";
import { boolean, callable, filePath, integer, nonEmptyString, string } from "../core/schema/values.js";
import type { CacheLocation } from "./cache/cache.js";
import type { Destination } from "./publish/destination.js";
import type { OnDemand } from "./signed-url/on-demand.js";

export interface CardEvent {
	slug: string;
	url: string;
	/** The card's file in `outputDir`, as an absolute path. */
	path: string;
	/** Whether an earlier build wrote this picture to this URL, and `onCard` did not throw for it. */
	cached: boolean;
}

/** Where cards go, and how a build reports on them. */
export interface OutputOptions {
	/** Where cards are written. They also reach the site's output. @default `outputUrlPath` inside Eleventy's output */
	outputDir?: string;
	/** What the cards' URLs start with, without Eleventy's path prefix. May be a CDN's URL. @default "/share-cards" */
	outputUrlPath?: string;
	/** The file that lists the cached cards. Their bytes are kept in a folder beside it. @default "./_cache/share-cards.json" */
	cacheFile?: string;
	/** Logs each request, cache hit and cache miss, even under `--quiet`. @default false */
	verbose?: boolean;
	/** Fails the build for a failed card, once the others are written. Never while watching. @default true */
	failOnError?: boolean;
	/** How many cards are worked on at once. @default twice the core count, from 4 to 32 */
	concurrency?: number;
	/** Deletes the cards that this plugin wrote and a full build no longer asks for. @default false */
	prune?: boolean;
	/**
	 * Awaited for each card, once it is written.
	 * @default none
	 * @example ({ path, cached }) => cached || upload(path)
	 */
	onCard?: (card: CardEvent) => unknown;
	/** The name of the JavaScript template function. @default "generateShareCard" */
	functionName?: string;
}

const URL_PATH = 'a path or URL without "..", "?" or "#", such as "/share-cards"';

export const outputEntries = {
	outputDir: v.optional(nonEmptyString("a folder path")),
	outputUrlPath: v.optional(
		v.pipe(
			string,
			v.check(
				(text) => !/[?#\\]|(^|\/)(\.|%2e){2}(\/|$)/i.test(text) && URL.canParse(text, "https://site.invalid"),
				URL_PATH,
			),
		),
		"/share-cards",
	),
	cacheFile: v.optional(filePath, "./_cache/share-cards.json"),
	verbose: v.optional(boolean, false),
	failOnError: v.optional(boolean, true),
	concurrency: v.optional(integer(1, 1024)),
	prune: v.optional(boolean, false),
	onCard: v.optional(callable<(card: CardEvent) => unknown>()),
	functionName: v.optional(nonEmptyString("a name"), "generateShareCard"),
};

export type OutputSettings = v.InferOutput<v.ObjectSchema<typeof outputEntries, undefined>>;

/** A generator's configuration, which is the same in all its builds. */
export interface PipelineConfig {
	readonly variants: DesignVariants;
	readonly settings: OutputSettings;
	readonly destination: Destination;
	readonly cacheLocation: CacheLocation;
	readonly onDemand: OnDemand | undefined;
}
