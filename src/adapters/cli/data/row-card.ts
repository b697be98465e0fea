import { FIELDS } from "../../../card/content/fields.js";
import { designSchema, isDesignOption } from "../../../card/design/schema.js";
import { isGenerated } from "../../../card/design/slots.js";
import type { DesignVariants } from "../../../card/design/variants.js";
import { pickKeys } from "../../../core/collections.js";
import { messageOf } from "../../../core/errors.js";
import type { Format } from "../../../core/formats.js";
import { check, defined } from "../../../core/schema/check.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import { CHOICES } from "../../../pipeline/signed-url/read-query.js";
import { showsCover } from "../../../site/covers.js";
import { coversIn, normalizeKey } from "../../../site/data/keys.js";
import type { TextRules } from "../../../site/options.js";
import type { PageCards } from "../../../site/page-card.js";
import type { SitePage } from "../../../site/site.js";
import { valuesOf } from "../../../site/texts/page-texts.js";
import { applyRules } from "../../../site/texts/rules.js";
import { placeInSite } from "../../../site/texts/site-view.js";
import { dataError } from "../errors.js";
import { parseDate, parseTags } from "../texts.js";
import { ALIAS_NAMES } from "./aliases.js";
import { parseJsonOptions } from "./json.js";
import { namesKey, ROW_KEYS } from "./keys.js";
import type { Row, RowData } from "./source.js";

// A row is treated as a page's data, so that it gets the same card as a page of a site would.

export interface RowCard {
	request: CardRequest;
	/** The row's `shareCard`, as an object. */
	own: RowData;
	/** The design options that the row has as top-level keys, such as `theme`. */
	choices: RowData;
	/** The row's data, after the `texts` option. */
	data: RowData;
	/** The keys that the card has no use for. Front matter has many on purpose, so none of its keys are listed. */
	unusedKeys: string[];
}

const isChoice = (name: string): boolean => CHOICES.some((choice) => choice === name);

export const ruledTexts = (rules: TextRules, page: SitePage): RowData =>
	valuesOf(applyRules(rules, { page }, (name) => page.data[name]));

/** Whether the design can show a text of this name. */
function isShown(name: string, { slots, full }: DesignVariants): boolean {
	if (isDesignOption(name)) return false;
	if (name === "texts" || FIELDS.includes(name) || slots.includes(name)) return true;
	return full.leaves.some(isGenerated) && !ROW_KEYS.includes(name);
}

function unusedKeysOf(data: RowData, variants: DesignVariants, rules: TextRules): string[] {
	const used = [...ROW_KEYS, ...(showsCover(variants) ? coversIn(data) : []).map(({ key }) => key)];
	// A function in the `texts` option can read any key.
	const mayBeRead = (key: string): boolean =>
		ALIAS_NAMES.has(normalizeKey(key.replace(/\..*/, ""))) ||
		Object.entries(rules).some(
			([name, rule]) => name === key || typeof rule === "function" || namesKey(rule, key),
		);
	return Object.keys(data).filter((key) => !isShown(key, variants) && !used.includes(key) && !mayBeRead(key));
}

/** Adds each column under a name that a template can use: "Ticket price" is also `ticketPrice`. */
function withVariableNames(data: RowData): RowData {
	const camelCase = (header: string): string =>
		header.toLowerCase().replace(/[^\p{L}\p{N}_]+(.?)/gu, (_gap, first: string) => first.toUpperCase());
	return {
		...Object.fromEntries(Object.entries(data).map(([key, value]) => [camelCase(key), value])),
		...data,
	};
}

/** The design options among a row's top-level keys. Throws for an invalid value. */
function choicesIn(data: RowData): RowData {
	const choices = pickKeys(data, (name) => isChoice(name) && data[name] !== "");
	for (const [name, value] of Object.entries(choices)) {
		try {
			check(designSchema, { [name]: value });
		} catch (error) {
			// A list of products may well have a "size" that says nothing about cards.
			const advice = `If it is not meant for the card, set texts: { ${name}: false } in the config.`;
			throw dataError(`${messageOf(error).replace(/(?<![.?])$/, ".")} ${advice}`);
		}
	}
	return choices;
}

/** A table's cell can hold an object only as JSON. */
const parseSetting = (shareCard: unknown): unknown =>
	typeof shareCard === "string" && /^\s*\{(?![{%])/.test(shareCard)
		? parseJsonOptions(shareCard, "shareCard")
		: shareCard;

/** Returns `undefined` if the row turns its card off. `format` overrides the row's own. Throws for an invalid row. */
export function cardOfRow(
	cards: PageCards,
	row: SitePage,
	{ isPage, hasHeaders }: Pick<Row, "isPage" | "hasHeaders">,
	format: Format | undefined,
): RowCard | undefined {
	const rules = cards.rulesFor(row.url);
	const ruled = ruledTexts(rules, row);
	const merged = { ...row.data, ...ruled };
	const given = { ...row, data: defined<RowData>({ ...merged, shareCard: parseSetting(merged.shareCard) }) };
	const setting = cards.settingOf(given);
	if (setting.kind === "none" || setting.kind === "ready") return undefined;
	const choices = isPage ? {} : choicesIn(given.data);
	const asked = { ...choices, ...(setting.kind === "card" && setting.own), ...defined({ format }) };
	const variants = cards.designOf({ page: given }, { kind: "card", own: asked });
	const { timeZone } = variants.full;

	const date = parseDate(given.data.date, timeZone);
	const data = defined({ ...given.data, date, tags: parseTags(given.data.tags) });
	const page = { ...given, data, date: date instanceof Date ? date : undefined };

	// Front matter's usual texts count as guesses, which are dropped if they fail. A data row's must be drawn.
	const isStated = (name: string): boolean =>
		!isPage ||
		(name === "date"
			? typeof date === "string"
			: name !== "texts" && !FIELDS.includes(name) && !variants.slots.includes(name));
	const own = defined({
		...pickKeys(
			hasHeaders ? withVariableNames(data) : data,
			(name) => isShown(name, variants) && isStated(name),
		),
		...asked,
		...("date" in asked && { date: parseDate(asked.date, timeZone) }),
	});
	// The `texts` rules are already applied. Pass on only those that omit a text, so that it is not guessed from another key.
	const leftOut = Object.keys(ruled).filter(
		(name) => ruled[name] === "" && !isChoice(name) && name !== "slug",
	);
	const leavingOut = Object.fromEntries(leftOut.map((name) => [name, false as const]));
	const { request, video } = cards.cardOf(placeInSite({ page }), { kind: "card", own }, leavingOut);
	return {
		request: (video ?? request)(),
		own: setting.kind === "card" ? setting.own : {},
		choices,
		data,
		unusedKeys: isPage ? [] : unusedKeysOf(data, variants, rules),
	};
}
