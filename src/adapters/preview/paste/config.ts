import { defined } from "../../../core/schema/check.js";
import type { Paste } from "../protocol.js";
import type { ConfigSource } from "../site.js";
import { changedMembers, deleteOld, sentences } from "./changes.js";
import { writeMembers } from "./syntax.js";

/** Turns the options of an object in the config file from `before` into `after`. */
export async function configPaste(source: ConfigSource, before: object, after: object): Promise<Paste> {
	const { file, object, isMissing, withoutFlags } = source;
	const written = withoutFlags ?? before;
	const changed = changedMembers(written, after);
	const replaced = Object.keys(defined(written)).filter((key) => key in changed);
	const ofFlags =
		withoutFlags &&
		"It includes the options that your flags set. Run the command without those flags, as they win over the config.";
	if (isMissing)
		return {
			file,
			instruction: sentences(`Save this as \`${file}\`.`, ofFlags),
			code: JSON.stringify(changed, undefined, 2),
		};

	// In JavaScript the paste goes last, to win over any spread. In JSON it goes first, as it ends in a comma.
	const isJson = /\.json$/i.test(file);
	return {
		file,
		instruction: sentences(
			`In \`${file}\`, add this at the ${isJson ? "start" : "end"} of ${object}.`,
			deleteOld(replaced),
			ofFlags,
		),
		code: await (isJson ? writeMembers(defined(changed), "json") : writeMembers(changed, "js")),
	};
}
