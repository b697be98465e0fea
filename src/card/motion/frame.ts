import { centerOf } from "../../core/geometry.js";
import type { Frame, Item, MovedItems } from "../../render/scene.js";
import { compose, type Pose, poseOf, REST } from "./pose.js";
import { partlyDrawn } from "./strokes.js";
import type { AnimatedScene, Binding, MotionTrack } from "./tracks.js";
import type { Tween } from "./tween.js";
import { piecesOf } from "./words.js";

// Turns a scene and a time into a frame. Items at rest keep their identity, which the renderer's caches rely on.

/** `finished` treats every entrance as complete, every exit as not begun and a loop with a `start` as at rest. */
export interface FrameTime {
	time: number;
	finished?: boolean | undefined;
}

function poseIn(bindings: Binding[], { time, finished }: FrameTime): Pose {
	const amountOf = (tween: Tween, member: number): number =>
		finished && (tween.phase !== "loop" || tween.start > 0) ? 0 : tween.amountAt(time, member);
	return bindings
		.map(({ tween, member, origin }) => poseOf(tween.effect.offset, amountOf(tween, member), origin))
		.reduce(compose, REST);
}

function applyPose(items: Item[], { matrix, opacity, drawn }: Pose): (Item | MovedItems)[] {
	const [a, b, c, d] = matrix;
	if (opacity === 0 || drawn === 0 || a * d === b * c) return [];
	if (drawn < 1) {
		// Pictures and HTML have no strokes, so they fade in as a fill does.
		return items.flatMap((item) =>
			item.kind === "shape" || item.kind === "text"
				? applyPose([partlyDrawn(item, drawn)], { ...REST, matrix, opacity })
				: applyPose([item], { ...REST, matrix, opacity: opacity * drawn ** 3 }),
		);
	}
	const isAtRest = opacity === 1 && matrix.every((value, index) => value === REST.matrix[index]);
	return isAtRest ? items : [{ kind: "moved", items, matrix, opacity }];
}

function itemsOf(track: MotionTrack, frameTime: FrameTime): (Item | MovedItems)[] {
	const pose = poseIn(track.bindings, frameTime);
	const share = pose.laps - Math.floor(pose.laps);
	const placed = (share > 0 && track.along?.(share)) || track.items;
	const now = (item: Item): Item => (item.kind === "html" ? item.at(frameTime.time) : item);
	if (track.wordTweens.length === 0) return applyPose(placed.map(now), pose);
	const words = piecesOf(placed).map(({ items, word: member }) => {
		const origin = centerOf((items[0] as Item).bounds);
		const bindings = track.wordTweens.map((tween) => ({ tween, member, origin }));
		return { items, own: poseIn(bindings, frameTime) };
	});
	if (words.every(({ own }) => own === REST)) return applyPose(placed, pose);
	return words.flatMap(({ items, own }) => applyPose(items, compose(pose, own)));
}

export function frameAt({ scene, tracks }: AnimatedScene, frameTime: FrameTime): Frame {
	return { ...scene, items: tracks.flatMap((track) => itemsOf(track, frameTime)) };
}
