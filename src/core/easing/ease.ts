import bezier from "bezier-easing";
import { type Curve, readCurve, type Spring } from "./curves.js";

/** Maps the fraction of time that has passed to the fraction of the distance. The result may overshoot 0 or 1. */
export type Ease = (progress: number) => number;

/** A spring counts as at rest once it stays this close to its target. */
const AT_REST = 0.002;

function springOf({ mass = 1, stiffness = 170, damping = 16 }: Spring): { ease: Ease; duration: number } {
	const decay = damping / (2 * mass);
	const difference = stiffness / mass - decay ** 2;
	// Never quite zero, so that critical damping needs no formula of its own.
	const rate = Math.max(1e-4, Math.sqrt(Math.abs(difference)));
	const underdamped = (seconds: number): number =>
		Math.exp(-decay * seconds) * (Math.cos(rate * seconds) + (decay / rate) * Math.sin(rate * seconds));
	const overdamped = (seconds: number): number =>
		((1 + decay / rate) * Math.exp((rate - decay) * seconds) +
			(1 - decay / rate) * Math.exp((-rate - decay) * seconds)) /
		2;
	const remaining = difference > 0 ? underdamped : overdamped;
	let seconds = -Math.log(AT_REST) / (difference > 0 ? decay : decay - rate);
	while (Math.abs(remaining(seconds)) > 2 * AT_REST) seconds *= 1.05;
	return { ease: (progress) => 1 - remaining(progress * seconds), duration: seconds * 1000 };
}

function stepped(steps: number, jumps: string): Ease {
	const early = Number(jumps === "start" || jumps === "both");
	const levels = steps + (jumps === "both" ? 1 : jumps === "none" ? -1 : 0);
	return (progress) => Math.min(1, (Math.floor(progress * steps + 1e-9) + early) / levels);
}

/** A dropped ball that bounces twice. */
export const bouncing: Ease = (progress) => {
	const landings = [-0.45, 0.45, 0.82, 1];
	const next = Math.max(
		1,
		landings.findIndex((time) => time >= progress),
	);
	const [from = 0, to = 1] = landings.slice(next - 1);
	return 1 - ((progress - from) * (to - progress)) / 0.45 ** 2;
};

/** `duration` is set for a spring: the time in ms that it takes to settle. */
export function easeOf(easing: string | Spring): { ease: Ease; duration?: number } {
	const curve = typeof easing === "string" ? (readCurve(easing) as Curve) : { spring: easing };
	if ("spring" in curve) return springOf(curve.spring);
	return { ease: "steps" in curve ? stepped(curve.steps, curve.jumps) : bezier(...curve.bezier) };
}
