import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { type Format, isVideo } from "../../core/formats.js";
import { semaphore } from "../../core/semaphore.js";
import type { FrameSource } from "../../render/animation/changes.js";
import { encodeGif } from "../../render/animation/gif.js";
import { encodeMp4 } from "../../render/animation/mp4.js";
import { isSameFrame, Painter } from "../../render/animation/painter.js";
import { encodeWebp } from "../../render/animation/webp.js";
import { encode } from "../../render/encode.js";
import type { Frame } from "../../render/scene.js";
import { deviceSize } from "../../render/sprite.js";
import { liveSvg } from "../../render/svg/document.js";
import type { Layout } from "../layout.js";
import { fileSizeWarning } from "../networks.js";
import type { Card } from "../plan.js";
import { hasMovements } from "../plan.js";
import { isAnimated, type Timing } from "../timing/schema.js";
import { AnimatedCard } from "./animated-card.js";

const NOTHING_MOVES =
	"animation: nothing in this design moves. Give a layer enter, exit or loop, or HTML a CSS animation.";

/** Each card in flight holds several frames, and an ffmpeg takes 150 MB more. */
const [pictureTurns, videoTurns] = [semaphore(4), semaphore(Math.min(4, availableParallelism()))];

export function frameSourceOf(film: AnimatedCard, format: Format): FrameSource {
	const { duration, loop } = film.timing;
	const instants = film.instants(!isVideo(format));
	const painter = new Painter();
	let last: { index: number; frame: Frame } | undefined;
	return {
		...{ count: instants.length, duration, plays: loop === true ? 0 : loop || 1 },
		async paint(index, reused) {
			const frame = await film.frameAt(instants[index] as (typeof instants)[0]);
			const isHeld = last && last.index < index && isSameFrame(last.frame, frame);
			last = { index, frame };
			if (isHeld) return undefined;
			// Blending never waits, and a server has others to answer.
			await setImmediate();
			return painter.paint(frame, reused);
		},
	};
}

export function encodeFrames(
	reel: FrameSource,
	{ design, pixels }: Card,
	{ scene }: Layout,
): Promise<Buffer> {
	if (design.format === "mp4") return encodeMp4(reel, deviceSize(scene), pixels, design);
	return design.format === "gif" ? encodeGif(reel, pixels) : encodeWebp(reel, pixels, design);
}

/** A card that moves, or one time of it. Given a `time`, that is a PNG. */
export async function drawInTime(
	card: Card,
	layout: Layout,
	time?: number,
): Promise<{ data: Buffer; warnings: string[] }> {
	const { design } = card;
	const film = new AnimatedCard(card, layout, design.animation as Timing);
	if (time !== undefined || !isAnimated(design)) {
		const frame = await film.frameAt({ time: time ?? film.timing.poster ?? 0 });
		const still = time === undefined ? design : { ...design, format: "png" as const };
		const data = still.format === "svg" ? liveSvg(frame) : encode(await new Painter().paint(frame), still);
		return { data: await data, warnings: [...film.warnings] };
	}
	const inTurn = isVideo(design.format) ? videoTurns : pictureTurns;
	const data = await inTurn(() => encodeFrames(frameSourceOf(film, design.format), card, layout));
	const mayMove =
		card.at ||
		hasMovements(design) ||
		layout.scene.items.some((item) => item.kind === "page" && item.at(0) !== item);
	const remarks = [!mayMove && NOTHING_MOVES, fileSizeWarning(data.length, design)];
	return { data, warnings: [...film.warnings, ...remarks.flatMap((remark) => remark || [])] };
}
