import { AsyncLocalStorage } from "node:async_hooks";
import { createRequire } from "node:module";
import { memo } from "../../../core/memo.js";
import type { EleventyConfig, EleventyPage } from "../types.js";
import { internalsOf } from "./types.js";

// Eleventy's bundle plugin files code under the URL of the page that is being rendered, and a card's template has
// the URL of its page. To keep the two apart, whatever is added while a card renders goes to a copy of the bundle.

/** One bundle, such as "css". */
export interface BundleManager {
	name: string;
	fileExtension?: string;
	/** The value of `bundleHtmlContentFromSelector`. */
	pluckedSelector?: string;
	addToPage(url: string, code: unknown, bucket?: unknown): void;
	getBucketsForPage(page: EleventyPage): string[];
	/** Joins the buckets' code, and runs the bundle's transforms on it. */
	getForPage(page: EleventyPage, buckets: string | string[]): Promise<string>;
}

/**
 * What `getBundle` ("get") and `getBundleFileUrl` ("file") write, with the bundle's name and its buckets. The
 * "BaBundle" form is that of version 4 of the bundle plugin.
 */
export const BUNDLE_MARKER =
	/(?:\/\*__Eleventy|(?:<!--)?#Ba)Bundle:(get|file):([^:]*):([^:]*):(?:EleventyBundle__\*\/|BaBundle#(?:-->)?)/g;

interface CardBundles {
	url: string;
	/** The card's copy of each of the site's bundles, keyed by the original. */
	copies: Map<BundleManager, BundleManager>;
}

const currentCard = new AsyncLocalStorage<CardBundles>();
let cardsRendering = 0;
const diverted = new WeakSet<BundleManager>();

function copyOf(manager: BundleManager, { copies }: CardBundles): BundleManager {
	return memo(copies, manager, () => Object.assign(Object.create(manager), { pages: {} }));
}

function divert(owner: BundleManager): void {
	if (diverted.has(owner)) return;
	diverted.add(owner);
	const { addToPage } = owner;
	owner.addToPage = function (url, ...rest) {
		const card = currentCard.getStore();
		if (!card) return addToPage.call(this, url, ...rest);
		addToPage.call(copyOf(this, card), card.url, ...rest);
	};
}

/** WebC's plugin brings version 1 of the bundle plugin, which hides its managers. Only their class can be reached. */
function hiddenManagers(): BundleManager[] {
	const { cache } = createRequire(import.meta.url);
	return Object.keys(cache)
		.filter((file) => /eleventy-plugin-bundle[\\/]codeManager\.js$/.test(file))
		.map((file) => cache[file]?.exports.prototype);
}

export interface Collected<Result> {
	result: Result;
	/** The site's bundles by name, which hold only what was added while `result` was made. */
	bundles: Map<string, BundleManager>;
}

export interface BundleCollector {
	hasBundles(): boolean;
	/** Calls `render`, and collects the code that it adds to bundles under `url`, separately from pages and other cards. */
	collect<Result>(url: string, render: () => Promise<Result>): Promise<Collected<Result>>;
}

export function bundleCollector(config: EleventyConfig): BundleCollector {
	const managers = (): BundleManager[] =>
		Object.values(internalsOf(config).getBundleManagers?.() ?? {}) as BundleManager[];
	let hidden: BundleManager[] | undefined;
	const owners = (): BundleManager[] => {
		hidden ??= hiddenManagers();
		return [...managers(), ...hidden];
	};
	return {
		hasBundles: () => owners().length > 0,
		async collect(url, render) {
			owners().forEach(divert);
			const card: CardBundles = { url, copies: new Map() };
			for (const manager of managers()) copyOf(manager, card);
			cardsRendering++;
			try {
				const result = await currentCard.run(card, render);
				return { result, bundles: new Map([...card.copies.values()].map((copy) => [copy.name, copy])) };
			} finally {
				// An enabled `AsyncLocalStorage` slows every promise on Node 20.
				if (--cardsRendering === 0) currentCard.disable();
			}
		},
	};
}
