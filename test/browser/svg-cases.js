// What an SVG in a card may use. Each case is the content of a 60×60 <svg>, with its feature between « and ».
// "$" becomes a name that no other case has. A case is drawn as Chromium draws it, unless it lists the warning that it
// gets as an `inline` <svg> or as a `file`.
import { halves } from "../support/pixels.js";

const embedded = async (format) =>
	`data:image/${format};base64,${(await halves(40, 20).toFormat(format).toBuffer()).toString("base64")}`;
const [PNG, JPEG, WEBP, GIF, AVIF] = await Promise.all(["png", "jpeg", "webp", "gif", "avif"].map(embedded));
const SVG = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>')}`;

const rect = (more = "", inside = "") =>
	`<rect x="10" y="10" width="40" height="40" ${more}>${inside}</rect>`;
const corner = (more) => `<path d="M14 46L30 20L46 46" fill="none" ${more}/>`;
const star = (more) => `<path d="M30 0L49 58L0 21H60L11 58z" ${more}/>`;
const text = (more, inside = "Hag") => `<text x="4" y="36" ${more}>${inside}</text>`;
const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
const GRADIENT = `<linearGradient id="$">${STOPS}</linearGradient>`;
const MARKER =
	'<marker id="$" markerWidth="16" markerHeight="16" refX="8" refY="8"><rect width="16" height="16"/></marker>';
const CLIP = '<clipPath id="$"><circle cx="30" cy="30" r="14"/></clipPath>';
const MASK = '<mask id="$"><circle cx="30" cy="30" r="14" fill="white"/></mask>';
const BLUR = '<filter id="$"><feGaussianBlur stdDeviation="5"/></filter>';
const ART =
	'<rect x="10" y="10" width="30" height="30" fill="#e33"/><circle cx="36" cy="36" r="14" fill="#28c"/>';
const THICK = 'stroke="black" stroke-width="14"';

const filter = (primitives, more = "", art = ART) =>
	`<filter id="$" ${more}>${primitives}</filter><g «filter="url(#$)"»>${art}</g>`;
const lit = (primitive, light) =>
	filter(`<${primitive} surfaceScale="4" lighting-color="gold">${light}</${primitive}>`);
const FLOOD = '<feFlood flood-color="#4a2" x="24" y="6" width="30" height="30"/>';
const gradient = (tag, more, stops = STOPS) =>
	`<${tag} id="$" ${more}>${stops}</${tag}>${rect('fill="url(#$)"')}`;
const pattern = (more, tile = '<rect width="10" height="10"/>') =>
	`<pattern id="$" ${more}>${tile}</pattern>${rect('fill="url(#$)"')}`;
const TILES = 'width="20" height="20" patternUnits="userSpaceOnUse"';
const styled = (css, shape = rect) => `<style>.$ { «${css}» }</style>${shape('class="$"')}`;

const BLEND_MODES =
	"multiply screen darken lighten overlay color-dodge color-burn hard-light soft-light difference exclusion saturation luminosity".split(
		" ",
	);

const both = (warning) => ({ inline: warning, file: warning });
const LIVE_TEXT = { file: /has <text>/ };
const FROZEN = { file: /its animation does not play/ };

/** A property and a value, and a function that gives a drawing with the attributes that it is passed. */
// biome-ignore format: a table reads best with one line for each case
const PROPERTIES = [
	["fill", "teal", rect],
	["fill", "url(#$)", (more) => GRADIENT + rect(more)],
	["fill", "url('#$') red", (more) => GRADIENT + rect(more)],
	["fill", "url(#none) red", rect],
	["fill", "oklch(.7 .15 150)", rect],
	["fill", "color-mix(in srgb, red, white)", rect],
	["fill", "rgb(0 128 255 / 50%)", rect],
	["fill", "hsl(200deg 80% 50%)", rect],
	["fill", "#0af8", rect],
	["fill", "light-dark(red, blue)", rect],
	["fill", "var(--none, red)", rect],
	["fill", "transparent", rect],
	["color", "red", (more) => `<g ${more}>${rect('fill="currentColor"')}</g>`],
	["fill-opacity", ".4", rect],
	["fill-rule", "evenodd", star],
	["opacity", "40%", rect],
	["stroke", "red", (more) => corner(`stroke-width="8" ${more}`)],
	["stroke-width", "0.5em", (more) => corner(`stroke="red" ${more}`)],
	["stroke-opacity", ".3", (more) => corner(`${THICK} ${more}`)],
	["stroke-linecap", "square", (more) => corner(`${THICK} ${more}`)],
	["stroke-linejoin", "bevel", (more) => corner(`${THICK} ${more}`)],
	["stroke-miterlimit", "1", (more) => corner(`${THICK} ${more}`)],
	["stroke-dasharray", "10 6", (more) => corner(`${THICK} ${more}`)],
	["stroke-dashoffset", "8", (more) => corner(`${THICK} stroke-dasharray="8" ${more}`)],
	["paint-order", "stroke", (more) => rect(`fill="gold" ${THICK} ${more}`)],
	["vector-effect", "non-scaling-stroke", (more) => `<path d="M2 6h8" transform="scale(5)" stroke="red" stroke-width="4" ${more}/>`],
	["display", "none", rect],
	["visibility", "hidden", rect],
	["marker-start", "url(#$)", (more) => MARKER + corner(more)],
	["marker-mid", "url(#$)", (more) => MARKER + corner(more)],
	["marker-end", "url(#$)", (more) => MARKER + corner(more)],
	["clip-path", "url(#$)", (more) => CLIP + rect(more)],
	["clip-path", "circle(30%)", rect, both(/Use a <clipPath>/)],
	["clip-rule", "evenodd", (more) => `<clipPath id="$">${star(more)}</clipPath>${rect('clip-path="url(#$)"')}`],
	["mask", "url(#$)", (more) => MASK + rect(more)],
	["mask-type", "alpha", (more) => `<mask id="$" ${more}><circle cx="30" cy="30" r="14"/></mask>${rect('mask="url(#$)"')}`],
	["filter", "url(#$)", (more) => BLUR + rect(more)],
	["filter", "blur(4px)", rect],
	["filter", "drop-shadow(6px 6px 1px red)", rect],
	["filter", "grayscale(1) brightness(1.5)", (more) => rect(`fill="red" ${more}`)],
	["stop-color", "lime", (more) => gradient("linearGradient", "", `<stop ${more}/><stop offset="1"/>`)],
	["stop-opacity", "0", (more) => gradient("linearGradient", "", `<stop ${more}/><stop offset="1"/>`)],
	["flood-color", "red", (more) => `<filter id="$"><feFlood ${more}/></filter>${rect('filter="url(#$)"')}`],
	["flood-opacity", ".3", (more) => `<filter id="$"><feFlood ${more}/></filter>${rect('filter="url(#$)"')}`],
	["lighting-color", "red", (more) => `<filter id="$"><feDiffuseLighting ${more}><feDistantLight elevation="60"/></feDiffuseLighting></filter>${rect('filter="url(#$)"')}`],
	["color-interpolation-filters", "sRGB", (more) => `<filter id="$" ${more}><feColorMatrix type="saturate" values="0"/></filter>${rect('fill="red" filter="url(#$)"')}`],
	["color-interpolation", "linearRGB", (more) => gradient("linearGradient", more), both(/color-interpolation/)],
	["transform", "translate(12, 8)", rect],
	["transform-origin", "30px 30px", (more) => rect(`transform="rotate(45)" ${more}`)],
	["transform-origin", "center", (more) => rect(`transform="scale(.5)" ${more}`)],
	["overflow", "visible", (more) => `<svg width="30" height="30" ${more}>${rect()}</svg>`],
	["image-rendering", "pixelated", (more) => `<image href="${PNG}" x="-770" width="1600" height="800" ${more}/>`],
	["font-size", "30px", text, LIVE_TEXT],
	["font-weight", "900", text, LIVE_TEXT],
	["font-style", "italic", (more) => text(`font-size="50" ${more}`, "Hl"), LIVE_TEXT],
	["font-family", "'JetBrains Mono'", (more) => text(more, "illil"), LIVE_TEXT],
	["text-anchor", "middle", text, LIVE_TEXT],
	["dominant-baseline", "central", text, LIVE_TEXT],
	["dominant-baseline", "hanging", (more) => `<g ${more}>${text("")}</g>`, LIVE_TEXT],
	["alignment-baseline", "middle", text, LIVE_TEXT],
	["baseline-shift", "super", (more) => text("", `H<tspan ${more}>ag</tspan>`), LIVE_TEXT],
	["letter-spacing", "6px", text, LIVE_TEXT],
	["word-spacing", "16px", (more) => text(more, "a b"), LIVE_TEXT],
	["text-decoration", "underline", (more) => text(`font-size="30" ${more}`, "Han"), LIVE_TEXT],
	["writing-mode", "vertical-rl", (more) => `<text x="30" y="4" ${more}>Hag</text>`, { ...LIVE_TEXT, inline: /writing-mode/ }],
	["direction", "rtl", (more) => `<text x="44" y="36" ${more}>Hag</text>`, { ...LIVE_TEXT, inline: /direction: rtl/ }],
	["font-variant", "small-caps", (more) => text(more, "hag"), LIVE_TEXT],
];

// biome-ignore format: a table reads best with one line for each case
export const CASES = [
	...PROPERTIES.flatMap(([name, value, draw, warns]) => [
		[`${name}="${value}"`, draw(`«${name}="${value}"»`), warns],
		[`${name}: ${value}`, styled(`${name}: ${name === "transform" ? "translate(12px, 8px)" : value}`, draw), warns],
	]),

	["rect", '«<rect x="5" y="10%" width="50" height="3em" rx="14" ry="8"/>»'],
	["circle", '«<circle cx="50%" cy="30" r="20"/>»'],
	["ellipse", '«<ellipse cx="30" cy="30" rx="26" ry="12"/>»'],
	["line", `«<line x1="10" y1="10" x2="50" y2="40" ${THICK}/>»`],
	["polyline", `«<polyline points="10,10 30,40 50,10" fill="none" ${THICK}/>»`],
	["polygon", '«<polygon points="10,10 30,50 50,10"/>»'],
	["path", '«<path d="M5 30a20 15 20 0 1 40 0q10 20-10 20t-15-5c-5 0-9-5-9-9z"/>»'],
	["pathLength", `<circle cx="30" cy="30" r="20" fill="none" ${THICK} stroke-dasharray="70 100" «pathLength="100"»/>`, both(/pathLength/)],
	["transform list", rect('«transform="rotate(20 30 30) skewX(10) matrix(.8 0 0 .8 0 0)"»')],
	["svg", `<svg x="10" y="10" width="40" height="20" «viewBox="0 0 60 60" preserveAspectRatio="none"»>${ART}</svg>`],
	["a", `«<a href="https://example.com/">${ART}</a>»`],
	["title, desc, metadata", `<title>One</title><desc>Two</desc><metadata>Three</metadata>«${ART}»`],
	["switch", `<switch><circle r="50" «systemLanguage="tlh"»/>${rect()}</switch>`],
	["use", `<defs><g id="$">${ART}</g></defs>«<use href="#$" x="8"/>»`],
	["use xlink:href", `<defs><g id="$">${ART}</g></defs>«<use xlink:href="#$"/>»`],
	["use inherits", `<defs>${rect('id="$"')}</defs><use href="#$" «fill="red"»/>`],
	["use passes a variable", `<defs>${rect('id="$" style="fill: var(--c, blue)"')}</defs><use href="#$" «style="--c: red"»/>`],
	["use passes currentColor", `<symbol id="$">${rect('fill="currentColor"')}</symbol><use href="#$" «style="color: red"»/>`],
	["use passes a font size", `<defs>${text('id="$"')}</defs><use href="#$" «font-size="30"»/>`, LIVE_TEXT],
	["use of another file", '«<use href="icons.svg#a"/>»', both(/icons.svg#a/)],
	["symbol", `<symbol id="$" viewBox="0 0 60 60">${ART}</symbol><use href="#$" «width="30" height="30"»/>`],
	["marker orient", `<marker id="$" «orient="auto-start-reverse"» overflow="visible"><path d="M0-2L4 0L0 2"/></marker>${corner('stroke="red" stroke-width="4" marker-start="url(#$)"')}`],
	["context-stroke", `<marker id="$" overflow="visible"><circle r="3" «fill="context-stroke"»/></marker>${corner('stroke="red" stroke-width="4" marker-mid="url(#$)"')}`],
	["linearGradient", gradient("linearGradient", '«x2="0" y2="1"»')],
	["gradientUnits", gradient("linearGradient", 'x2="30" «gradientUnits="userSpaceOnUse"»')],
	["gradientTransform", gradient("linearGradient", '«gradientTransform="rotate(90)"»')],
	["spreadMethod", gradient("linearGradient", 'x2=".3" «spreadMethod="reflect"»')],
	["gradient href", `<linearGradient id="$b">${STOPS}</linearGradient>${gradient("radialGradient", '«href="#$b"»', "")}`],
	["radialGradient", gradient("radialGradient", '«fx=".2" fy=".3"»')],
	["radialGradient fr", gradient("radialGradient", '«fr=".3"»')],
	["pattern", pattern(`«${TILES}»`)],
	["patternTransform", pattern(`${TILES} «patternTransform="rotate(30)"»`)],
	["pattern viewBox", pattern('width=".5" height=".5" «viewBox="0 0 14 14"»')],
	["patternContentUnits", pattern('width="1" height="1" «patternContentUnits="objectBoundingBox"»', `<image href="${PNG}" width="1" height="1"/>`)],
	["clipPathUnits", `<clipPath id="$" «clipPathUnits="objectBoundingBox"»><circle r="1"/></clipPath>${rect('clip-path="url(#$)"')}`],
	["mask with a gradient", `<linearGradient id="$g"><stop/><stop offset="1" stop-color="white"/></linearGradient><mask id="$" maskContentUnits="objectBoundingBox"><rect width="1" height="1" fill="url(#$g)"/></mask>${rect('«mask="url(#$)"»')}`],
	...Object.entries({ PNG, JPEG, WEBP, GIF, SVG }).map(([name, href]) => [`image of ${name}`, `«<image href="${href}" width="60" height="60"/>»`]),
	["image of AVIF", `«<image href="${AVIF}" width="60" height="60"/>»`, { inline: /Embed it as PNG or JPEG/ }],
	["image slice", `<image xlink:href="${PNG}" width="50" height="50" «preserveAspectRatio="xMidYMid slice"»/>`],
	["image with no size", `«<image href="${PNG}"/>»`],
	["image of a file", '«<image href="halves.png" width="60" height="60"/>»', both(/halves.png/)],
	["foreignObject", '«<foreignObject width="60" height="60"><div xmlns="http://www.w3.org/1999/xhtml" style="height: 40px; background: red"></div></foreignObject>»', both(/<foreignObject>/)],
	["switch with foreignObject", `<switch>«<foreignObject width="60" height="60"><div xmlns="http://www.w3.org/1999/xhtml" style="height: 40px; background: red"></div></foreignObject>»${rect()}</switch>`, both(/<foreignObject>/)],
	["set", rect("", '«<set attributeName="fill" to="red"/>»'), { ...FROZEN, inline: /<set> is not drawn/ }],
	["animate", rect("", '«<animate attributeName="opacity" to=".2" dur="1ms" fill="freeze"/>»'), { ...FROZEN, inline: /<animate> is not drawn/ }],
	["animateTransform", rect("", '«<animateTransform attributeName="transform" type="scale" to=".5" dur="1ms" fill="freeze"/>»'), { ...FROZEN, inline: /<animateTransform> is not drawn/ }],
	["animateMotion", rect("", '«<animateMotion path="M0 0h20" dur="1ms" fill="freeze"/>»'), { ...FROZEN, inline: /<animateMotion> is not drawn/ }],
	["@keyframes", `<style>@keyframes $ { to { fill: red } }</style>${styled("animation: $ 1ms forwards")}`, FROZEN],
	["@keyframes of a transform", `<style>@keyframes $ { to { transform: translate(10px, 10px) scale(.5) } }</style>${styled("animation: $ 1ms forwards")}`, FROZEN],

	["text", `«${text("")}»`, LIVE_TEXT],
	["tspan", text("", 'H<tspan «dy="-12" dx="6" fill="red" font-weight="bold"»>ag</tspan>'), LIVE_TEXT],
	["text positions", '<text x="4 «24 44»" y="36" «rotate="20"»>Hag</text>', LIVE_TEXT],
	["textLength", text('«textLength="54" lengthAdjust="spacingAndGlyphs"»'), LIVE_TEXT],
	["textPath", '<path id="$" d="M6 50Q10 10 56 14" fill="none"/><text><textPath href="#$" «startOffset="30%"»>Hag</textPath></text>', LIVE_TEXT],
	["textPath font", '<path id="$" d="M6 50Q10 10 56 14" fill="none"/><text><textPath href="#$" «font-size="26" font-weight="bold"»>Hag</textPath></text>', LIVE_TEXT],
	["textPath path", '<text>«<textPath path="M6 50Q10 10 56 14">Hag</textPath>»</text>', { ...LIVE_TEXT, inline: /<textPath path/ }],
	["text in a link", text("", '<a href="/" «style="font-size: 26px"»>Hag</a>'), LIVE_TEXT],
	["text stroke", text('font-size="30" fill="none" «stroke="red" stroke-width="2"»'), LIVE_TEXT],
	["text gradient", GRADIENT + text('font-size="30" font-weight="900" «fill="url(#$)"»'), LIVE_TEXT],
	["text in a clipPath", `<clipPath id="$">${text('font-size="30"')}</clipPath>${rect('«clip-path="url(#$)"»')}`, LIVE_TEXT],
	["xml:space", text('«xml:space="preserve"»', "a     b"), LIVE_TEXT],
	["emoji", text('font-size="36"', "«🍊»"), LIVE_TEXT],
	["font", styled("font: italic 900 26px Inter", text), LIVE_TEXT],
	["text-transform", styled("text-transform: uppercase", text), LIVE_TEXT],
	["text-transform: capitalize", styled("text-transform: capitalize", (more) => text(more, "a g q")), { ...LIVE_TEXT, inline: /capitalize/ }],
	["text-shadow", styled("text-shadow: 4px 8px red", text), { ...LIVE_TEXT, inline: /text-shadow/ }],
	["white-space", styled("white-space: pre", (more) => text(more, "a     b")), LIVE_TEXT],
	["font-variant-numeric", styled("font-variant-numeric: tabular-nums", (more) => text(more, "11111")), LIVE_TEXT],
	["font-feature-settings", styled("font-feature-settings: 'tnum'", (more) => text(more, "11111")), LIVE_TEXT],
	["letter-spacing in em", styled("letter-spacing: .4em", text), LIVE_TEXT],

	["style attribute", rect('fill="blue" «style="fill: red"»')],
	["!important", `<style>«.$ { fill: red !important }»</style>${rect('class="$" style="fill: blue"')}`],
	["selectors", `<style>«.$ > rect:first-child, .$ [r] { fill: lime }»</style><g class="$">${ART}</g>`],
	[":nth-child", `<style>«.$ :nth-child(2) { fill: lime }»</style><g class="$">${ART}</g>`],
	[":not", `<style>«.$ :not(rect) { fill: lime }»</style><g class="$">${ART}</g>`],
	[":is", `<style>«.$ :is(rect) { fill: lime }»</style><g class="$">${ART}</g>`],
	["nesting", `<style>.$ { «rect { fill: lime }» }</style><g class="$">${ART}</g>`],
	["@media", `<style>«@media (min-width: 10px) { .$ { fill: red } }»</style>${rect('class="$"')}`],
	["@media that fails", `<style>«@media print {» .$ { fill: red } «}»</style>${rect('class="$"')}`],
	["variable", styled("--c: red; fill: var(--c)")],
	["calc()", styled("stroke: red; stroke-width: calc(4px * 3)")],
	["rem", styled("stroke: red; stroke-width: .75rem")],
	["marker", MARKER + styled("marker: url(#$)", corner)],
	["mask-image", MASK + styled("mask-image: url(#$)")],
	["mask-image gradient", styled("mask-image: linear-gradient(black, transparent)"), both(/Use a <mask>/)],
	...["multiply", "screen", "hue"].map((mode) => [`mix-blend-mode: ${mode}`, ART + styled(`mix-blend-mode: ${mode}`, (more) => rect(`fill="#4a2" ${more}`))]),
	["isolation", `${ART}${styled("isolation: isolate", (more) => `<g ${more}>${rect('fill="gold" style="mix-blend-mode: difference"')}</g>`)}`],
	["transform in deg", styled("transform: rotate(20deg)")],
	["transform in turns and %", styled("transform: translateX(20%) rotate(.05turn) scaleY(.5)")],
	["transform: none", styled("transform: none", (more) => rect(`transform="scale(.5)" ${more}`))],
	["transform-box", styled("transform-box: fill-box", (more) => `<rect width="30" height="30" style="transform: scale(.5); transform-origin: center" ${more}/>`), both(/transform-box/)],
	["rotate", styled("rotate: 20deg"), { file: /Use transform/ }],
	["scale", styled("scale: .5"), { file: /Use transform/ }],
	["translate", styled("translate: 10px 8px"), { file: /Use transform/ }],
	["r, cx, cy", styled("r: 20px; cx: 30px; cy: 30px", (more) => `<circle r="5" ${more}/>`)],
	["x, y, width, height, rx", styled("x: 0; y: 20px; width: 60px; height: 20px; rx: 10px")],
	["d", styled('d: path("M0 0H60V30z")', star)],
	["transform in 3D", styled("transform: translate3d(8px, 8px, 0) rotateZ(9deg)"), { file: /Use the transform attribute/ }],
	["translate() of one length", styled("transform: scale(.8) translate(20px)"), { file: /Use the transform attribute/ }],
	["skew()", styled("transform: skew(-10deg, .02turn)"), { file: /Use the transform attribute/ }],
	["scale in %, rotate and a transform", styled("scale: 50% 80%; rotate: .05turn; transform-origin: center", (more) => rect(`transform="translate(9) rotate(40 9,9)" ${more}`)), { file: /Use transform/ }],
	["translate in %", styled("translate: 20%"), { file: /Use transform/ }],
	["@supports", `<style>«@supports (fill: red) { .$ { fill: red } }»</style>${rect('class="$"')}`],
	["@layer", `<style>«@layer $ { .$ { fill: red } }»</style>${rect('class="$"')}`],
	["fill: inherit", `<g fill="red">${styled("fill: inherit", (more) => rect(`fill="blue" ${more}`))}</g>`],
	["stroke-dasharray in %", styled("stroke: red; stroke-width: 9; stroke-dasharray: 10%, 20%")],
	["outline", styled("outline: 4px solid red"), both(/outline/)],

	...BLEND_MODES.map((mode) => [`feBlend ${mode}`, filter(`${FLOOD}<feBlend in2="SourceGraphic" mode="${mode}"/>`)]),
	...["hue", "color"].map((mode) => [`feBlend ${mode}`, filter(`${FLOOD}<feBlend in2="SourceGraphic" mode="${mode}"/>`), both(new RegExp(`mode="${mode}"`))]),
	["feColorMatrix", filter('<feColorMatrix values="0 1 0 0 0  0 0 1 0 0  1 0 0 0 0  0 0 0 1 0"/>')],
	["feColorMatrix hueRotate", filter('<feColorMatrix type="hueRotate" values="120"/>')],
	["feColorMatrix luminanceToAlpha", filter('<feColorMatrix type="luminanceToAlpha"/>')],
	["feComponentTransfer", filter('<feComponentTransfer><feFuncR type="table" tableValues="1 0"/><feFuncG type="discrete" tableValues=".6 1"/><feFuncB type="gamma" exponent="3"/><feFuncA type="linear" slope=".8"/></feComponentTransfer>')],
	...["over", "in", "out", "atop", "xor"].map((operator) => [`feComposite ${operator}`, filter(`${FLOOD}<feComposite in2="SourceGraphic" operator="${operator}"/>`)]),
	["feComposite lighter", filter(`${FLOOD}<feComposite in2="SourceGraphic" operator="lighter"/>`), both(/lighter/)],
	["feComposite arithmetic", filter(`${FLOOD}<feComposite in2="SourceGraphic" operator="arithmetic" k2=".5" k3=".5"/>`)],
	["feConvolveMatrix", filter('<feConvolveMatrix kernelMatrix="0 -1 0 -1 4 -1 0 -1 0" preserveAlpha="true"/>')],
	["feDiffuseLighting, feDistantLight", lit("feDiffuseLighting", '<feDistantLight azimuth="45" elevation="40"/>')],
	["feDiffuseLighting, fePointLight", lit("feDiffuseLighting", '<fePointLight x="20" y="20" z="20"/>')],
	["feDiffuseLighting, feSpotLight", lit("feDiffuseLighting", '<feSpotLight x="10" y="10" z="40" pointsAtX="30" pointsAtY="30" specularExponent="8"/>')],
	["feSpecularLighting", lit("feSpecularLighting", '<fePointLight x="20" y="20" z="20"/>')],
	["feDisplacementMap", filter('<feFlood flood-color="red"/><feDisplacementMap in="SourceGraphic" scale="12" xChannelSelector="R" yChannelSelector="G"/>')],
	["feDropShadow", filter('<feDropShadow dx="5" dy="5" stdDeviation="1" flood-color="green"/>', 'width="2" height="2"')],
	["feDropShadow defaults", filter("<feDropShadow/>", 'x="-1" y="-1" width="3" height="3"', rect('fill="white"'))],
	["feDropShadow twice", filter('<feDropShadow dx="5" dy="0" stdDeviation="0" style="flood-color: #484; flood-opacity: .6"/><feDropShadow dx="0" dy="6" stdDeviation="1"/>', 'width="2" height="2"')],
	["feDropShadow in, result", filter('<feOffset dx="-6" result="a"/><feFlood/><feDropShadow in="a" dx="6" dy="6" result="b"/><feFlood/><feOffset in="b"/>', 'x="-1" y="-1" width="3" height="3"')],
	["feFlood", filter(FLOOD)],
	["feGaussianBlur", filter('<feGaussianBlur stdDeviation="4"/>')],
	["feGaussianBlur one way", filter('<feGaussianBlur in="SourceAlpha" stdDeviation="5 0"/>')],
	["feImage", filter(`<feImage href="${PNG}"/>`)],
	["feImage of an element", `<defs><circle id="$c" cx="20" cy="20" r="14"/></defs>${filter('<feImage href="#$c"/>')}`],
	["feMerge, feOffset", filter('<feOffset in="SourceAlpha" dx="4" dy="4"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>')],
	["feMorphology erode", filter('<feMorphology radius="5"/>')],
	["feMorphology dilate", filter('<feMorphology operator="dilate" radius="4"/>')],
	["feTile", filter('<feOffset x="24" y="24" width="14" height="14"/><feTile/>')],
	["feTurbulence", filter('<feTurbulence baseFrequency=".05" numOctaves="2" seed="3"/>')],
	["feTurbulence fractalNoise", filter('<feTurbulence type="fractalNoise" baseFrequency=".05" stitchTiles="stitch"/>')],
	["filterUnits", filter("<feOffset/>", 'filterUnits="userSpaceOnUse" x="0" y="0" width="30" height="60"')],
	["primitiveUnits", filter('<feOffset dx=".2"/>', 'primitiveUnits="objectBoundingBox"')],
	["BackgroundImageFix", filter('<feFlood flood-opacity="0" result="BackgroundImageFix"/><feBlend in="SourceGraphic" in2="BackgroundImageFix"/><feGaussianBlur stdDeviation="3"/>')],
	["a filter that is missing", `«${rect('filter="url(#none)"')}»`, both(/No <filter> has that id/)],
	["a clip that is missing", `«${rect('clip-path="url(#none)" mask="url(#none)"')}»`],
];
