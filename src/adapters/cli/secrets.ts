import { isRecord } from "../../core/schema/check.js";
import type { Options } from "./config.js";

export const NO_SECRET = "there is no secret. Set one with: export SHARE_CARD_SECRET=$(share-card secret)";

/** The environment's signs. The config's are taken too, as it may list an old one. No flag takes one: `ps` would show it. */
export function secretsOf({ secret, onDemand }: Options): string[] {
	const all = [
		process.env.SHARE_CARD_SECRET,
		secret,
		isRecord(onDemand) ? onDemand.secret : undefined,
	].flat();
	return [...new Set(all.filter((each): each is string => typeof each === "string" && each !== ""))];
}
