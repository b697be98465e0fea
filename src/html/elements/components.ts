import { isRecord } from "../../core/schema/check.js";

// What JSX libraries put in an element's `type`.

export type Props = Record<string, unknown>;
type Component = (props: Props) => unknown;
type ComponentClass = new (props: Props) => { render(props: Props): unknown };

const onlyChildren: Component = ({ children }) => children;

/** Hono turns these tags into components of the same name, which would escape CSS as if it were text. */
const WRAPPED_BY_HONO = /^(title|script|style|link|meta|form|input|button)$/;

/** An element's tag name, or else its component. */
export function typeOf({ type, tag }: Props): unknown {
	// In jsx-async-runtime, `type` is the kind of node.
	if (type === "tag") return tag;
	return typeof tag === "function" && WRAPPED_BY_HONO.test(tag.name) ? tag.name : type;
}

/** Returns the function that renders an element of this type, or `undefined` if the type is not a component. */
export function componentOf(type: unknown): Component | undefined {
	// React's Fragment, Suspense and StrictMode are symbols, and Hono's fragment has an empty name.
	if (typeof type === "symbol" || type === "") return onlyChildren;
	if (typeof type === "function") {
		if (!type.prototype?.render) return type as Component;
		return (props) => Object.assign(new (type as ComponentClass)(props), { props }).render(props);
	}
	if (!isRecord(type) || typeof type.$$typeof !== "symbol") return undefined;
	// React's `memo` and `forwardRef` wrap a component, and a context's provider draws nothing of its own.
	if (/\.(context|provider)$/.test(type.$$typeof.description ?? "")) return onlyChildren;
	return componentOf(type.type ?? type.render);
}
