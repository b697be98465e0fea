type Child = Node | string | false | undefined;

/** Creates an element. Strings become text nodes, so a title can never become markup. */
export function h<Name extends keyof HTMLElementTagNameMap>(
	name: Name,
	properties: Partial<HTMLElementTagNameMap[Name]>,
	...children: Child[]
): HTMLElementTagNameMap[Name] {
	const element = Object.assign(document.createElement(name), properties);
	element.append(...children.filter((child) => child !== false && child !== undefined));
	return element;
}

export function svg(name: string, attributes: Record<string, string | number>): SVGElement {
	const element = document.createElementNS("http://www.w3.org/2000/svg", name);
	for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
	return element;
}

export function byId<Found extends Element = HTMLElement>(id: string): Found {
	return document.querySelector(`#${id}`) as Found;
}

export const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} KB`;

export const listItems = (texts: string[]): HTMLElement[] => texts.map((text) => h("li", {}, text));

const CONTROLS = "button, input, textarea";

/**
 * Replaces an element's children, but only if `shape` has changed, so that the controls in use stay. If an old
 * control had the focus, the new control at the same index gets it.
 */
export function rebuildFor(parent: HTMLElement, shape: unknown, make: () => Node[]): void {
	const key = JSON.stringify([shape]);
	if (parent.dataset.shape === key) return;
	parent.dataset.shape = key;
	const controls = (): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>(CONTROLS)];
	const index = controls().indexOf(document.activeElement as HTMLElement);
	parent.replaceChildren(...make());
	if (index >= 0) (controls()[index] ?? controls().at(-1) ?? byId("undo")).focus({ preventScroll: true });
}
