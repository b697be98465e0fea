import path from "node:path";
import { fillSlots } from "../../../card/design/slots.js";
import { withForwardSlashes } from "../../../core/paths.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import type { Paste } from "../protocol.js";
import type { PreviewedSite } from "../site.js";
import { changedMembers, deleteOld, sentences } from "./changes.js";
import { frontMatterPaste, readFrontMatter } from "./front-matter.js";
import { javaScript, javaScriptMembers, type Members } from "./syntax.js";

// A filter or a function gets its texts and overrides from the user's own code, which may be in any of a page's files.

function inCall({ origin, requester }: CardRequest, what: string, code: string): Paste {
	const file = withForwardSlashes(path.normalize(origin.inputPath ?? "."));
	const where = origin.inputPath && `in \`${file}\`, or in its layout or data file`;
	const instruction = sentences(
		`Find the call of \`${requester?.call}\` ${where ?? "that asks for this card"}.`,
		what,
		"Each page that makes this call changes.",
	);
	return { file, instruction, code };
}

/** Turns a call's overrides from `before` into `after`. Only the changes are given, as the others may be variables. */
export function overridesPaste(request: CardRequest, before: Members, after: Members): Paste {
	const changed = changedMembers(before, after);
	if (Object.keys(before).length === 0)
		return inCall(
			request,
			"Pass this as its overrides, which come after the texts and the slug.",
			javaScript(changed),
		);
	const replaced = Object.keys(before).filter((key) => key in changed);
	return inCall(
		request,
		sentences("Add this to its overrides.", deleteOld(replaced)),
		javaScriptMembers(changed).join(",\n"),
	);
}

/** The key of the front matter that a call has passed on as the text of a slot, if that is clear. */
function sourceOf(slot: string, given: Map<string, unknown>, data: Members): string | undefined {
	const text = given.get(slot);
	const keys = Object.keys(data).filter((key) => typeof text === "string" && data[key] === text);
	if ([...given.values()].filter((other) => other === text).length > 1) return undefined;
	return keys.length === 1 ? keys[0] : keys.find((key) => key === slot);
}

/** Most calls serve many pages, and pass on their front matter. So a typed text goes into the front matter if it can, or else into the call. */
export async function callTextsPaste(
	{ pages }: PreviewedSite,
	request: CardRequest,
	typed: Record<string, string>,
	texts: unknown,
): Promise<Paste> {
	const syntax = pages.kind === "templates" ? pages.frontMatterSyntax() : {};
	const frontMatter = await readFrontMatter(request.origin.inputPath ?? "", syntax);
	const given = fillSlots(request.texts, request.variants.slots);
	const members = Object.entries(typed).map(([slot, text]) => [
		sourceOf(slot, given, frontMatter.data ?? {}),
		text,
	]);
	if (members.some(([key]) => key === undefined))
		return inCall(request, "Pass this in the place of its texts.", javaScript(texts));

	const changed = Object.fromEntries(members);
	const paste = await frontMatterPaste(frontMatter, changed, Object.keys(changed));
	const why = `\`${request.requester?.call}\` is given the page's own text, so the page changes too.`;
	return { ...paste, instruction: sentences(paste.instruction, why) };
}
