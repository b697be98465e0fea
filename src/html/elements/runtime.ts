import type { JsxAttributes, JsxElement, JsxNode } from "./types.js";

// What a transpiler calls for JSX, so that a project needs no other JSX library.

type Component = (props: never) => JsxNode;

export const jsx = (type: string | Component, props: object): JsxElement => ({ type, props });

export const Fragment = ({ children }: { children?: JsxNode }): JsxNode => children;

/** TypeScript looks for this namespace in the module that `jsxImportSource` leads to. */
export declare namespace JSX {
	type Element = JsxElement;
	type ElementType = string | Component;
	interface IntrinsicElements {
		[tag: string]: JsxAttributes;
	}
	interface IntrinsicAttributes {
		key?: string | number;
	}
	interface ElementChildrenAttribute {
		children: unknown;
	}
}
