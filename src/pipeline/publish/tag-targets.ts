import path from "node:path";
import { type AssetFile, statOf } from "../../assets/file.js";
import { writeAtomically } from "./write.js";

/** The files that one build's tags link to. Pages are written before their cards, so each link is checked afterwards. */
export class TagTargets {
	readonly #pictures = new Map<string, AssetFile>();
	readonly #cards: { url: string; retract(): void }[] = [];

	/** Records a picture of the site's own, by its path in the site. */
	addPicture(url: string, picture: AssetFile): void {
		this.#pictures.set(path.posix.join("/", url.replaceAll("\\", "/")), picture);
	}

	/** `retract` removes the card's tags from their page, should the card fail. */
	addCard(url: string, retract: () => void): void {
		this.#cards.push({ url, retract });
	}

	retractUndelivered(isDelivered: (url: string) => boolean): void {
		for (const { url, retract } of this.#cards.splice(0)) if (!isDelivered(url)) retract();
	}

	/**
	 * Copies the pictures that the site has among its sources but does not publish. A newer copy is another tool's work,
	 * and stays.
	 */
	publishPictures(siteOutput: string): void {
		for (const [name, picture] of this.#pictures) {
			const [source, copy] = [picture.location ?? "", path.join(siteOutput, name)].map(statOf);
			// Passthrough copy gives a file its source's time, to the millisecond.
			const isStale = source && copy && source.mtimeMs > copy.mtimeMs + 1;
			if (!copy || isStale) writeAtomically(siteOutput, name, picture.read());
		}
	}
}
