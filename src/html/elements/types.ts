/** An element as React, Preact, Hono and this package's own JSX runtime make it. */
export interface JsxElement {
	/** A tag's name, a component or a fragment. */
	type: unknown;
	props: unknown;
}
