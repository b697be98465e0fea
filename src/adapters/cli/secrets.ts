import { isRecord } from "../../core/schema/check.js";
import type { RawOptions } from "./config.js";

export const NO_SECRET = "there is no secret. Set one with: export SHARE_CARD_SECRET=$(share-card secret)";

/**
 * The environment's secret comes first, and so is the one that signs. The config may list older secrets. There is
 * no flag for a secret, as `ps` would show it.
 */
export function secretsOf({ secret, onDemand }: RawOptions): string[] {
	const onDemandSecret = isRecord(onDemand) ? onDemand.secret : undefined;
	const all = [process.env.SHARE_CARD_SECRET, secret, onDemandSecret].flat();
	return [...new Set(all.filter((each): each is string => typeof each === "string" && each !== ""))];
}
