import type { DocumentContext } from "./context.js";
import type { LinkedSheet } from "./css/sheet.js";

/** All that is needed to find a document's CSS. */
export interface StyleContext extends Pick<DocumentContext, "label" | "base" | "dialect" | "viewport"> {
	links: Pick<DocumentContext["links"], "file" | "noteStylesheet">;
	warnings?: DocumentContext["warnings"];
	/** A card may use Tailwind's classes without asking for them. A site's page has to ask. */
	isSitePage?: boolean;
}

/** A stylesheet before Tailwind has compiled it. */
export interface FoundSheet extends LinkedSheet {
	/** Whether it came through `@reference`, and so adds no rules. */
	isReference?: boolean | undefined;
	/** Whether it is linked or imported, and not written in the HTML. */
	isFile?: boolean;
}
