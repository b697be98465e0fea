/** How the warnings say that the built-in engine leaves something out, or draws it differently from a browser. */
const DIFFERS = / is (not drawn|drawn as)\b|<script> is never run|"[\w-]+: .*" in ["<]/;
/** A browser would not help with an animation, a missing unit, or a part of an SVG file, so those warnings get no advice. */
const DIFFERS_THERE_TOO = /@keyframes|needs a unit|which is not drawn/;

/** Adds the advice to set `engine: "browser"` to a warning of the built-in engine, if a browser would fix the problem. */
export const withBrowserAdvice = (warning: string): string =>
	DIFFERS.test(warning) && !DIFFERS_THERE_TOO.test(warning)
		? `${warning} To have Chrome draw the card, set engine: "browser".`
		: warning;
