/** An element as React, Preact, Hono and this package's own JSX runtime make it. */
export interface JsxElement {
	/** A tag's name, a component or a fragment. */
	type: unknown;
	props?: unknown;
}

/** What a component may return, and an element may have as its children. Booleans, `null` and `undefined` draw nothing. */
export type JsxNode =
	JsxElement | string | number | bigint | boolean | null | undefined | Iterable<JsxNode> | Promise<JsxNode>;

/** CSS properties by their camel-case names. A number is in pixels, unless the property has no unit. */
export type JsxStyle = Record<string, string | number | false | null | undefined>;

/** The props of an HTML or SVG tag. Any other prop becomes an attribute. */
export interface JsxAttributes {
	children?: JsxNode;
	style?: JsxStyle | string;
	className?: string;
	class?: string;
	/** Tailwind classes. */
	tw?: string;
	/** A picture's address, or its bytes. */
	src?: string | ArrayBuffer | Uint8Array;
	/** HTML to use as the children. Unlike a string child, it is not escaped. */
	dangerouslySetInnerHTML?: { __html: string };
	[attribute: string]: unknown;
}
