import { isDataUrl } from "../../assets/data-url.js";
import { packageId } from "../../assets/fonts/fontsource.js";
import { show } from "../../core/errors.js";
import { listSome } from "../../pipeline/report/messages.js";
import type { ComposedLook } from "./compose.js";
import type { ChosenFont } from "./fonts.js";
import type { PageStyles } from "./styles.js";

const nameOf = ({ family, insteadOf }: ChosenFont): string =>
	insteadOf ? `${family} (for ${insteadOf})` : family;

/** One line that says what was found, and where. */
export function describeLook(
	{ look: { theme, logo }, fonts }: ComposedLook,
	{ url, stylesheets }: PageStyles,
): string {
	const [heading, body] = [nameOf(fonts.heading), nameOf(fonts.body)];
	const parts = [
		`${theme.text} on ${theme.background}`,
		theme.accent ? `accent ${theme.accent}` : "no accent",
		theme.headerBackground && `header ${theme.headerBackground}`,
		heading === body ? `set in ${body}` : `headings in ${heading}, text in ${body}`,
		logo ? `logo ${isDataUrl(logo) ? "from an inline picture" : logo}` : "no logo",
	];
	const sheets = stylesheets.read.length > 0 ? ` and ${listSome([...new Set(stylesheets.read)])}` : "";
	const hosts = [
		...new Set(stylesheets.remote.flatMap((href) => /^(?:https?:)?\/\/([^/?#]+)/i.exec(href)?.[1] ?? [])),
	];
	const unread = hosts.length > 0 ? `, without the CSS on ${listSome(hosts)}` : "";
	return `The site's look, from ${url}${sheets}${unread}: ${parts.filter(Boolean).join(", ")}. To correct a part: template: "site", theme: { from: "site", … }.`;
}

/** Names the web fonts that are not among the site's files, and the packages that would supply them. */
export function fontPackageAdvice({ fonts }: ComposedLook): string[] {
	const families = [
		...new Set(Object.values(fonts).flatMap(({ isWebFont, insteadOf }) => (isWebFont && insteadOf) || [])),
	];
	if (families.length === 0) return [];
	const packages = families.map((family) => `@fontsource/${packageId(family).replace(/[^\w-]/g, "")}`);
	const [verb, pronoun] = families.length > 1 ? ["are", "them"] : ["is", "it"];
	return [
		`${families.map(show).join(" and ")} ${verb} not among the site's files, so a bundled font stands in. If Fontsource has ${pronoun}, run "npm install ${packages.join(" ")}".`,
	];
}
