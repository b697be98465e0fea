import type { EditedLayer, EditResult, LayerValues } from "../protocol.js";
import { h } from "./dom.js";

type NumericValue = keyof Omit<LayerValues, "color" | "pulls">;

function sliderControl(
	key: NumericValue,
	name: string,
	layer: string,
	value: number,
	[min, max]: [number, number],
	onChange: (value: number) => void,
): HTMLElement {
	const range = { min: String(Math.min(min, value)), max: String(Math.max(max, value)) };
	const inputs = ["range", "number"].map((type) => {
		const input = h("input", { type, name: key, ...range, ariaLabel: `${name} of ${layer}` });
		input.value = String(Math.round(value));
		input.addEventListener("input", () => {
			if (input.value === "" || !input.validity.valid) return;
			onChange(input.valueAsNumber);
		});
		return input;
	});
	return h("div", { className: "control" }, h("span", {}, name), ...inputs);
}

export function layerControls(
	{ label, values }: EditedLayer,
	{ width, height }: EditResult,
	onChange: (values: LayerValues) => void,
): HTMLElement[] {
	const sliders: [NumericValue, string, [number, number]][] = [
		["x", "X", [-Math.round(width / 2), width]],
		["y", "Y", [-Math.round(height / 2), height]],
		["width", "Width", [1, width]],
		["height", "Height", [1, height]],
		["fontSize", "Font size", [8, 240]],
		["curve", "Curve", [-100, 100]],
	];
	const controls = sliders.flatMap(([key, name, range]) => {
		const value = values[key];
		return value === undefined
			? []
			: sliderControl(key, name, label, value, range, (changed) => onChange({ [key]: changed }));
	});
	if (values.color === undefined) return controls;
	const color = h("input", { type: "color", value: values.color, ariaLabel: `Colour of ${label}` });
	color.addEventListener("input", () => onChange({ color: color.value }));
	return [...controls, h("div", { className: "control" }, h("span", {}, "Colour"), color)];
}

/** Updates the sliders and number fields, except for the field that the user is typing in. */
export function showValues(controls: HTMLElement, values: LayerValues): void {
	for (const input of controls.querySelectorAll<HTMLInputElement>("input[name]")) {
		const isTypedIn = input === document.activeElement && input.type === "number";
		if (!isTypedIn) input.valueAsNumber = Math.round(values[input.name as NumericValue] ?? 0);
	}
}

export function textField(
	{ label, value }: EditResult["texts"][number],
	onChange: (value: string) => void,
): HTMLElement {
	const field = h("textarea", { value, rows: 1, dir: "auto" });
	field.addEventListener("input", () => onChange(field.value));
	return h("label", {}, h("span", {}, label), field);
}
