/** CSS that browsers support, but that sharp draws as black. */
export const MODERN_CSS =
	/\b(var|light-dark|(ok)?l(ab|ch)|color(-mix)?)\(|\b(rgb|hsl)a?\((from\b|[^()]*\()|\bhsla?\([^%()]*\)|prefers-color-scheme/i;

/** A cheap test of whether `mendSvg` could change the markup or warn about it, to avoid loading that module. */
export const mayNeedMending = (markup: string): boolean =>
	MODERN_CSS.test(markup) ||
	/<foreignObject|href\s*=\s*["'](?!#|data:image\/(png;base64,iVBOR|jpeg;base64,\/9j\/))/.test(markup);

/** Whether an SVG has an animation element or CSS keyframes. */
export const isAnimatedSvg = (markup: string): boolean =>
	/<(animate(Transform|Motion)?|set)\s|@(-webkit-)?keyframes\s/.test(markup);
