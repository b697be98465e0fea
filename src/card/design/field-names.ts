/** The texts that the built-in templates and HTML take, in the order that an array gives them. */
export const FIELDS = ["title", "description", "author", "date", "tags", "image"];
