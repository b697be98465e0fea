import path from "node:path";
import { type AssetFile, statOf } from "../../assets/file.js";
import { writeAtomically } from "./write.js";

/** What one build's tags point to. Pages are written before their pictures, so each promise is checked afterwards. */
export class TagTargets {
	readonly #pictures = new Map<string, AssetFile>();
	readonly #cards: { url: string; retract(): void }[] = [];

	/** A picture of the site, by its path there. */
	addPicture(url: string, picture: AssetFile): void {
		this.#pictures.set(path.posix.join("/", url.replaceAll("\\", "/")), picture);
	}

	/** `retract` takes the tags out of their page again. */
	addCard(url: string, retract: () => void): void {
		this.#cards.push({ url, retract });
	}

	retractUndelivered(isDelivered: (url: string) => boolean): void {
		for (const { url, retract } of this.#cards.splice(0)) if (!isDelivered(url)) retract();
	}

	/** A picture may be among the site's sources and not be copied by it. A newer file is the work of some tool. */
	publishPictures(siteOutput: string): void {
		for (const [name, picture] of this.#pictures) {
			const [source, copy] = [picture.location ?? "", path.join(siteOutput, name)].map(statOf);
			// Passthrough copy gives a file its source's time, to the millisecond.
			const isStale = source && copy && source.mtimeMs > copy.mtimeMs + 1;
			if (!copy || isStale) writeAtomically(siteOutput, name, picture.read());
		}
	}
}
