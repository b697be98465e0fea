import { isServedStylesheet, isServiceOutage, servedFontFaces } from "../assets/fonts/services.js";
import { addressOf, type Base, type LinkedFile } from "../assets/linked.js";
import type { LinkedAssets } from "../assets/lookup.js";
import { type Picture, withTextColor } from "../assets/picture-file.js";
import { digest } from "../core/digest.js";
import { urlsIn } from "./css/syntax.js";
import { restore } from "./texts/placeholders.js";

/** Finds the start of a long `data:` URL, which is slow to parse. In a card's text, its ";" is a placeholder. */
const EMBEDDED = /data:[\w/+.;=-]{1,80}[;\ufdd0-\ufdef]base64,[A-Za-z\d+/]{200}/g;
/** The short address that replaces a long `data:` URL. It has a noncharacter, so a card's text cannot imitate it. */
const SHORTENED = /data:\ufffe(\d+)\./g;

export interface LinkHooks {
	/** Called with each address before it is opened. Returns the address to open, or throws to refuse it. */
	vetLink?: ((address: string) => string) | undefined;
	/** Called with every address in the stylesheets, whether or not this card uses it. */
	onLinkInCss?: ((address: string) => unknown) | undefined;
}

/** Opens the files and pictures that a document links to, and collects their digests for its hash. */
export class Links {
	readonly digests: string[] = [];
	readonly #assets: LinkedAssets;
	readonly #label: string;
	readonly #hooks: LinkHooks;
	readonly #textColors: Map<string, string>;
	readonly #dataUrls: string[] = [];
	#serviceFailure: unknown;

	/** `textColors` has the value of `currentColor` for the pictures in which it is not black, by address. */
	constructor(assets: LinkedAssets, label: string, hooks: LinkHooks, textColors = new Map<string, string>()) {
		this.#textColors = textColors;
		this.#assets = assets;
		this.#label = label;
		this.#hooks = hooks;
	}

	/** Replaces each long `data:` URL with a short address, which `restoreDataUrls` turns back. */
	shortenDataUrls(html: string): string {
		const end = /[^A-Za-z\d+/=]|$/g;
		let [result, position] = ["", 0];
		for (const { 0: start, index } of html.matchAll(EMBEDDED)) {
			end.lastIndex = index + start.length;
			result += `${html.slice(position, index)}data:\ufffe${this.#dataUrls.length}.`;
			position = end.exec(html)?.index ?? html.length;
			this.#dataUrls.push(restore(start) + html.slice(index + start.length, position));
		}
		return result + html.slice(position);
	}

	restoreDataUrls(text: string): string {
		return text.replace(SHORTENED, (whole, index) => this.#dataUrls[index] ?? whole);
	}

	/** Opens a stylesheet. If a font service cannot be reached, its `@font-face` rules are generated from the URL. */
	async file(href: string, base: Base): Promise<LinkedFile> {
		const address = this.#address(href, base);
		return this.#open(address, base).catch((error) => {
			if (!isServedStylesheet(address) || !isServiceOutage(error)) throw error;
			const css = servedFontFaces(address);
			this.#serviceFailure = error;
			return { label: address, digest: digest(css), read: () => Buffer.from(css) };
		});
	}

	async font(href: string, base: Base): Promise<LinkedFile> {
		// A second try could take as long as the first took to time out.
		if (this.#serviceFailure && isServedStylesheet(href)) throw this.#serviceFailure;
		return this.#open(this.#address(href, base), base);
	}

	async #open(address: string, base: Base): Promise<LinkedFile> {
		const file = await this.#assets.files.open(address, this.#label, base.directories);
		this.digests.push(file.digest);
		return file;
	}

	async picture(href: string, base: Base): Promise<Picture> {
		const opened = await this.#assets.pictures.open(this.#address(href, base), this.#label, base.directories);
		// As in a browser, `currentColor` in a picture does not follow the document's colour.
		const picture = withTextColor(
			opened,
			this.#textColors.get(this.restoreDataUrls(href.trim())) ?? "#000000",
		);
		this.digests.push(picture.digest);
		return picture;
	}

	/** Returns the address to use in the place of this one, or throws to refuse it. */
	vet(address: string): string {
		return this.#hooks.vetLink?.(address) ?? address;
	}

	noteStylesheet(css: () => string, base: Base): void {
		const { onLinkInCss } = this.#hooks;
		if (onLinkInCss)
			for (const href of urlsIn(css())) onLinkInCss(addressOf(this.restoreDataUrls(href.trim()), base));
	}

	#address(href: string, base: Base): string {
		return this.vet(addressOf(this.restoreDataUrls(href.trim()), base));
	}
}
