import { digest } from "../core/digest.js";
import { setBounded } from "../core/memo.js";

const MAX_SAVED = 10_000;
const MAX_IN_MEMORY = 50_000;

/**
 * Caches facts about files by their digest, such as a font's coverage or a picture's size. It is saved between builds,
 * so that a card can be hashed without loading a font parser or sharp.
 */
export class FileInfoCache {
	#known: Map<string, unknown>;
	#pending = new Map<string, Promise<unknown>>();
	#unsaved = false;

	/** `saved` is the result of an earlier `serialize()`. Any other text gives an empty cache. */
	constructor(saved = "") {
		const [checksum, json = ""] = saved.split(/\r?\n/);
		this.#known = new Map(checksum === digest(json) ? JSON.parse(json) : []);
	}

	get unsaved(): boolean {
		return this.#unsaved;
	}

	get<Info>(key: string): Info | undefined {
		return this.#known.get(key) as Info | undefined;
	}

	set(key: string, info: unknown): void {
		setBounded(this.#known, key, info, MAX_IN_MEMORY);
		this.#unsaved = true;
	}

	async remember<Info>(key: string, compute: () => Promise<Info>): Promise<Info> {
		if (this.#known.has(key)) return this.#known.get(key) as Info;
		const pending = this.#pending.get(key) ?? compute();
		this.#pending.set(key, pending);
		try {
			const info = await pending;
			this.set(key, info);
			return info as Info;
		} finally {
			this.#pending.delete(key);
		}
	}

	/** Merges this cache's entries over those in `saved`, which another build may have added to. */
	serialize(saved = ""): string {
		this.#unsaved = false;
		const json = JSON.stringify(
			[...new Map([...new FileInfoCache(saved).#known, ...this.#known])].slice(-MAX_SAVED),
		);
		return `${digest(json)}\n${json}\n`;
	}
}
