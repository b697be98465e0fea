import { digest } from "../../core/digest.js";
import { VERSIONS } from "../../core/versions.js";
import type { ResolvedDesign } from "../design/variants.js";
import type { Card } from "../plan.js";
import { frameCount, isAnimated, moves, type Timing } from "./schema.js";

// What time adds to a card's hash. Like the rest of planning, it loads no renderer.

/** All the movements, and which layers share a group. */
function movementsOf({ leaves }: ResolvedDesign): unknown[] {
	return leaves.map(({ motion, groups }) => [
		motion,
		groups.map((group, depth) => [
			group.enter,
			group.exit,
			group.loop,
			leaves.findIndex((leaf) => leaf.groups[depth] === group),
		]),
	]);
}

/** The same for two plans of a card that look alike and move alike. */
export const momentKey = ({ hash, design }: Card): string => JSON.stringify([hash, movementsOf(design)]);

/** Whether the file shows the card at some time, rather than at rest. */
export const showsTime = (design: ResolvedDesign): boolean =>
	isAnimated(design) || design.animation?.poster !== undefined;

export const hasMovements = ({ leaves }: ResolvedDesign): boolean =>
	leaves.some(({ motion, groups }) => motion || groups.some(moves));

/** `at` plans the card anew for a time. It is given if any function has asked for the time. */
export async function withTime(still: Card, timing: Timing, at: Card["at"]): Promise<Card> {
	const { design } = still;
	const count = at && isAnimated(design) ? frameCount(timing) : -1;
	let hash = digest(JSON.stringify([VERSIONS.motion, timing, momentKey(still)]));
	for (let frame = 0; at && frame <= count; frame++)
		hash = digest(hash + momentKey(await at((frame * timing.duration) / count)));
	return { ...still, hash, at };
}
