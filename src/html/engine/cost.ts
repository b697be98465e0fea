import { isOrdinarySvg } from "../../assets/svg/cost.js";
import { memo } from "../../core/memo.js";
import type { Viewport } from "../css/conditions.js";
import type { EngineStyle, MeasuredNode, Node } from "./engine.js";

// The engine panics, or takes gigabytes, for lengths and counts that are far from a card's. Only a document within these
// bounds is drawn in this process, and a seeded test draws designs at those bounds.

export type EngineWindow = Pick<Viewport, "width" | "height" | "scale">;

const MAX = {
	nodes: 600,
	depth: 32,
	characters: 6000,
	valueLength: 2000,
	/** In px. It lets `left: -9999px` through. */
	length: 10_000,
	/** In px, for the thickness of a stroke or an underline. */
	thickness: 50,
	number: 1000,
	count: 50,
	/** The pixels that all blurs and shadows may cover together. */
	blurredPixels: 40_000_000,
	/** The pixels that one filter may cover. */
	filterPixels: 10_000_000,
	/** The area of one box, after its transforms, as a multiple of the window's. */
	boxArea: 8,
};
/** A smaller pattern or dash repeats too often. */
const MIN_REPEATED_PIXELS = 0.5;
/** One filter takes about six bytes for each pixel that it covers. */
const AFFORDABLE_FILTER_PIXELS = 24_000_000;

const COSTS_NOTHING = /Radius$|^(zIndex|order|color|font(Family|Weight|(Feature|Variation)Settings))$/;
const IS_COUNT = /^(grid|scale|transform$|lineHeight|tabSize|aspectRatio)/;
const IS_THICKNESS = /stroke|^textDecoration/i;
const REPEATS = /^(background|mask|grid|border|outline|textDecoration)/;
const IS_SIZE = /^(min)?(width|height|(inline|block)Size)$/i;
const IS_TRANSFORM = /^(transform|scale)$/;
const IS_FILTER = /^(backdropF|f)ilter$/;
const BLURS = /^((backdropF|f)ilter|(box|text)Shadow)$/;
const NUMBER = /#\w+|url\([^)]*\)|[a-z][\w-]*|((?:\d*\.)?\d+(?:e[+-]?\d+)?)([a-z%]*)/gi;
const UNKNOWN_SIZE = /infinity|\bnan\b|(calc|min|max|clamp)\(.*[*/]|\b(pow|exp|tan|path|shape)\(/i;
const FIXED_UNITS: Record<string, number> = { px: 1, pt: 1.4, pc: 16, rem: 16, in: 96, cm: 38, mm: 4, q: 1 };
const NO_LENGTH = /^(|deg|g?rad|turn|fr|m?s)$/;

/** The numbers in a value. `pixels` is a length's size, with percentages resolved against the window. */
function numbersIn(value: string, em: number, { width, height }: EngineWindow) {
	return [...value.matchAll(NUMBER)].flatMap(([, digits, written = ""]) => {
		if (!digits) return [];
		const [amount, unit] = [Number(digits), written.toLowerCase()];
		const perUnit = FIXED_UNITS[unit] ?? (/%|v|cq/.test(unit) ? Math.max(width, height) / 100 : em);
		return { amount, unit, pixels: NO_LENGTH.test(unit) ? undefined : amount * perUnit };
	});
}

function isOrdinaryValue(name: string, value: string, em: number, window: EngineWindow): boolean {
	if (COSTS_NOTHING.test(name)) return true;
	if (value.length > MAX.valueLength || UNKNOWN_SIZE.test(value)) return false;
	return numbersIn(value, em, window).every(({ amount, unit, pixels }) => {
		if (pixels === undefined) return amount <= (!unit && IS_COUNT.test(name) ? MAX.count : MAX.number);
		if (pixels > 0 && pixels < MIN_REPEATED_PIXELS) return !REPEATS.test(name);
		return pixels <= (IS_THICKNESS.test(name) ? MAX.thickness : MAX.length);
	});
}

/** The device pixels that a filter or a shadow may cover: the window, and three times its widest length on each side. */
function blurredPixels(value: string, em: number, window: EngineWindow): number {
	const lengths = numbersIn(value, em, window).map(({ unit, pixels = 0 }) => (unit === "%" ? 0 : pixels));
	const margin = 6 * lengths.reduce((widest, each) => Math.max(widest, each), 0);
	return margin && (window.width + margin) * (window.height + margin) * window.scale ** 2;
}

/** The largest factor by which a declaration can make an element's area exceed its parent's. */
function growthOf(name: string, value: string, window: EngineWindow): number {
	const factors = numbersIn(value, 0, window).map(({ amount, unit }) => {
		if (IS_SIZE.test(name)) return unit === "%" ? amount / 100 : 1;
		return IS_TRANSFORM.test(name) && !unit ? amount ** 2 : 1;
	});
	return factors.reduce((most, each) => Math.max(most, each), 1);
}

interface StyleCost {
	growth: number;
	isOrdinary: boolean;
	blurredPixels: number;
	filterPixels: number;
}

/** Cached, as the cards of a template mostly have the same styles. */
const styleCosts = new Map<string, StyleCost>();

function styleCost(style: EngineStyle, window: EngineWindow): StyleCost {
	if (styleCosts.size > 1000) styleCosts.clear();
	return memo(styleCosts, JSON.stringify([style, window]), () => {
		const em = Number.parseFloat(style.fontSize ?? "16");
		const entries = Object.entries(style);
		const pixelsOf = (names: RegExp): number[] =>
			entries.map(([name, value]) => (names.test(name) ? blurredPixels(value, em, window) : 0));
		return {
			growth: entries.reduce((all, [name, value]) => all * growthOf(name, value, window), 1),
			isOrdinary:
				em <= MAX.number && entries.every(([name, value]) => isOrdinaryValue(name, value, em, window)),
			blurredPixels: pixelsOf(BLURS).reduce((sum, each) => sum + each, 0),
			filterPixels: Math.max(0, ...pixelsOf(IS_FILTER)),
		};
	});
}

export interface TreeCost {
	/** Whether the engine can be trusted with these nodes in this process. */
	isOrdinary: boolean;
	/** The highest scale, up to the window's and not under 1, at which the widest filter stays within its memory. */
	scale: number;
}

export function costOf(root: Node, window: EngineWindow): TreeCost {
	const total = { nodes: 0, characters: 0, blurredPixels: 0 };
	let [isOrdinary, filterPixels] = [true, 0];
	function add(node: Node, depth: number, outerGrowth: number): void {
		const own = styleCost((node.style ?? {}) as EngineStyle, window);
		const growth = outerGrowth * own.growth;
		const spans = Object.values(node.attributes ?? {}).map(Number);
		const isInlineSvg = node.type === "image" && typeof node.src === "string" && node.src.startsWith("<");
		isOrdinary &&=
			own.isOrdinary &&
			depth <= MAX.depth &&
			growth <= MAX.boxArea &&
			!spans.some((count) => Math.abs(count) > MAX.count) &&
			(!isInlineSvg || isOrdinarySvg(node.src as string));
		filterPixels = Math.max(filterPixels, own.filterPixels);
		total.nodes++;
		total.blurredPixels += own.blurredPixels;
		if (node.type === "text") total.characters += node.text.length;
		if (node.type === "container") for (const child of node.children ?? []) add(child, depth + 1, growth);
	}
	add(root, 0, 1);
	isOrdinary &&= Object.entries(total).every(([name, sum]) => sum <= MAX[name as keyof typeof total]);
	const affordable = window.scale * Math.sqrt(AFFORDABLE_FILTER_PIXELS / filterPixels);
	const scale = Math.min(window.scale, Math.max(1, affordable));
	return { isOrdinary: isOrdinary && filterPixels <= MAX.filterPixels, scale };
}

/** Content, margins and tracks size a box too, so only the layout shows how large it gets. */
export function isOrdinaryLayout(node: MeasuredNode, window: EngineWindow): boolean {
	const [a, b, c, d] = node.transform;
	const zoom = Math.max(1, Math.hypot(a, b), Math.hypot(c, d));
	const [width, height] = [node.width * zoom, node.height * zoom];
	return (
		zoom <= MAX.boxArea &&
		Math.max(width, height) <= MAX.length &&
		width * height <= MAX.boxArea * window.width * window.height &&
		node.children.every((child) => isOrdinaryLayout(child, window))
	);
}
