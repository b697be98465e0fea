import type { Page } from "../page.js";
import { elementsIn } from "../tree.js";

const TIME = /([\d.]+)(m?s)\b/gi;

/** A time by which all of a page's CSS animations have ended. It may be later than need be. */
export function settlingTime({ root, keyframes }: Page): number {
	if (keyframes.length === 0) return 0;
	const ends = elementsIn(root).map(({ declarations }) => {
		const css = declarations
			.flatMap(({ name, value }) => (name.includes("animation") ? value : []))
			.join(" ");
		if (/infinite|calc\(/i.test(css)) return Infinity;
		const times = Array.from(
			css.matchAll(TIME),
			([, amount, unit]) => Number(amount) * (unit?.length === 1 ? 1000 : 1),
		);
		const counts = css.replace(/\(.*?\)/g, "").match(/(?<![\w.-])[\d.]+(?![\w.])/g) ?? [];
		return times.reduce((sum, time) => sum + time, 0) * Math.max(1, ...counts.map(Number));
	});
	return ends.reduce((latest, end) => Math.max(latest, end), 0);
}
