import type { Base, LinkedFile } from "../assets/linked.js";
import { addressOf, type LinkedFiles } from "../assets/linked.js";
import { type Picture, withTextColor } from "../assets/picture-file.js";
import type { Pictures } from "../assets/pictures.js";
import { urlsIn } from "./css/syntax.js";

/** Embedded files can be megabytes long, and parsers are slow over them. */
const EMBEDDED = /data:[\w/+.;=-]{1,80};base64,[A-Za-z\d+/]{200}/g;
const LIFTED = /data:lifted,(\d+)\./g;

export interface LinkedAssets {
	pictures: Pictures;
	files: LinkedFiles;
}

export interface LinkHooks {
	/** Gives the address to open for each that HTML links to. It may throw. */
	vetLink?: ((address: string) => string) | undefined;
	/** Told of each address in its stylesheets, whether or not this card uses it. */
	onLinkInCss?: ((address: string) => unknown) | undefined;
}

/** Opens what a page links to, and keeps the digests. */
export class Links {
	readonly digests: string[] = [];
	readonly #assets: LinkedAssets;
	readonly #label: string;
	readonly #hooks: LinkHooks;
	readonly #lifted: string[] = [];

	constructor(assets: LinkedAssets, label: string, hooks: LinkHooks) {
		this.#assets = assets;
		this.#label = label;
		this.#hooks = hooks;
	}

	/** The HTML with a short address in the place of each long `data:` URL. */
	lift(html: string): string {
		const end = /[^A-Za-z\d+/=]|$/g;
		let [result, position] = ["", 0];
		for (const { 0: start, index } of html.matchAll(EMBEDDED)) {
			end.lastIndex = index + start.length;
			result += `${html.slice(position, index)}data:lifted,${this.#lifted.length}.`;
			position = end.exec(html)?.index ?? html.length;
			this.#lifted.push(html.slice(index, position));
		}
		return result + html.slice(position);
	}

	lower(text: string): string {
		return text.replace(LIFTED, (whole, index) => this.#lifted[index] ?? whole);
	}

	async file(href: string, base: Base): Promise<LinkedFile> {
		const file = await this.#assets.files.open(this.#address(href, base), this.#label, base.directories);
		this.digests.push(file.digest);
		return file;
	}

	async picture(href: string, base: Base): Promise<Picture> {
		const opened = await this.#assets.pictures.open(this.#address(href, base), this.#label, base.directories);
		// In a browser, a picture's `currentColor` is not the page's.
		const picture = withTextColor(opened, "#000000");
		this.digests.push(picture.digest);
		return picture;
	}

	noteStylesheet(css: () => string, base: Base): void {
		const { onLinkInCss } = this.#hooks;
		if (onLinkInCss) for (const href of urlsIn(css())) onLinkInCss(addressOf(this.lower(href.trim()), base));
	}

	#address(href: string, base: Base): string {
		const address = addressOf(this.lower(href.trim()), base);
		return this.#hooks.vetLink?.(address) ?? address;
	}
}
