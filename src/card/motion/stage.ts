import { type Box, centerOf, type Point, type Size, union } from "../../core/geometry.js";
import { memo } from "../../core/memo.js";
import type { Item, Scene } from "../../render/scene.js";
import { containerOf, type Leaf } from "../design/flatten.js";
import type { Placement } from "../layers/kind.js";
import type { Layout } from "../layout.js";
import { frameCount, type Motion, type Timing } from "../timing/schema.js";
import { Cue, type Timeline } from "./cue.js";
import { wordCountOf } from "./words.js";

/** A cue, as it holds for one of its members. */
export interface Part {
	cue: Cue;
	member: number;
	origin: Point;
}

/** Items that move as one: a layer, or layers of a group that do nothing of their own. */
export interface Actor {
	items: Item[];
	/** From the outermost group in. */
	parts: Part[];
	/** Those that take a text word by word. */
	wordCues: Cue[];
	along: Placement["along"];
}

/** A scene at rest, and what moves in it. */
export interface Stage {
	scene: Scene;
	actors: Actor[];
	timeline: Timeline;
	warnings: string[];
}

interface Placed {
	leaf: Leaf;
	placement: Placement;
}

/** An entrance carries a loop along, rather than being turned by it. */
const OUTSIDE_IN = ["exit", "enter", "loop"] as const;

const isSameCast = (one: Part[], other: Part[]): boolean =>
	one.length === other.length && one.every((part, index) => part === other[index]);

class TrackBuilder {
	/** By the option that each comes from. */
	readonly cues = new Map<string, Cue>();
	readonly #timeline: Timeline;
	readonly #placed: Placed[];
	readonly #card: Size;
	readonly #ofGroups = new Map<object, Map<object, Part[]>>();

	constructor(placed: Placed[], card: Size, timeline: Timeline) {
		this.#placed = placed;
		this.#card = card;
		this.#timeline = timeline;
	}

	actorOf({ leaf, placement: { items, box, along } }: Placed): Actor {
		const inherited = leaf.groups.flatMap((group, depth) => {
			const byChild = memo(this.#ofGroups, group, () => this.#groupParts(leaf, depth));
			return byChild.get(leaf.groups[depth + 1] ?? leaf) ?? [];
		});
		const own = this.#cuesOf(leaf.motion ?? {}, leaf.path, () => wordCountOf(items));
		const whole = own
			.filter(({ count }) => count === 1)
			.map((cue) => ({ cue, member: 0, origin: centerOf(box) }));
		return { items, along, parts: [...inherited, ...whole], wordCues: own.filter(({ count }) => count > 1) };
	}

	#cuesOf(motion: Motion, path: string, count: () => number): Cue[] {
		return OUTSIDE_IN.flatMap((phase) => {
			const movement = motion[phase];
			if (!movement) return [];
			const members = movement.stagger && movement.effect !== "orbit" ? Math.max(1, count()) : 1;
			const cue = new Cue(phase, movement, members, this.#timeline);
			this.cues.set(`${path}.${phase}`, cue);
			return cue;
		});
	}

	/** By each layer or group that is right inside it. */
	#groupParts({ groups, path }: Leaf, depth: number): Map<object, Part[]> {
		const group = groups[depth] as Leaf["groups"][0];
		const boxes = new Map<object, Box[]>();
		for (const { leaf, placement } of this.#placed.filter((each) => each.leaf.groups[depth] === group))
			memo(boxes, leaf.groups[depth + 1] ?? leaf, (): Box[] => []).push(placement.box);
		const isSized = group.width !== undefined && group.height !== undefined;
		const origin = centerOf(
			isSized ? containerOf(groups.slice(0, depth + 1), this.#card) : union([...boxes.values()].flat()),
		);
		const cues = this.#cuesOf(group, `the group around ${path}`, () => boxes.size);
		const shared = cues.map((cue) => ({ cue, member: 0, origin }));
		return new Map(
			Array.from(boxes, ([child, own], member) => [
				child,
				shared.map((part) => (part.cue.count > 1 ? { ...part, member, origin: centerOf(union(own)) } : part)),
			]),
		);
	}
}

function warningsFor(cues: Map<string, Cue>, { duration, finish }: Timeline, { poster }: Timing): string[] {
	return [...cues].flatMap(([option, { phase, start, end }]) => {
		if ((phase === "loop" ? start + 1 : end) > duration + 0.5)
			return `${option}: it runs past the animation's end at ${duration} ms. Move it, or raise animation.duration.`;
		if (phase !== "enter" || end <= finish + 0.5 || poster !== undefined) return [];
		return `${option}: it ends after an exit has begun, so the card is never finished. Pick its first frame with animation.poster.`;
	});
}

export function stageOf({ scene, placements }: Layout, leaves: Leaf[], timing: Timing): Stage {
	const { duration } = timing;
	const unit = Math.sqrt((scene.width * scene.height) / (1200 * 630));
	const timeline = { duration, finish: duration, opening: duration, unit };
	const placed = leaves.flatMap((leaf, index) => {
		const placement = placements[index];
		return placement?.items.length ? { leaf, placement } : [];
	});
	const director = new TrackBuilder(placed, scene, timeline);
	const layerItems = placed.flatMap(({ placement }) => placement.items);
	const ground = scene.items.slice(0, scene.items.length - layerItems.length);
	const actors: Actor[] = [{ items: ground, parts: [], wordCues: [], along: undefined }];
	for (const actor of placed.map((each) => director.actorOf(each))) {
		const last = actors.at(-1) as Actor;
		// As one picture, so that a group that fades does not show its layers through one another.
		const joins = [last, actor].every(({ wordCues, along }) => wordCues.length === 0 && !along);
		if (joins && isSameCast(last.parts, actor.parts)) last.items = [...last.items, ...actor.items];
		else actors.push(actor);
	}
	const exits = [...director.cues.values()].filter(({ phase }) => phase === "exit");
	timeline.finish = Math.min(duration, ...exits.map(({ start }) => start));
	const count = frameCount(timing);
	timeline.opening = (Math.floor((timeline.finish * count) / duration + 1e-9) * duration) / count;
	return { scene, actors, timeline, warnings: warningsFor(director.cues, timeline, timing) };
}
