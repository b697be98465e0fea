import { isRecord } from "../../core/schema/check.js";

// What JSX libraries put in an element's `type`, other than the name of a tag.

export type Props = Record<string, unknown>;
type Component = (props: Props) => unknown;
type ComponentClass = new (props: Props) => { render(props: Props): unknown };

const onlyChildren: Component = ({ children }) => children;

/** Returns the function that renders an element of this type, or `undefined` if the type is no component. */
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
