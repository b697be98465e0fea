/** How the warnings say that the built-in engine leaves something out, or draws it differently from a browser. */
const DIFFERS = / is (not drawn|drawn as)\b|<script> is never run|"[\w-]+: .*" in ["<]/;
/** A browser would not help with these: its picture stands still, it needs units too, and it limits an SVG file as we do. */
const DIFFERS_THERE_TOO = /@keyframes|needs a unit|which is not drawn/;

/** Names `engine: "browser"` in a warning of the built-in engine, if that would mend it. */
export const withBrowserAdvice = (warning: string): string =>
	DIFFERS.test(warning) && !DIFFERS_THERE_TOO.test(warning)
		? `${warning} For all that Chrome draws, set engine: "browser".`
		: warning;
