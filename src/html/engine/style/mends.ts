// Advice on what to write instead of CSS that the engine refuses. docs/html-differences.md has the same advice.

/** The first pattern that matches the declaration, written as `name: value`, gives the advice. */
const MENDS: [declaration: RegExp, advice: string][] = [
	[/^column|subgrid/, "Use a grid with tracks of its own."],
	[/^(writing-mode|text-orientation|text-combine)/, "Turn the text with rotate."],
	[/^(transform|rotate|scale|translate|perspective|zoom|-webkit-box-reflect)/, "Use a 2D transform."],
	[/^(clip|shape-|object-view-box)/, "Use clip-path with inset(), circle() or polygon()."],
	[/^(-webkit-)?mask/, "Use one mask-image, with transparent parts."],
	[/^border-image/, "Pad an element that has the gradient as its background."],
	[/^(-webkit-)?(backdrop-)?filter/, "Use filter functions, such as blur(), or an inline <svg>."],
	[/^background-position-/, "Use background-position."],
	[/-webkit-[\w-]*gradient\(/, "Use the gradient without -webkit-."],
	[
		/^(text-box|text-emphasis|initial-letter|font-size-adjust)/,
		"Use font-size, margins and elements of their own.",
	],
	[/^(position-|anchor-)|anchor(-size)?\(/, "Place it with top and left."],
	[/^(contain|content-visibility)/, "Use overflow: hidden, or display: none."],
	[/^list-style/, "Write the marker with ::before."],
	[/^[\w-]*color: /, "Write the colour as rgb() or #rrggbb."],
	[/^((min|max)-)?(width|height)|^font-size/, "Give a length, such as 40px."],
];

/** The end of the warning for a declaration that is left out. `isKnown` says whether the engine knows the property. */
export function notDrawn(name: string, value: string, isKnown: boolean): string {
	const [, advice] = MENDS.find(([declaration]) => declaration.test(`${name}: ${value}`)) ?? [];
	const otherwise = isKnown ? "Check its value, or use a plainer one." : "Check its name, or leave it out.";
	return `is not drawn. ${advice ?? otherwise}`;
}
