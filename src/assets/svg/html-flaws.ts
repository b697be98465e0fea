import { FROZEN } from "../picture-file.js";
import { rulesOf } from "./css.js";
import { engineGaps, type SvgSetting } from "./engine-gaps.js";
import { isAnimatedSvg } from "./needs.js";
import { parseTags, selectorFilter } from "./tags.js";

/** An animation that leaves the picture changed when it ends. */
const KEEPS_ITS_END =
	/<set\s|\sfill\s*=\s*["']freeze|animation(-fill-mode)?\s*:[^;}"]{0,200}\b(forwards|both)\b/;

const declarationsIn = (css: string, tag = ""): SvgSetting[] =>
	css.split(";").flatMap((declaration) => {
		const [, name, value = ""] = /^\s*([\w-]+)\s*:(.*)/s.exec(declaration) ?? [];
		return name ? { tag, name, value: value.trim(), isCss: true } : [];
	});

/** What an SVG file loses when HTML shows it. Each is the rest of a warning that starts with the file's name. */
export function htmlFlawsOf(markup: string): string[] {
	const tags = parseTags(markup);
	const mayMatch = selectorFilter(tags);
	const settings = tags.flatMap(({ name: tag, attributes, sheet }) => [
		...Object.entries(attributes).map(([name, value]) => ({ tag, name, value, isCss: false })),
		...declarationsIn(attributes.style ?? "", tag),
		...(sheet ? rulesOf(sheet.css, "light") : [])
			.filter(({ selector }) => mayMatch(selector) && !/:(hover|focus|active)/.test(selector))
			.flatMap(({ body }) => declarationsIn(body)),
	]);
	// One example is enough for each piece of advice.
	const byMend = new Map(engineGaps(settings, false).map(({ what, mend }) => [mend, what]));
	const flaws = Array.from(byMend, ([mend, what]) => `has ${what}, which is not drawn. ${mend}`);
	return isAnimatedSvg(markup) && KEEPS_ITS_END.test(markup) ? [...flaws, FROZEN] : flaws;
}
