import { isDeepStrictEqual } from "node:util";
import { designOptionsOf, designSchema, type Settings } from "../../../card/design/schema.js";
import { mergeSettings } from "../../../card/design/settings.js";
import { check } from "../../../core/schema/check.js";
import type { Requester } from "../../../pipeline/queue/request.js";
import type { PlaceId } from "../protocol.js";
import type { SiteCard } from "../site.js";

/** One of the sets of options that a card's design is merged from. */
interface Level {
	/** Missing for a level that the editor never offers to paste into. */
	id?: PlaceId | undefined;
	options: Settings;
	route?: string[] | undefined;
}

export type Place = Level & { id: PlaceId };

const checked = (options: unknown): Settings => check(designSchema, options || {}).value;

/**
 * The places where `change` has the same effect as in the page or the call itself, the widest first. A wider place
 * is left out if a narrower one would undo the change, as when the page picks its own template.
 */
export function placesFor({ pipeline }: SiteCard, { own, inherited }: Requester, change: Settings): Place[] {
	const levels: Level[] = [
		{ id: "options", options: pipeline.config.variants.settings },
		...inherited().map(
			({ options, route }): Level => ({ id: route && "route", options: checked(options), route }),
		),
		{ id: "own", options: checked(designOptionsOf(own)) },
	];
	const changedAt = (place: Level | undefined): Settings =>
		levels
			.map((level) => (level === place ? mergeSettings(level.options, change) : level.options))
			.reduce((base, over) => mergeSettings(base, over));
	const drawn = changedAt(levels.at(-1));
	return levels.filter(
		(level): level is Place => Boolean(level.id) && isDeepStrictEqual(changedAt(level), drawn),
	);
}
