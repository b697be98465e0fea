import { centerOf } from "../../core/geometry.js";
import type { Frame, Item, Moved } from "../../render/scene.js";
import type { Cue } from "./cue.js";
import { type Pose, poseOf, REST, within } from "./pose.js";
import type { Actor, Part, Stage } from "./stage.js";
import { partlyDrawn } from "./strokes.js";
import { piecesOf } from "./words.js";

// Motion: from a scene and a time to a scene. What is at rest comes back as the very same items.

/** A time on the stage. If it is `finished`, all has entered and nothing has left, whatever the time. */
export interface Instant {
	time: number;
	finished?: boolean | undefined;
}

function poseIn(parts: Part[], { time, finished }: Instant): Pose {
	const amountOf = (cue: Cue, member: number): number =>
		finished && cue.phase !== "loop" ? 0 : cue.amountAt(time, member);
	return parts
		.map(({ cue, member, origin }) => poseOf(cue.effect.departure, amountOf(cue, member), origin))
		.reduce(within, REST);
}

function posed(items: Item[], { matrix, opacity, drawn }: Pose): (Item | Moved)[] {
	const [a, b, c, d] = matrix;
	if (opacity === 0 || drawn === 0 || a * d === b * c) return [];
	if (drawn < 1) {
		// A picture has no strokes, and fades as a fill does.
		return items.flatMap((item) =>
			item.kind === "shape" || item.kind === "text"
				? posed([partlyDrawn(item, drawn)], { ...REST, matrix, opacity })
				: posed([item], { ...REST, matrix, opacity: opacity * drawn ** 3 }),
		);
	}
	const isAtRest = opacity === 1 && matrix.every((value, index) => value === REST.matrix[index]);
	return isAtRest ? items : [{ kind: "moved", items, matrix, opacity }];
}

function itemsOf(actor: Actor, instant: Instant): (Item | Moved)[] {
	const pose = poseIn(actor.parts, instant);
	const share = pose.laps - Math.floor(pose.laps);
	const placed = (share > 0 && actor.along?.(share)) || actor.items;
	const now = (item: Item): Item => (item.kind === "page" ? item.at(instant.time) : item);
	if (actor.wordCues.length === 0) return posed(placed.map(now), pose);
	const words = piecesOf(placed).map(({ items, word: member }) => {
		const origin = centerOf((items[0] as Item).bounds);
		const parts = actor.wordCues.map((cue) => ({ cue, member, origin }));
		return { items, own: poseIn(parts, instant) };
	});
	if (words.every(({ own }) => own === REST)) return posed(placed, pose);
	return words.flatMap(({ items, own }) => posed(items, within(pose, own)));
}

export function frameAt({ scene, actors }: Stage, instant: Instant): Frame {
	return { ...scene, items: actors.flatMap((actor) => itemsOf(actor, instant)) };
}
