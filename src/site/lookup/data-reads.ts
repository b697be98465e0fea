import { isPlainObject } from "../../core/collections.js";
import { digest } from "../../core/digest.js";
import { fingerprint } from "../../core/fingerprint.js";
import { memo } from "../../core/memo.js";

// A page's data is far too large to compare, and often holds the time of the build. So only the parts that were read are compared.

/** Which parts of an object have been read, as plain data. */
export interface Reads {
	children: [key: string, Reads][];
	/** Whether its keys were listed. */
	isListed?: true;
	/** Whether it was handed out without a proxy, so that any part may have been read. */
	isWhole?: true;
}

/** A proxy must return a non-configurable, read-only property unchanged, or the engine throws. */
const isConstant = (descriptor: PropertyDescriptor | undefined): boolean =>
	descriptor?.configurable === false && descriptor.writable === false;

/** Records which parts of page data are read, across all of a site's pages, and digests those parts. */
export class DataReads {
	readonly reads: Reads;
	/** Counts the parts that were added. A digest is comparable only with those of the same revision. */
	revision = 0;
	readonly #indexes = new WeakMap<Reads, Map<string, Reads>>();
	/** Fingerprints by object, as pages share their long lists, such as the URLs of a pagination. */
	readonly #wholes = new WeakMap<object, string>();

	constructor(reads: Reads = { children: [] }) {
		this.reads = reads;
	}

	/** A view of `object` that behaves as it does, and notes what is read of it and of the plain objects in it. */
	watch<Value extends object>(object: Value, reads = this.reads): Value {
		const views = new Map<string, Record<string, unknown>>();
		const visit = (key: string | symbol, value: unknown): unknown => {
			if (typeof key === "symbol") return value;
			const child = this.#childOf(reads, key);
			if (!isPlainObject(value)) return value;
			if (!isConstant(Reflect.getOwnPropertyDescriptor(object, key)))
				return memo(views, key, () => this.watch(value, child));
			this.#mark(child, "isWhole");
			return value;
		};
		return new Proxy(object, {
			get: (_, key) => visit(key, Reflect.get(object, key)),
			has: (_, key) => {
				visit(key, undefined);
				return Reflect.has(object, key);
			},
			getOwnPropertyDescriptor: (_, key) => {
				const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
				const value = visit(key, descriptor?.value);
				return descriptor && "value" in descriptor ? { ...descriptor, value } : descriptor;
			},
			ownKeys: () => {
				this.#mark(reads, "isListed");
				return Reflect.ownKeys(object);
			},
		});
	}

	/** The digest of the parts of `object` that have been read on any page, or "" if one of them is code. */
	digestOf(object: object): string {
		try {
			const text = this.#textOf(object, this.reads);
			return text === undefined ? "" : digest(text);
		} catch {
			// A getter has thrown, as those of a collection's item can.
			return "";
		}
	}

	#textOf(value: unknown, { children, isListed, isWhole }: Reads): string | undefined {
		if (typeof value !== "object" || value === null) return fingerprint(value);
		if (isWhole || !isPlainObject(value)) return this.#wholeOf(value) || undefined;
		let text = isListed ? JSON.stringify(Object.getOwnPropertyNames(value)) : "";
		for (const [index, [key, reads]] of children.entries()) {
			if (key in Object.prototype ? !Object.hasOwn(value, key) : !(key in value)) continue;
			const part = this.#textOf(value[key], reads);
			if (part === undefined) return undefined;
			text += `${index}:${part},`;
		}
		return `{${text}}`;
	}

	#wholeOf(value: object): string {
		return memo(this.#wholes, value, () => {
			const text = fingerprint(value) ?? "";
			return text.length > 100 ? digest(text) : text;
		});
	}

	#childOf(reads: Reads, key: string): Reads {
		const index = memo(this.#indexes, reads, () => new Map(reads.children));
		return memo(index, key, () => {
			const child: Reads = { children: [] };
			reads.children.push([key, child]);
			this.revision++;
			return child;
		});
	}

	#mark(reads: Reads, flag: "isListed" | "isWhole"): void {
		if (!reads[flag]) this.revision++;
		reads[flag] = true;
	}
}
