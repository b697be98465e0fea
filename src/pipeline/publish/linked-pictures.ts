import path from "node:path";
import { type AssetFile, statOf } from "../../assets/file.js";
import { writeAtomically } from "./write.js";

/** The site's own pictures that one build's tags link to. */
export class LinkedPictures {
	readonly #pictures = new Map<string, AssetFile>();

	/** `url` is the picture's path in the site. */
	add(url: string, picture: AssetFile): void {
		this.#pictures.set(path.posix.join("/", url.replaceAll("\\", "/")), picture);
	}

	/**
	 * Copies the pictures that the site has among its sources but does not publish. A newer copy is another tool's work,
	 * and stays.
	 */
	publish(siteOutput: string): void {
		for (const [name, picture] of this.#pictures) {
			const [source, copy] = [picture.location ?? "", path.join(siteOutput, name)].map(statOf);
			// A file that is moved into place keeps its old modification time, so this compares ctimes.
			const isStale = source && copy && source.ctimeMs > copy.ctimeMs;
			if (!copy || isStale) writeAtomically(siteOutput, name, picture.read());
		}
	}
}
