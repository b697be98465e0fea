import { fold } from "../html/fold.js";

// A layout joins a page's title and its site's name with a separator, as in "Glazes | Clay Works".

/** A layout's `{{ title }} | My site` leaves its separator hanging on a page with no title. */
const SEPARATOR = /(?:^|\s+)(?:[|·•–—‒»«›‹/~⋅∙・-]|::|\/\/|--)(?:\s+|$)|\s*｜\s*/gu;
/** Limits the work for a title that is full of separators. */
const MAX_CUTS = 8;

/** A title, cut in two at one of its separators. */
export interface Cut {
	before: string;
	separator: string;
	after: string;
}

export const cutsOf = (title: string): Cut[] =>
	Array.from(title.slice(0, 1000).matchAll(SEPARATOR), ({ 0: separator, index }) => ({
		before: title.slice(0, index),
		separator: separator.trim(),
		after: title.slice(index + separator.length),
	})).slice(-MAX_CUTS);

export const partsOf = (title: string): string[] => title.split(SEPARATOR).filter(Boolean);

/** Takes the site's names off the end of a title, or else off its start. The result is empty if nothing else is there. */
export function withoutSiteName(title: string, names: string[]): string {
	const folded = new Set(names.map(fold));
	const isName = (part: string): boolean => !part || folded.has(fold(part));
	if (isName(title)) return "";
	const cuts = cutsOf(title);
	const rest =
		cuts.find(({ after }) => isName(after))?.before ??
		cuts.findLast(({ before }) => isName(before))?.after ??
		names.flatMap((name) => (title.startsWith(`${name}: `) ? title.slice(name.length + 2) : []))[0];
	return rest === undefined ? title : isName(rest) ? "" : rest;
}

/** The words that layouts and authors use for "the home page". They name neither a site nor its page. */
const HOME =
	/^(home(page)?|index|start(page|seite|pagina|sida)?|welcome|main(page)?|frontpage|willkommen|accueil|bienvenue|inicio|início|portada|paginainiziale|hem|hjem|etusivu|stronagłówna|главная|головна|anasayfa|beranda|ホーム|トップ(ページ)?|首页|首頁|主页|홈|الرئيسية|خانه|בית)$/u;

export const meansHome = (title: string): boolean => HOME.test(fold(title));
