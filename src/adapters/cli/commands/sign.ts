import { messageOf, ShareCardError } from "../../../core/errors.js";
import { defined, isRecord } from "../../../core/schema/check.js";
import { CHOICES, readQuery } from "../../../pipeline/signed-url/read-query.js";
import { signCardUrl } from "../../../pipeline/signed-url/sign.js";
import { toPairs } from "../../../pipeline/signed-url/values.js";
import type { TextFlags } from "../flags.js";
import { asPluginOptions, type OptionFlags, optionsOf } from "../options.js";
import { NO_SECRET, secretsOf } from "../secrets.js";
import type { Result } from "../terminal.js";
import { textsOfFlags, typedDate, typedTags } from "../texts.js";

/** Where `serve` listens. */
const LOCAL_HANDLER = "http://127.0.0.1:3000/card.jpg";

export async function sign(
	given: string | undefined,
	flags: OptionFlags & TextFlags & { page?: string },
): Promise<Result> {
	const options = await optionsOf({ config: flags.config });
	const { variants } = asPluginOptions(options);
	const secrets = secretsOf(options);
	if (secrets.length === 0) throw new ShareCardError("usage", NO_SECRET);
	const handler = given ?? String(isRecord(options.onDemand) ? options.onDemand.url : LOCAL_HANDLER);
	const texts = { ...textsOfFlags(flags), ...defined({ url: flags.page }) };
	if (Object.keys(texts).length === 0 && !given)
		throw new ShareCardError("usage", "there is nothing to sign. Pass --title, or another text.");
	try {
		const query = {
			...texts,
			...defined({ date: typedDate(flags.date, variants.full.timeZone), tags: typedTags(flags.tags) }),
			...defined(Object.fromEntries(CHOICES.map((name) => [name, flags[name]]))),
		};
		// The handler may have templates that this folder's config does not.
		readQuery(toPairs({ ...query, template: undefined }), variants);
		const url = signCardUrl(handler, query, secrets);
		return { text: url, json: { url } };
	} catch (error) {
		throw new ShareCardError("usage", messageOf(error));
	}
}
