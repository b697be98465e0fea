import type { Base } from "../assets/linked.js";
import { type Picture, warningsOf } from "../assets/picture-file.js";
import { digest } from "../core/digest.js";
import { ShareCardError, show } from "../core/errors.js";
import type { DocumentContext } from "./context.js";
import type { DeclaredValue } from "./css/cascade.js";
import { replaceCalls, replaceUrls, urlsIn } from "./css/syntax.js";
import { type Candidate, chooseFromImageSet, chooseImage } from "./srcset.js";
import { type StyledElement, valueIn } from "./tree.js";

export interface UsedPicture {
	picture: Picture;
	/** Whether its size in pixels affects how large it is drawn, in which case it must not be scaled down first. */
	keepsSize: boolean;
	/** How many of its pixels go into one CSS pixel. */
	density: number;
}

/** The properties in each group override one another, so only the pictures of the last one are opened. */
const PICTURE_PROPERTIES = [/^background(-image)?$/, /^(-webkit-)?mask(-image)?$/, /^list-style(-image)?$/];
const SIZE_PROPERTY = /^(max-)?(width|height|inline-size|block-size)$/;

const IS_UNAVAILABLE = /^(not-found|unreadable|download-failed)$/;

/** Opens a document's pictures, and replaces each address with a key of `byKey`. */
export class DocumentPictures {
	readonly byKey = new Map<string, UsedPicture>();
	readonly warnings = new Set<string>();
	readonly #context: DocumentContext;

	constructor(context: DocumentContext) {
		this.#context = context;
	}

	async open(element: StyledElement): Promise<void> {
		if (element.tag === "img") await this.#image(element);
		// The engine reads a picture inside an <svg> itself, but only from a `data:` URL.
		const { href } = element.attributes;
		if (element.isSvg && href?.startsWith("data:")) element.attributes.href = this.#context.links.vet(href);
		if (element.isSvg || !element.declarations.some(({ value }) => /(url|image-set)\(/i.test(value))) return;
		for (const group of PICTURE_PROPERTIES) {
			const last = element.declarations.findLast(({ name }) => group.test(name));
			const opened = last && (await this.#withKeys(last, element.declarations));
			element.declarations = element.declarations.map((each) => {
				if (each === last) return opened as DeclaredValue;
				return group.test(each.name) ? { ...each, value: replaceUrls(each.value, () => "none") } : each;
			});
		}
	}

	async #image(element: StyledElement): Promise<void> {
		const { attributes, declarations } = element;
		const { base, dialect, viewport, warnings } = this.#context;
		const hasLength = (name: string): boolean => /\d/.test(valueIn(declarations, name) ?? "");
		const isSized = declarations.some(({ name }) => SIZE_PROPERTY.test(name) && hasLength(name));
		const keepsSize = !isSized || /none|scale-down/.test(valueIn(declarations, "object-fit") ?? "");
		const src = attributes.src?.trim() ?? "";
		const open = async ({ src: address, density }: Candidate): Promise<string> =>
			address && this.#keyFor(address, base, keepsSize, !keepsSize && hasLength("width") ? 1 : density);
		// Satori reads only `src`.
		const chosen = (!(dialect === "satori" && src) && chooseImage(attributes, viewport)) || {
			src,
			density: 1,
		};
		const key = await open(chosen).catch((error) => {
			const hasFallback = src && src !== chosen.src;
			if (!hasFallback || !(error instanceof ShareCardError && IS_UNAVAILABLE.test(error.code))) throw error;
			warnings.add(
				`${show(chosen.src)} in a srcset cannot be opened, so src is drawn. Correct or remove it.`,
			);
			return open({ src, density: 1 });
		});
		element.attributes = { ...attributes, src: key };
	}

	async #withKeys(declared: DeclaredValue, all: DeclaredValue[]): Promise<DeclaredValue> {
		const densities = new Map<string, number>();
		const value = replaceCalls(declared.value, /image-set$/, (_name, inside) => {
			const { image = "none", density = 1 } = chooseFromImageSet(inside, this.#context.viewport) ?? {};
			for (const url of urlsIn(image)) densities.set(url, density);
			return image;
		});
		const size = `${valueIn(all, "background-size") ?? replaceUrls(value, () => "")}`;
		const keepsSize =
			!declared.name.startsWith("background") || !/\b(cover|contain)\b|^\d+%( \d+%)?$/.test(size);
		const keys = new Map<string, string>();
		for (const url of urlsIn(value).filter(Boolean)) {
			const density = (keepsSize && densities.get(url)) || 1;
			if (url.startsWith("#"))
				this.#context.warnings.add(`${show(`${declared.name}: url(${url})`)} is not drawn.`);
			else keys.set(url, `url(${await this.#keyFor(url, declared.base, keepsSize, density)})`);
		}
		return { ...declared, value: replaceUrls(value, (url) => keys.get(url) ?? "none") };
	}

	async #keyFor(src: string, base: Base, keepsSize: boolean, density: number): Promise<string> {
		const picture = await this.#context.links.picture(src, base);
		const flaws = [...(picture.flaws ?? []), ...(picture.htmlFlaws ?? [])];
		for (const warning of warningsOf({ ...picture, flaws })) this.warnings.add(warning);
		const id = density === 1 ? picture.digest : digest(`${picture.digest} ${density}`);
		const key = `${keepsSize ? "whole" : "picture"}-${id}`;
		this.byKey.set(key, { picture, keepsSize, density });
		return key;
	}
}
