import { messageOf } from "../../../core/errors.js";
import { defined, isRecord } from "../../../core/schema/check.js";
import { CHOICES, readQuery } from "../../../pipeline/signed-url/read-query.js";
import { signCardUrl } from "../../../pipeline/signed-url/sign.js";
import { toPairs } from "../../../pipeline/signed-url/values.js";
import { usageError } from "../errors.js";
import type { TextFlags } from "../flags.js";
import { asPluginOptions, loadOptions, type OptionFlags } from "../options.js";
import { NO_SECRET, secretsOf } from "../secrets.js";
import type { CommandResult } from "../terminal.js";
import { parseDate, parseTags, textsOfFlags } from "../texts.js";

/** Where `serve` listens by default. */
const LOCAL_HANDLER = "http://127.0.0.1:3000/card.jpg";

export async function run(
	given: string | undefined,
	flags: OptionFlags & TextFlags & { page?: string },
): Promise<CommandResult> {
	const options = await loadOptions({ config: flags.config });
	const { variants } = asPluginOptions(options);
	const secrets = secretsOf(options);
	if (secrets.length === 0) throw usageError(NO_SECRET);
	const handler = given ?? String(isRecord(options.onDemand) ? options.onDemand.url : LOCAL_HANDLER);
	const texts = { ...textsOfFlags(flags), ...defined({ url: flags.page }) };
	if (Object.keys(texts).length === 0 && !given)
		throw usageError("there is nothing to sign. Pass --title, or another text.");
	try {
		const query = {
			...texts,
			...defined({ date: parseDate(flags.date, variants.full.timeZone), tags: parseTags(flags.tags) }),
			...defined(Object.fromEntries(CHOICES.map((name) => [name, flags[name]]))),
		};
		// Validate the query, except for its template: the handler may have templates that this config lacks.
		readQuery(toPairs({ ...query, template: undefined }), variants);
		const url = signCardUrl(handler, query, secrets);
		return { text: url, json: { url } };
	} catch (error) {
		throw usageError(messageOf(error));
	}
}
