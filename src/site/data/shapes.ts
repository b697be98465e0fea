import { isRecord } from "../../core/schema/check.js";

// Sites give an author or a picture in many shapes. Each reader here returns `undefined` for a shape that it does not know.

/** Also accepts the `String` objects that template engines use for safe text. Blank text gives `undefined`. */
export function asString(value: unknown): string | undefined {
	const text = typeof value === "string" || value instanceof String ? String(value) : "";
	return text.trim() ? text : undefined;
}

/** Whether data holds anything, rather than a blank, `false` or an empty list or object. */
export function isGiven(value: unknown): boolean {
	if (typeof value !== "object" || value instanceof String) return Boolean(value && String(value).trim());
	// Getters are not called, because those of a collection's item throw until it is rendered.
	const parts = Object.values(Object.getOwnPropertyDescriptors(value ?? {})).filter(
		({ enumerable }) => enumerable,
	);
	return (
		value instanceof Date || parts.some((part) => part.get || isRecord(part.value) || isGiven(part.value))
	);
}

const SOURCE_KEYS = ["src", "path", "url", "href", "file", "filename", "image", "source"];

/** A picture's file or URL, from a string, an object or the first of a list. */
export function sourceOf(value: unknown, depth = 0): string | undefined {
	if (depth > 3) return undefined;
	const parts = Array.isArray(value) ? value : isRecord(value) ? SOURCE_KEYS.map((key) => value[key]) : [];
	return asString(value)?.trim() ?? parts.map((part) => sourceOf(part, depth + 1)).find(Boolean);
}

const NAME_KEYS = ["name", "fullName", "full_name", "displayName", "display_name"];
const NAME_PARTS = [
	["firstName", "lastName"],
	["first_name", "last_name"],
	["firstname", "lastname"],
	["givenName", "familyName"],
	["first", "last"],
];
const ID_KEYS = ["key", "id", "slug", "username", "handle"];

function nameOf(person: unknown): string | undefined {
	if (!isRecord(person) || person instanceof String) return asString(person);
	if (isRecord(person.data) && "inputPath" in person) return asString(person.data.name ?? person.data.title);
	const holder = isRecord(person.name) ? person.name : person;
	const joined = (keys: string[]): string => keys.flatMap((key) => asString(holder[key]) ?? []).join(" ");
	return [...NAME_KEYS.map((key) => person[key]), ...NAME_PARTS.map(joined), person.title]
		.map(asString)
		.find(Boolean);
}

function entryFor(key: string, table: unknown): unknown {
	if (isRecord(table) && Object.hasOwn(table, key)) return table[key];
	const rows = Array.isArray(table) || isRecord(table) ? Object.values(table) : [];
	return rows.find((row) => isRecord(row) && ID_KEYS.some((id) => String(row[id]) === key));
}

/** The names of one person or several, each written out or given as a key into one of `tables`. */
export function namesOf(people: unknown, tables: unknown[]): string[] | undefined {
	const names = (Array.isArray(people) ? Array.from(people) : [people]).filter(isGiven).map((person) => {
		const key = typeof person === "number" ? String(person) : asString(person)?.trim();
		const entries = key === undefined ? [] : tables.map((table) => entryFor(key, table));
		return [...entries, person].map(nameOf).find(Boolean);
	});
	return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined;
}
