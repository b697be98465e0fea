/** How the warnings say that the built-in engine leaves something out, or draws it differently from a browser. */
const DIFFERS = / is (not drawn|drawn as)\b|<script> is never run|"[\w-]+: .*" in ["<]/;
/** A browser would not help with an animation, a missing unit, or a part of an SVG file, so those warnings do not name it. */
const DIFFERS_THERE_TOO = /@keyframes|needs a unit|which is not drawn/;

/** Names `engine: "browser"` in a warning of the built-in engine, if that would mend it. */
export const withBrowserAdvice = (warning: string): string =>
	DIFFERS.test(warning) && !DIFFERS_THERE_TOO.test(warning)
		? `${warning} To have Chrome draw the card, set engine: "browser".`
		: warning;
