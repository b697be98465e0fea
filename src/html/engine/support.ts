import { LRUCache } from "lru-cache";
import { memo } from "../../core/memo.js";
import { camelCase } from "../css/property-names.js";
import { EngineCalls } from "./calls.js";
import { box, engine } from "./engine.js";

// The engine ignores a property that it does not know, and throws for a value that it cannot parse. So we ask it what
// it supports, and need no list that must be kept up to date.

const answers = new LRUCache<string, Promise<boolean>>({
	max: 10_000,
	maxSize: 2 ** 22,
	sizeCalculation: (_answer, key) => key.length + 1,
});

export function accepts(name: string, value: string): Promise<boolean> {
	return memo(answers, `${name}:${value}`, async () => {
		await engine();
		const calls = new EngineCalls({ label: name, window: { width: 1200, height: 630, scale: 1 } });
		return calls.measure(box({ [camelCase(name)]: value })).then(
			() => true,
			() => false,
		);
	});
}

/** Only a property that the engine knows makes it throw for a nonsense value. */
export const isKnown = async (name: string): Promise<boolean> =>
	/^[a-z-]+$/.test(name) && !(await accepts(name, "@ !"));
