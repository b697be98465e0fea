// Whole builds with the plugin, each beside the same build without it.
import { checkCards, timeBuild } from "./measure.js";
import { writeStyledSite } from "./styled-site.js";
import { inPairs, inTurns } from "./turns.js";

/** Pairs of builds that keep their cache and output. A site's `edit` runs before each build, and must cost one card. */
async function cachedPairs(pairs, count, sites, isEdited = false) {
	const drawn = isEdited ? 1 : 0;
	const building = (site, counts) => () => {
		if (isEdited) site.edit();
		return timeBuild(site.folder, { warm: true, counts });
	};
	for (const { folder } of Object.values(sites)) timeBuild(folder, { warm: true });
	const result = await inPairs(pairs, {
		bare: building(sites.bare),
		ours: building(sites.ours, `${drawn} drawn, ${count - drawn} cached`),
	});
	return { ...result, count, each: result.addedMs / count, kilobytes: await sites.ours.check() };
}

/** `folderOf` resolves to the folder of the site with that name. */
export const cachedBuild = (name, pairs, folderOf) => async () => {
	const [bare, ours] = [await folderOf("bare"), await folderOf(name)];
	return cachedPairs(pairs, 1000, {
		bare: { folder: bare },
		ours: { folder: ours, check: () => checkCards(ours, 1000) },
	});
};

export const cachedInLook =
	(count, pairs, { isStamped, isEdited } = {}) =>
	() => {
		const [bare, ours] = ["bare", "look"].map((design) => writeStyledSite(design, count, { isStamped }));
		return cachedPairs(pairs, count, { bare, ours }, isEdited);
	};

/** Cold builds in the site's look, with no plugin, and with `isAgainstDefault` also in the `default` template. */
export const coldInLook =
	(count, turns, { isAgainstDefault } = {}) =>
	async () => {
		const designs = ["bare", "look", ...(isAgainstDefault ? ["default"] : [])];
		const sites = Object.fromEntries(designs.map((design) => [design, writeStyledSite(design, count)]));
		const building = (design) => () =>
			timeBuild(sites[design].folder, { counts: design !== "bare" && `${count} drawn, 0 cached` });
		const medianOf = await inTurns(turns, Object.fromEntries(designs.map((each) => [each, building(each)])));
		await sites.default?.check();
		const addedMs = medianOf(({ look, bare }) => look - bare);
		return {
			...{ count, addedMs, each: addedMs / count, kilobytes: await sites.look.check() },
			seconds: medianOf(({ look }) => look) / 1000,
			slowdown: medianOf(({ look, bare }) => look / bare),
			againstDefault: medianOf((turn) => (turn.look - turn.bare) / (turn.default - turn.bare)),
		};
	};
