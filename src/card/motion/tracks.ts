import { type Box, centerOf, type Point, type Size, union } from "../../core/geometry.js";
import { memo } from "../../core/memo.js";
import type { Item, Scene } from "../../render/scene.js";
import { containerOf, type Leaf } from "../design/flatten.js";
import type { Placement } from "../layers/kind.js";
import type { Layout } from "../layout.js";
import { frameCount, type Motion, type Timing } from "../timing/schema.js";
import { holdOf } from "./hold.js";
import { type Timeline, Tween } from "./tween.js";
import { wordCountOf } from "./words.js";

/** A tween, applied to one of its members. */
export interface Binding {
	tween: Tween;
	member: number;
	origin: Point;
}

/** Items that move together: one layer, or neighbouring layers that have the same bindings. */
export interface MotionTrack {
	items: Item[];
	/** From the outermost group to the layer itself. */
	bindings: Binding[];
	/** The tweens that are staggered over a text's words. */
	wordTweens: Tween[];
	along: Placement["along"];
}

/** A scene at rest, divided into the tracks that move. */
export interface AnimatedScene {
	scene: Scene;
	tracks: MotionTrack[];
	timeline: Timeline;
	/** The ms that a GIF or WebP adds to its first frame, so that the finished card can be read. */
	pause: number;
	warnings: string[];
}

interface PlacedLeaf {
	leaf: Leaf;
	placement: Placement;
}

/** The loop is innermost, so that a spinning layer still slides in along a straight line. */
const OUTSIDE_IN = ["exit", "enter", "loop"] as const;

const hasSameBindings = (one: Binding[], other: Binding[]): boolean =>
	one.length === other.length && one.every((binding, index) => binding === other[index]);

class TrackBuilder {
	/** Keyed by option path, for warnings. */
	readonly tweens = new Map<string, Tween>();
	readonly #timeline: Timeline;
	readonly #placed: PlacedLeaf[];
	readonly #card: Size;
	readonly #byGroup = new Map<object, Map<object, Binding[]>>();

	constructor(placed: PlacedLeaf[], card: Size, timeline: Timeline) {
		this.#placed = placed;
		this.#card = card;
		this.#timeline = timeline;
	}

	trackOf({ leaf, placement: { items, box, along } }: PlacedLeaf): MotionTrack {
		const inherited = leaf.groups.flatMap((group, depth) => {
			const byChild = memo(this.#byGroup, group, () => this.#groupBindings(leaf, depth));
			return byChild.get(leaf.groups[depth + 1] ?? leaf) ?? [];
		});
		const own = this.#tweensOf(leaf.motion ?? {}, leaf.path, () => wordCountOf(items));
		const whole = own
			.filter(({ count }) => count === 1)
			.map((tween) => ({ tween, member: 0, origin: centerOf(box) }));
		return {
			items,
			along,
			bindings: [...inherited, ...whole],
			wordTweens: own.filter(({ count }) => count > 1),
		};
	}

	#tweensOf(motion: Motion, path: string, count: () => number): Tween[] {
		return OUTSIDE_IN.flatMap((phase) => {
			const movement = motion[phase];
			if (!movement) return [];
			const members = movement.stagger && movement.effect !== "orbit" ? Math.max(1, count()) : 1;
			const tween = new Tween(phase, movement, members, this.#timeline);
			this.tweens.set(`${path}.${phase}`, tween);
			return tween;
		});
	}

	/** A group's bindings for each of its direct children. */
	#groupBindings({ groups, path }: Leaf, depth: number): Map<object, Binding[]> {
		const group = groups[depth] as Leaf["groups"][0];
		const boxes = new Map<object, Box[]>();
		for (const { leaf, placement } of this.#placed.filter((each) => each.leaf.groups[depth] === group))
			memo(boxes, leaf.groups[depth + 1] ?? leaf, (): Box[] => []).push(placement.box);
		const isSized = group.width !== undefined && group.height !== undefined;
		const origin = centerOf(
			isSized ? containerOf(groups.slice(0, depth + 1), this.#card) : union([...boxes.values()].flat()),
		);
		const tweens = this.#tweensOf(group, `the group around ${path}`, () => boxes.size);
		const shared = tweens.map((tween) => ({ tween, member: 0, origin }));
		return new Map(
			Array.from(boxes, ([child, own], member) => [
				child,
				shared.map((binding) =>
					binding.tween.count > 1 ? { ...binding, member, origin: centerOf(union(own)) } : binding,
				),
			]),
		);
	}
}

function warningsFor(tweens: Map<string, Tween>, finish: number, { duration, poster }: Timing): string[] {
	return [...tweens].flatMap(([option, { phase, start, end }]) => {
		if ((phase === "loop" ? start + 1 : end) > duration + 0.5)
			return `${option}: it runs past the animation's end at ${duration} ms. Move it, or raise animation.duration.`;
		if (phase !== "enter" || end <= finish + 0.5 || poster !== undefined) return [];
		return `${option}: it ends after an exit has begun, so the card is never finished. Pick its first frame with animation.poster.`;
	});
}

export function animateScene(
	{ scene, placements }: Layout,
	leaves: Leaf[],
	timing: Timing,
	readsTime: boolean,
): AnimatedScene {
	const { duration } = timing;
	const unit = Math.sqrt((scene.width * scene.height) / (1200 * 630));
	const timeline = { duration, finish: duration, restEnd: duration, posterTime: duration, unit };
	const placed = leaves.flatMap((leaf, index) => {
		const placement = placements[index];
		return placement?.items.length ? { leaf, placement } : [];
	});
	const builder = new TrackBuilder(placed, scene, timeline);
	const layerItems = placed.flatMap(({ placement }) => placement.items);
	const background = scene.items.slice(0, scene.items.length - layerItems.length);
	const tracks: MotionTrack[] = [{ items: background, bindings: [], wordTweens: [], along: undefined }];
	for (const track of placed.map((each) => builder.trackOf(each))) {
		const last = tracks.at(-1) as MotionTrack;
		// Merge the two into one picture, so that the layers of a fading group do not show through one another.
		const joins = [last, track].every(({ wordTweens, along }) => wordTweens.length === 0 && !along);
		if (joins && hasSameBindings(last.bindings, track.bindings)) last.items = [...last.items, ...track.items];
		else tracks.push(track);
	}
	const tweens = [...builder.tweens.values()];
	const exits = tweens.filter(({ phase }) => phase === "exit");
	timeline.finish = Math.min(duration, ...exits.map(({ start }) => start));
	const count = frameCount(timing);
	timeline.restEnd = (Math.floor((timeline.finish * count) / duration + 1e-9) * duration) / count;
	const { posterTime, pause } = holdOf({ tweens, items: layerItems, readsTime }, timing, timeline.restEnd);
	timeline.posterTime = posterTime;
	return { scene, tracks, timeline, pause, warnings: warningsFor(builder.tweens, timeline.finish, timing) };
}
