import type { EditResult } from "../protocol.js";
import { byId } from "./dom.js";

// An animated card either plays from its file, or is paused on the frame at the slider's time.

const slider = byId<HTMLInputElement>("time");
const button = byId("play");
const video = byId<HTMLVideoElement>("video");

let step = 0;
let isPlaying = true;

const seconds = (time: number): string => `${(time / 1000).toFixed(2)} s`;
const chosenTime = (): number => slider.valueAsNumber * step;

function showState(time: number | undefined): void {
	isPlaying = time === undefined;
	button.textContent = isPlaying ? "Pause" : "Play";
	const length = seconds(Number(slider.max) * step);
	slider.ariaValueText = seconds(chosenTime());
	byId("clock").textContent = isPlaying ? length : `${slider.ariaValueText} of ${length}`;
}

export function showPlayer({ animation, video: source }: EditResult, time: number | undefined): void {
	byId("player").hidden = !animation;
	video.hidden = !source;
	if (source) video.src = source;
	else video.pause();
	if (!animation) return;
	const frames = Math.round(animation.duration / animation.step);
	const isNew = slider.max !== String(frames);
	[step, slider.max] = [animation.step, String(frames)];
	if (isNew) slider.valueAsNumber = Math.round(frames / 2);
	showState(time);
}

/** `onTime` gets the time to pause at, or `undefined` to play. */
export function onPlayerChange(onTime: (time: number | undefined) => void): void {
	const choose = (time: number | undefined): void => {
		showState(time);
		onTime(time);
	};
	slider.addEventListener("input", () => choose(chosenTime()));
	button.addEventListener("click", () => choose(isPlaying ? chosenTime() : undefined));
}
