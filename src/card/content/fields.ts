/** The texts that the built-in templates and HTML take, in the order that an array gives them. */
export const FIELDS = ["title", "description", "author", "date", "tags", "image"];

/** A card's texts by name, for HTML layers: as they were passed, and formatted as strings. */
export interface Fields {
	given: Record<string, unknown>;
	formatted: Record<string, string>;
}
