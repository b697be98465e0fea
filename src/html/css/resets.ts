import type { DeclaredValue } from "./cascade.js";

const REVERTS = /^revert(-layer)?$/i;
/** `all` leaves these alone. */
const NOT_IN_ALL = /^(direction|unicode-bidi)$/;
/** The properties that are resolved before the engine sees them, so the engine's own `all` cannot reset them. */
const OWN_PROPERTIES = ["box-sizing", "color", "font-family", "font-size", "font-style", "font-weight"];

/** Turns `all` and `revert` into plain declarations. `revert-layer` is taken as `revert`. */
export function withResets(declarations: DeclaredValue[]): DeclaredValue[] {
	if (!declarations.some(({ name, value }) => name === "all" || REVERTS.test(value))) return declarations;
	let result: DeclaredValue[] = [];
	for (const declared of declarations) {
		const { name, value } = declared;
		const isReverted = REVERTS.test(value);
		if (name === "all") {
			result = result.filter((each) => NOT_IN_ALL.test(each.name) || (isReverted && each.isDefault));
			if (!isReverted) result.push(declared, ...OWN_PROPERTIES.map((own) => ({ ...declared, name: own })));
		} else if (isReverted) {
			const defaults = result.filter((each) => each.isDefault && `${each.name}-`.startsWith(`${name}-`));
			result.push({ ...declared, value: "unset" }, ...defaults);
		} else result.push(declared);
	}
	return result;
}
