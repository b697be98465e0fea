import type { MeasuredNode, Node, Renderer, RenderOptions } from "@takumi-rs/core";
import { messageOf, ShareCardError } from "../../core/errors.js";

export type { MeasuredNode, Node };

/** Declarations keyed by their camel-case names. Order matters: a later key overrides an earlier shorthand. */
export type EngineStyle = Record<string, string>;

let loading: Promise<Renderer> | undefined;

/** The layout engine, Takumi. The process shares one instance, which caches fonts and pictures within these bounds. */
export function engine(): Promise<Renderer> {
	loading ??= import("@takumi-rs/core").then(
		({ Renderer }) => new Renderer({ cacheMaxBytes: 96 * 2 ** 20, fontCacheMaxBytes: 96 * 2 ** 20 }),
		(error) => {
			throw new ShareCardError(
				"engine-failed",
				`HTML cards need @takumi-rs/core, which does not load on ${process.platform} ${process.arch}: ${messageOf(error)}`,
			);
		},
	);
	return loading;
}

export interface EngineCall {
	method: "measure" | "render" | "renderSvg";
	node: Node;
	options: RenderOptions;
}

/** Only `EngineCalls` may call this, as it knows in which process that is safe. */
export const callEngine = async ({ method, node, options }: EngineCall): Promise<unknown> =>
	(await engine())[method](node, options);

export const box = (style: EngineStyle, children: Node[] = []): Node => ({
	type: "container",
	style,
	children,
});

export const pick = (style: EngineStyle, wanted: (name: string) => boolean): EngineStyle =>
	Object.fromEntries(Object.entries(style).filter(([name]) => wanted(name)));
