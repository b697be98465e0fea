import type { MeasuredNode, Node, Renderer } from "@takumi-rs/core";
import { messageOf, ShareCardError } from "../../core/errors.js";

export type { MeasuredNode, Node };

/** Declarations by their names in camel case. A later one wins over an earlier shorthand. */
export type Style = Record<string, string>;

let loading: Promise<Renderer> | undefined;

/** Takumi. One serves the process: it keeps fonts and pictures by their digests, within these bounds. */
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

export const box = (style: Style, children: Node[] = []): Node => ({ type: "container", style, children });
