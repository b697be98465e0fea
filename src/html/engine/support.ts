import { LRUCache } from "lru-cache";
import { memo } from "../../core/memo.js";
import { box, engine } from "./engine.js";

// The engine passes over a property that it does not know, and throws for a value that it cannot read.
// So it can be asked what it draws, and no list here has to keep up with it.

const answers = new LRUCache<string, Promise<boolean>>({
	max: 10_000,
	maxSize: 2 ** 22,
	sizeCalculation: (_answer, key) => key.length + 1,
});

export const camelCase = (name: string): string =>
	name.replace(/-(.)/g, (_all, letter: string) => letter.toUpperCase());

export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, "-$&").toLowerCase();

export function accepts(name: string, value: string): Promise<boolean> {
	return memo(answers, `${name}:${value}`, async () =>
		(await engine()).measure(box({ [camelCase(name)]: value }), { width: 1, height: 1 }).then(
			() => true,
			() => false,
		),
	);
}

export const isKnown = async (name: string): Promise<boolean> =>
	/^[a-z-]+$/.test(name) && !(await accepts(name, "@ !"));
