// The CSS that a card might use, with ordinary values. Each declaration is tried on every kind of box in page.js.
//
// A group's `own` and `parent` are the CSS that lets its declarations show, and `content` replaces the box's text.
// In a line of `css`, "|" separates the values of one property, and "!" marks a value that gets a warning on some box.

const BOXES = "<i></i><i class=tall></i><i></i>";
const SIZED = "width: 80px; height: 50px";
const FRAMED = `${SIZED}; padding: 6px; border: 6px dashed #c00`;
const PICTURE = "url(small.png)";
const DISC = `url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'><circle cx='1' cy='1' r='1'/></svg>")`;
const FADE = "linear-gradient(to right, #000, transparent)";
const GRID = "display: grid; width: 120px; height: 70px";

export const GROUPS = [
	{
		name: "size",
		css: `
			width: 60px | 50% | 4em | 6ch | 4rem | 5vw | 15mm | 50pt | calc(100% - 50px) | min(60px, 90%) | clamp(20px, 4vw, 70px) | min-content | max-content | fit-content | stretch
			height: 60px | 80% | 3lh | 6ex | !4cap | !3rlh
			min-width: 125px | 95%
			min-height: 60px
			max-width: 30px | 40% | !min-content | fit-content
			max-height: 14px
			inline-size: 60px
			block-size: 60px
			min-inline-size: 125px
			min-block-size: 60px
			max-inline-size: 30px
			max-block-size: 14px
			zoom: !1.5`,
	},
	{ name: "least width", own: "width: 20px", css: "min-width: !max-content | !min-content" },
	{ name: "ratio", own: "width: 60px", css: "aspect-ratio: 1 | 3 / 4 | !auto 1" },
	{ name: "box model", own: FRAMED, css: "box-sizing: border-box" },
	{
		name: "spacing",
		css: `
			margin: 12px | 4px 20px | !10% | -6px | 1em 0 0 2em
			margin-top: 14px
			margin-left: 20px | -8px
			margin-right: 30px
			margin-bottom: 14px
			margin-inline: 20px 8px
			margin-block: 12px 6px
			margin-inline-start: 20px
			margin-block-start: 14px
			padding: 8px | 4px 14px | !6% | .5em 0 0 1em
			padding-top: 8px
			padding-left: 20px
			padding-inline: 20px 8px
			padding-block: 8px 4px
			padding-inline-end: 20px
			padding-block-end: 8px`,
	},
	{ name: "centring", own: "width: 60px", css: "margin: auto | 0 0 0 auto\njustify-self: center | end" },
	{
		name: "display",
		css: `
			display: block | inline | inline-block | flex | inline-flex | grid | inline-grid | flow-root | contents | none | table | inline-table | table-cell | list-item | block flex | -webkit-box
			visibility: hidden | collapse
			content-visibility: !hidden
			float: left | right | inline-end
			all: unset | revert`,
	},
	{ name: "clearing", parent: "--float: left", css: "clear: both" },
	{
		name: "position",
		own: "top: 12px; left: 16px",
		css: "position: relative | absolute | !sticky",
	},
	{
		name: "offsets",
		own: "position: absolute",
		css: `
			inset: 12px | 20% auto auto 30% | auto 0 0 auto
			top: 30px
			right: 0
			bottom: 10%
			left: 40px
			inset-inline: 20px
			inset-block: 20px
			inset-inline-end: 0
			inset-block-end: 0
			clip: rect(0, 30px, 12px, 0) | rect(0 0 0 0) | rect(8px, auto, auto, 8px) | !rect(0, 1em, 1em, 0)`,
	},
	{
		name: "relative offsets",
		own: "position: relative",
		css: "top: -6px | .5em\nright: 8px\nbottom: 6px\nleft: 20%",
	},
	{
		name: "stacking",
		own: "position: relative; left: 16px; top: 8px",
		css: "z-index: -1",
	},
	{
		name: "colour",
		css: `
			color: #c00 | rgb(200 0 0 / 50%) | hsl(120deg 100% 25%) | hwb(20 0% 20%) | oklch(55% .2 30) | lab(40 60 40) | color(display-p3 .7 .1 .1) | color-mix(in oklab, red, black 30%) | rgb(from red r g 200) | light-dark(#c00, #0c0) | transparent | initial | LinkText | GrayText | !contrast-color(black)
			background-color: #6cf | #06f6 | rgb(0 99 255 / calc(.2 * 2)) | currentcolor | Canvas | ButtonFace | color-mix(in srgb, currentcolor 30%, transparent)
			opacity: .4 | 40% | calc(1 / 3) | 0
			-webkit-text-fill-color: #c00`,
	},
	{
		name: "gradients",
		css: `
			background: linear-gradient(#f60, #0cf) | linear-gradient(to top right, #f60, #0cf) | linear-gradient(to left bottom, #f60, #0cf) | linear-gradient(.3turn, #f60 30%, #0cf 30% 60%, #fff 60%) | linear-gradient(90deg, #f60, 15%, #0cf) | linear-gradient(90deg in oklch, #f60, #0cf) | linear-gradient(90deg in hsl longer hue, #f60, #0cf) | linear-gradient(90deg, #f00, transparent) | linear-gradient(90deg, currentcolor, #fff) | repeating-linear-gradient(45deg, #f60 0 6px, #fff 6px 12px) | radial-gradient(#f60, #0cf) | radial-gradient(circle at 20% 30%, #f60, #0cf 40px) | radial-gradient(closest-side, #f60, #0cf) | radial-gradient(40px 10px at right top, #f60, #0cf) | repeating-radial-gradient(circle, #f60 0 6px, #fff 6px 12px) | conic-gradient(from 45deg at 30% 50%, #f60, #0cf) | repeating-conic-gradient(#f60 0 25%, #fff 0 50%) 0 0 / 20px 20px | !-webkit-linear-gradient(left, #f60, #0cf) | linear-gradient(#f606, #f606), linear-gradient(90deg, #fff, #06f) | ${PICTURE} | #6cf ${PICTURE} right 4px bottom 2px / 20px no-repeat
			background-image: ${PICTURE} | image-set(${PICTURE} 1x)`,
	},
	{
		name: "background pictures",
		own: `${FRAMED}; background-image: ${PICTURE}; background-repeat: no-repeat`,
		css: `
			background-size: cover | contain | 50% | 40px 12px | auto 100%
			background-position: center | bottom | 30px | top right | right bottom | 20px 8px | 70% 30% | right 10px top 4px
			background-position-x: !right | !20px
			background-position-y: !bottom
			background-repeat: repeat | repeat-x | repeat-y | space | round
			background-origin: content-box | border-box
			background-clip: content-box | padding-box | !border-area
			background-attachment: !fixed
			background-blend-mode: !multiply | !luminosity`,
	},
	{
		name: "gradient text",
		own: "background-image: linear-gradient(90deg, #f00, #00f); color: transparent; font-weight: 900",
		css: "background-clip: text\n-webkit-background-clip: text",
	},
	{
		name: "borders",
		css: `
			border: 4px solid | #c00 solid 4px | 4px solid #c006 | 4px dashed #c00 | 4px dotted #c00 | 6px double #c00 | 6px groove #c66 | 6px ridge #c66 | 6px inset #c66 | 6px outset #c66 | thick solid #c00 | solid
			border-left: 8px solid #c00
			border-bottom: 4px solid #c00
			border-inline: 6px solid #c00
			border-block-start: 6px solid #c00
			border-style: solid none
			outline: 4px solid #c00 | 4px dashed #c00 | 6px double #c00`,
	},
	{
		name: "border parts",
		own: "border: 4px solid #c00; outline: 2px solid #06c",
		css: `
			border-width: 1px 8px | 0 0 8px
			border-color: #0a0 #00f | transparent
			border-top-color: #00f
			border-left-width: 12px
			border-right-style: none
			border-image: !linear-gradient(#0a0, #00f) 1
			outline-offset: 4px | -8px
			outline-width: 6px
			outline-color: #0a0
			outline-style: none
			border-radius: 12px | 50% | 999px | 20px 0 | 30px / 10px
			border-top-left-radius: 16px
			border-end-end-radius: 16px
			box-decoration-break: clone`,
	},
	{ name: "corners", own: "border-radius: 16px; padding: 4px", css: "corner-shape: bevel | scoop" },
	{
		name: "shadows",
		css: `
			box-shadow: !6px 6px #c00 | !#c00 -6px 6px | !4px 4px inset | !0 0 0 5px #c00 | !0 4px 10px #000 | inset 0 -8px #c00 | !inset 0 0 10px #000 | !5px 5px, -5px -5px #0a0
			text-shadow: 3px 3px #c00 | 4px 4px | #c00 4px 4px | 0 0 4px #f00, 0 0 4px #f00 | 2px 2px #c00, -2px -2px #0a0`,
	},
	{
		name: "effects",
		css: `
			filter: blur(3px) | brightness(.5) | contrast(.3) | grayscale(1) | hue-rotate(120deg) | invert(1) | opacity(.4) | saturate(.1) | sepia(1) invert(.2) | drop-shadow(5px 5px 0 #c00) | drop-shadow(0 4px 3px) | grayscale() | brightness(50%) | !url(#flood)
			clip-path: !circle(40%) | !circle(30px at bottom left) | !ellipse(30px 15px at right) | !ellipse(40% 30% at 30% 50%) | !inset(4px 12px round 8px) | !polygon(0 0, 100% 0, 0 100%) | !path("M0 0H60L0 30z") | !xywh(0 0 50% 50%) | !rect(0 30px 14px 0) | !shape(from 0 0, line to 100% 0, line to 0 100%, close)
			mask: !${FADE} | !${DISC} center / 16px no-repeat
			mask-image: !${FADE} | !radial-gradient(#000 30%, transparent 70%)
			-webkit-mask-image: !${FADE}
			-webkit-box-reflect: !below`,
	},
	{
		name: "masks",
		own: `${FRAMED}; mask-image: ${FADE}; mask-size: 30px 20px`,
		css: `
			mask-size: !50% 100%
			mask-repeat: !no-repeat | !repeat-x
			mask-position: !15px 0
			mask-mode: !luminance
			mask-clip: !content-box
			mask-origin: !content-box`,
	},
	{
		name: "blending",
		parent: "background: repeating-linear-gradient(90deg, #06c 0 8px, #fff 8px 16px)",
		own: "background-color: #fc06",
		css: `
			mix-blend-mode: multiply | screen | overlay | difference | color-dodge | luminosity | plus-lighter
			backdrop-filter: !blur(5px) | !invert(1)`,
	},
	{
		name: "isolation",
		content: '<i style="mix-blend-mode: difference"></i>',
		own: "background: none",
		css: "isolation: isolate",
	},
	{
		name: "transforms",
		css: `
			transform: translate(12px, 8px) | translate(12px) | translateY(8px) translateZ(0) | skew(-20deg) | scale(1, .5) | translateX(20%) | rotate(12deg) | scale(.7) | scaleX(-1) | skewX(-20deg) | matrix(1, .2, 0, 1, 0, 0) | translate3d(12px, 8px, 0) | !rotateY(50deg) | !perspective(100px) rotateX(40deg)
			translate: 12px 8px | 20%
			rotate: 12deg | calc(12deg * -1) | !y 50deg
			scale: .7 | 1 -1 | 70%
			offset: path("M40 20H120") 30%
			offset-path: !circle(10px)`,
	},
	{
		name: "origins",
		own: "transform: scale(.6); padding-left: 30px",
		css: "transform-origin: top left | bottom | right | 0 | 100% 50% | 10px 30px\ntransform-box: !content-box",
	},
	{
		name: "overflow",
		own: "width: 50px; height: 14px; white-space: nowrap; object-fit: none",
		css: `
			overflow: hidden | clip | auto | !clip visible
			overflow-x: hidden | clip
			overflow-y: clip
			contain: paint | !strict`,
	},
	{
		name: "ellipsis",
		content: "Hg two and then more",
		own: "width: 60px; overflow: hidden; white-space: nowrap",
		css: "text-overflow: ellipsis",
	},
	{
		name: "line clamp",
		own: "width: 60px; overflow: hidden; display: -webkit-box; -webkit-box-orient: vertical",
		css: "-webkit-line-clamp: 1",
	},
	{
		name: "fitting pictures",
		own: "width: 80px; height: 20px",
		css: "object-fit: cover | contain | none | scale-down\nobject-view-box: !inset(0 50% 0 0)",
	},
	{
		name: "placing pictures",
		own: "width: 80px; height: 20px; object-fit: none",
		css: "object-position: left top | top | 0 | 10px 80% | right 4px bottom 2px",
	},
	{ name: "enlarged pictures", content: "", src: "tiny.png", own: SIZED, css: "image-rendering: pixelated" },
	{
		name: "fonts",
		parent: "line-height: 1.3",
		content: "Waffle 1/4 of 10",
		css: `
			font: italic 700 20px / 2 Inter | small-caps 18px Inter
			font-size: 24px | 1.4em | 70% | larger | x-small | 2vw | calc(1rem + 8px)
			font-weight: 900 | 100 | bold | bolder
			font-style: italic | oblique | oblique 20deg
			font-family: "JetBrains Mono"
			font-variant: small-caps | tabular-nums
			font-variant-caps: small-caps | all-small-caps
			font-variant-numeric: tabular-nums | diagonal-fractions
			font-variant-position: super
			font-feature-settings: "tnum" | "frac" 1
			font-size-adjust: !.8
			line-height: 2 | 40px | 60% | 0
			letter-spacing: 3px | -.08em | 20%
			word-spacing: 14px
			text-transform: uppercase | lowercase | capitalize
			-webkit-text-stroke: 2px #c00`,
	},
	{ name: "optical sizes", content: "mmm", own: "font-size: 36px", css: "font-optical-sizing: none" },
	{ name: "widths", own: "font-family: Stretchy", css: "font-stretch: condensed | 65%" },
	{ name: "kerning", content: "AVAVAVAVAV", css: "font-kerning: none" },
	{
		name: "ligatures",
		content: "=> != ===",
		own: 'font-family: "JetBrains Mono"',
		css: "font-variant-ligatures: none",
	},
	{
		name: "axes",
		own: 'font-family: "Source Serif 4"',
		css: 'font-variation-settings: "wght" 900',
	},
	{
		name: "synthesis",
		own: "font: italic 700 20px Plain",
		css: "font-synthesis: none\nfont-synthesis-style: none\nfont-synthesis-weight: none",
	},
	{
		name: "strokes",
		own: "-webkit-text-stroke: 5px #c00",
		css: "paint-order: !stroke\n-webkit-text-stroke-width: 0\n-webkit-text-stroke-color: #0a0",
	},
	{
		name: "decoration",
		css: `
			text-decoration: underline 3px | #c00 3px underline overline | overline 3px | line-through 3px #c00 | underline wavy 2px #c00 | underline dotted 4px | underline dashed 3px | underline double 2px
			text-emphasis: !dot`,
	},
	{
		name: "decoration parts",
		own: "text-decoration: underline 3px",
		css: `
			text-decoration-color: #f00
			text-decoration-line: overline | none
			text-decoration-style: wavy
			text-decoration-thickness: 7px | .4em
			text-underline-offset: 8px | -.3em
			text-underline-position: under`,
	},
	{
		name: "skipping ink",
		content: "gypqj",
		own: "font-size: 30px; text-decoration: underline 5px #f00",
		css: "text-decoration-skip-ink: none",
	},
	{
		name: "justifying",
		content: "One two seventeen four five six",
		own: "width: 110px; text-align: justify",
		css: "text-justify: none | inter-character",
	},
	{
		name: "old flex boxes",
		content: BOXES,
		own: "display: -webkit-box; width: 120px; height: 70px",
		css: "-webkit-box-pack: center\n-webkit-box-align: center\n-webkit-box-orient: vertical",
	},
	{
		name: "motion paths",
		own: 'width: 60px; offset-path: path("M40 20L120 60")',
		css: "offset-distance: 50%\noffset-rotate: 0deg\noffset-anchor: !left top",
	},
	{
		name: "lines",
		content: "One two seventeen four five six",
		own: "width: 110px",
		css: `
			text-align: center | right | end | justify
			text-align-last: right | center
			text-indent: 30px | -10px | 20% | 30px hanging
			direction: rtl
			white-space: nowrap
			text-wrap: nowrap | balance
			text-wrap-mode: nowrap
			text-wrap-style: balance
			word-break: break-all
			line-break: anywhere
			columns: !2
			writing-mode: !vertical-rl
			text-box: !trim-both cap alphabetic`,
	},
	{
		name: "white space",
		content: "a    b\tc\nd",
		css: "white-space: pre | pre-wrap | pre-line | break-spaces\nwhite-space-collapse: preserve | preserve-breaks",
	},
	{ name: "tabs", content: "a\tb", own: "white-space: pre", css: "tab-size: 2 | !80px" },
	{
		name: "long words",
		content: "Extraordinarily\u00adlongwinded",
		own: "width: 70px",
		css: "overflow-wrap: anywhere | break-word\nword-wrap: break-word\nword-break: break-word\nhyphens: none\nhyphenate-character: '=='",
	},
	{ name: "override", own: "direction: rtl", css: "unicode-bidi: bidi-override | plaintext" },
	{
		name: "vertical alignment",
		parent: "font-size: 28px; line-height: 60px",
		own: "font-size: 11px; line-height: 1; height: 12px",
		content: "Hg",
		css: "vertical-align: top | middle | bottom | text-top | text-bottom | super | sub | 8px | -50%",
	},
	{
		name: "passing on to children",
		content: "a <b>bold <s>c</s></b> <img src=small.png>",
		css: `
			text-decoration: underline 3px #c00
			text-shadow: 3px 3px #c00
			opacity: .4
			filter: invert(1)
			visibility: hidden
			letter-spacing: .2em
			line-height: 200%
			-webkit-text-stroke: 2px #c00
			text-align: right
			background: linear-gradient(90deg, #f00, #00f) text; color: transparent`,
	},
	{
		name: "holding a block",
		content: "<div>A block</div>",
		css: "opacity: .4\nfilter: invert(1)\ntext-decoration: underline 3px #c00",
	},
	{
		name: "boxes on each line",
		own: "box-decoration-break: clone; padding: 0 6px; border-radius: 8px",
		css: "box-shadow: 6px 0 #c00, -6px 0 #c00 | 0 4px 10px #000\nbackground: linear-gradient(90deg, #f60, #0cf)",
	},
	{
		name: "inside gradient text",
		parent: "background: linear-gradient(90deg, #f00, #00f) text; color: transparent; font-weight: 900",
		own: "background: none",
		css: "opacity: .4\nfilter: invert(1)\ndisplay: inline-block; margin-left: 8px\ncolor: #0a0",
	},
	{
		name: "holding positioned boxes",
		content:
			'Hg two<i style="position: absolute; left: 0; right: 0; bottom: 0; width: auto; height: 4px"></i>',
		css: "position: relative\ntransform: translateX(8px)\nfilter: invert(1)\nwill-change: transform\ncontain: layout",
	},
	{
		name: "collapsing margins",
		content: '<div style="margin: 12px 0">Hg</div>',
		own: "margin: 6px 0",
		css: "overflow: hidden\ndisplay: flow-root\npadding-top: 1px",
	},
	{ name: "bare text", own: "background: none", css: "opacity: .4 | 0\nfilter: drop-shadow(4px 4px #c00)" },
	{
		name: "flex containers",
		content: BOXES,
		own: "display: flex; width: 120px; height: 70px",
		css: `
			flex-direction: column | row-reverse | column-reverse
			flex-flow: column wrap
			justify-content: center | flex-end | end | right | space-between | space-around | space-evenly | safe center
			align-items: center | flex-end | end | baseline | !last baseline | self-end
			place-items: center
			place-content: end center
			gap: 12px | 10% | 0 20px
			column-gap: 1em`,
	},
	{
		name: "wrapping",
		content: BOXES,
		own: "display: flex; flex-wrap: wrap; width: 50px; height: 76px",
		css: "flex-wrap: nowrap | wrap-reverse\nalign-content: center | end | space-between | flex-start\nrow-gap: 16px",
	},
	{ name: "blocks that align", own: "height: 70px", css: "align-content: center | end" },
	{
		name: "flex items",
		content: "Hg",
		css: `
			flex: 1 | 80px | 1 40px | 0 0 70px | 1 1 0% | auto
			flex-grow: 1
			flex-basis: 70px | 50%
			align-self: center | flex-end | start
			place-self: end
			order: 1`,
	},
	{ name: "shrinking", own: "width: 200px", css: "flex-shrink: 0" },
	{
		name: "grids",
		content: BOXES,
		own: GRID,
		css: `
			grid-template-columns: 1fr 2fr | repeat(3, 1fr) | 30px auto | repeat(auto-fill, minmax(50px, 1fr)) | repeat(auto-fit, minmax(min(100%, 30px), 1fr)) | max-content 1fr | fit-content(40px) 1fr | 25% 25% | [a] 40px [b] 1fr [c]
			grid-template-rows: 40px 1fr
			grid-template: 50px 1fr / 40px 1fr
			grid-template-areas: "a b"
			grid: auto-flow 40px / 1fr 1fr
			grid-auto-flow: column
			grid-auto-rows: 14px
			justify-items: center | end
			place-items: end center
			grid-gap: 12px`,
	},
	{
		name: "grid items",
		content: "Hg",
		parent: `${GRID}; grid-template-columns: [full-start] 20px [main-start] 1fr [main-end] 20px [full-end]; grid-template-rows: [top] 1fr [middle] 1fr; grid-template-areas: ". . ." ". canvas canvas"`,
		css: `
			grid-column: 2 | 1 / -1 | span 2 | 2 / span 2 | full | main | main-start / full-end
			grid-column-start: 2 | main
			grid-column-end: -1
			grid-row: 2 | span 2 | middle
			grid-area: canvas | 2 / 2 | 1 / 2 / 3 / 4 | 1 / main
			justify-self: end
			place-self: center`,
	},
	{
		name: "subgrids",
		content: BOXES,
		parent: `${GRID}; grid-template-columns: 60px 30px 30px`,
		own: "display: grid; grid-column: 1 / -1",
		css: "grid-template-columns: !subgrid",
	},
	{
		name: "lists",
		own: "display: list-item; margin-left: 36px",
		content: "Hg",
		css: `
			list-style: none | square inside
			list-style-type: decimal | circle | upper-roman | lower-alpha | decimal-leading-zero | !lower-greek | "→ "
			list-style-position: inside
			list-style-image: ${PICTURE}`,
	},
	{
		name: "tables",
		content: "<b class=row><b class=td>a</b><b class=td>bbbb</b><b class=td></b></b><b class=caption>c</b>",
		own: "display: table; width: 110px",
		css: "border-spacing: 8px | 12px 2px\nborder-collapse: collapse\ntable-layout: fixed\ncaption-side: bottom\nempty-cells: hide",
	},
];
