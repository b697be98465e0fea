import type { ImageSource } from "@takumi-rs/core";
import { messageOf, ShareCardError } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import { pixelSize } from "../../core/limits.js";
import { inSubprocess, type JobContext } from "../../core/subprocess/run.js";
import { type Drawable, type Painter, withSharedBackground } from "./background/shared.js";
import { costOf, type EngineWindow, isOrdinaryLayout } from "./cost.js";
import { callEngine, type EngineCall, type EngineFont, type MeasuredNode, type Node } from "./engine.js";

/** What the engine needs beside the nodes. */
export interface EngineInput extends JobContext {
	window: EngineWindow;
	/** A document's fonts are known only once its nodes are built. */
	fonts?(): EngineFont[];
	images?: ImageSource[];
	/** Whether one of the images is an SVG that may be costly. */
	hasCostlyImage?: boolean;
}

const withBytes = async (font: EngineFont): Promise<EngineFont> =>
	typeof font.data === "function" ? { ...font, data: await font.data() } : font;

/** Calls the engine for one document: in this process while it is within cost.ts's bounds, or else in a subprocess. */
export class EngineCalls {
	readonly #input: EngineInput;
	#isTrusted: boolean;

	constructor(input: EngineInput) {
		this.#input = input;
		this.#isTrusted = !input.hasCostlyImage;
	}

	/** Call it before `render`, as the layout may show that the document is costly. */
	async measure(node: Node): Promise<MeasuredNode> {
		const measured = (await this.#call({ method: "measure", node, options: {} })) as MeasuredNode;
		this.#isTrusted &&= isOrdinaryLayout(measured, this.#input.window);
		return measured;
	}

	/** RGBA pixels. A document with too wide a filter is drawn at a lower scale, and enlarged. */
	async render(node: Node, size: Size): Promise<Buffer> {
		const { window, images = [] } = this.#input;
		const { scale, isOrdinary } = costOf(node, window);
		const drawn = scale < window.scale ? pixelSize(window, scale) : size;
		const options = { ...drawn, devicePixelRatio: scale, format: "raw" as const };
		const call = (method: EngineCall["method"], { node, images }: Drawable): Promise<unknown> =>
			this.#call({ method, node, options: { ...options, images } }, drawn);
		const painter: Painter = {
			size: drawn,
			scale,
			measure: (drawable) => call("measure", drawable) as Promise<MeasuredNode>,
			render: (drawable) => call("render", drawable) as Promise<Buffer>,
		};
		const given = { node, images };
		// Sharing a background takes extra engine calls, and for a costly document each would need a subprocess.
		const maySharePaint = this.#isTrusted && isOrdinary;
		const pixels = await painter.render(maySharePaint ? await withSharedBackground(given, painter) : given);
		return drawn === size ? pixels : (await import("../../render/rasterize.js")).enlarge(pixels, drawn, size);
	}

	renderSvg(node: Node): Promise<string> {
		return this.#call({ method: "renderSvg", node, options: {} }) as Promise<string>;
	}

	async #call(call: Omit<EngineCall, "fonts">, size?: Size): Promise<unknown> {
		const { window, images = [], label, signal, decodingBytes } = this.#input;
		signal?.throwIfAborted();
		const fonts = this.#input.fonts?.() ?? [];
		const options = {
			width: Math.ceil(window.width),
			height: Math.ceil(window.height),
			images,
			...call.options,
		};
		try {
			if (this.#isTrusted && costOf(call.node, window).isOrdinary)
				return await callEngine({ ...call, options, fonts });
			const sent = { ...call, options, fonts: await Promise.all(fonts.map(withBytes)) };
			const context = { label, signal, decodingBytes, pixels: size && size.width * size.height };
			return await inSubprocess("callEngine", callEngine, [sent], context);
		} catch (error) {
			if (error instanceof ShareCardError) throw error;
			const message = `${label} cannot be drawn: ${messageOf(error)}`;
			throw new ShareCardError("engine-failed", message, { option: String(label), cause: error });
		}
	}
}
